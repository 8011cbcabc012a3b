import { type Packed, unpack } from "../templates/packed.ts";
import { type Dict, isDict } from "../templates/value.ts";
import { outputPathOf } from "../text/path.ts";
import { basePathOf, encodePath } from "../text/url.ts";
import type { Pass } from "./pass.ts";
import type { DocumentRecord } from "./records.ts";
import { withSnakeKeys } from "./snake-case.ts";

/** Maps on top of each other, strongest first. A key is replaced whole: nothing merges deeply. */
export function layered(...layers: (Dict | undefined)[]): Dict {
  const present = layers.filter((layer) => layer !== undefined);
  return {
    get(key) {
      for (const layer of present) {
        const value = layer.get(key);
        if (value !== undefined) return value;
      }
      return undefined;
    },
    keys: () => new Set(present.flatMap((layer) => [...layer.keys()])),
  };
}

/** Names that `map` answers to, but that a loop or `jsonify` passes over, as they repeat what other keys hold. */
export function unlisted(get: Dict["get"]): Dict {
  return { get, keys: () => [] };
}

export function frontOf(owner: { front?: Packed }): Dict | undefined {
  const front = owner.front === undefined ? undefined : unpack(owner.front);
  return isDict(front) ? withSnakeKeys(front) : undefined;
}

/** The URL of a route without its host, so that it suits an `href` wherever the site is served. */
export function rootRelativeUrl(pass: Pass, path: string): string {
  return basePathOf(pass.settings.baseUrl) + encodePath(path);
}

/** Fields that Zola works out, but that front matter may well set: a film has a `year` of its own. */
const YIELDS_TO_FRONT = new Set(["year", "month", "day", "summary"]);

/** A page or section as Griffin, Still and Dragon know it: Zola's `view` of it, and its front matter beside that. */
export function withFrontMatter(pass: Pass, id: string, record: DocumentRecord, view: Dict): Dict {
  const { path } = record;
  const front = frontOf(record);
  const document: Dict = {
    get(key) {
      if (key === "url") return rootRelativeUrl(pass, path);
      if (key === "input_path") return id;
      if (key === "output_path") return outputPathOf(path);
      if (key === "extra") return withSnakeKeys(view.get(key));
      const written = front?.get(key);
      if (written !== undefined) return YIELDS_TO_FRONT.has(key) ? written : (view.get(key) ?? written);
      // Griffin reaches the same fields through `member.data` and `member.page`, and has short names for the paths.
      if (key === "data" || key === "page") return document;
      return key === "input" || key === "output" ? document.get(`${key}_path`) : view.get(key);
    },
    keys: () => new Set(["url", "input_path", "output_path", ...view.keys(), ...(front?.keys() ?? [])]),
  };
  return document;
}
