import { type Packed, unpack } from "../templates/packed.ts";
import { type Dict, isDict, type Value } from "../templates/value.ts";
import { encodePath } from "../text/url.ts";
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
  return pass.settings.baseUrl.replace(/^[^/]*\/\/[^/]*/, "") + encodePath(path);
}

/** A page or section as Griffin, Still and Dragon know it: Zola's `view` of it, and its front matter beside that. */
export function withFrontMatter(pass: Pass, id: string, record: DocumentRecord, view: Dict): Dict {
  const front = frontOf(record);
  const place = new Map<string, Value>()
    .set("url", rootRelativeUrl(pass, record.path))
    .set("input_path", id)
    .set("output_path", record.path.slice(1) + (record.path.endsWith("/") ? "index.html" : ""));
  const fields: Dict = {
    // The view has null for what a page does not set, which must not hide a key of that name in its front matter.
    get(key) {
      if (key === "extra") return withSnakeKeys(view.get(key));
      const value = view.get(key);
      return value === null || value === undefined ? (front?.get(key) ?? value) : value;
    },
    keys: () => view.keys(),
  };
  // Griffin reaches the same fields through `member.data` and `member.page`.
  const synonyms = unlisted((key) =>
    key === "data" ? layered(place, front, whole) : key === "page" ? whole : undefined,
  );
  const whole: Dict = layered(place, fields, front, synonyms);
  return whole;
}
