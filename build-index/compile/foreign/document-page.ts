import type { Extensions } from "../../../worker/core/markdown/settings.ts";
import type { MarkdownSource } from "../../../worker/core/markdown/source.ts";
import { includeResource } from "../../../worker/core/resources/links.ts";
import { unlessPending } from "../../../worker/core/rounds.ts";
import type { Links } from "../../../worker/core/site/markdown/links.ts";
import type { Pass } from "../../../worker/core/site/pass.ts";
import { configView } from "../../../worker/core/site/views/config.ts";
import { unpack } from "../../../worker/core/templates/packed.ts";
import { isDict, type Value } from "../../../worker/core/templates/value.ts";
import { encodePath } from "../../../worker/core/text/url.ts";
import type { Document } from "../../model/site.ts";
import { unguard } from "./guard.ts";
import type { ForeignPage, Outcome } from "./page.ts";
import type { ForeignUse } from "./uses.ts";

export type Written = Pick<Document, "file" | "title" | "front">;

/** Answers for one document while its tags are translated, and counts those that have no translation. */
export function foreignPage(
  { pass, source, links }: { pass: Pass; source: MarkdownSource; links: Links },
  { file, title, front = null }: Written,
  extensions: Extensions,
  uses: Map<string, ForeignUse>,
): ForeignPage {
  return {
    extensions: /\.mdx$/i.test(file ?? "") ? { ...extensions, nativeTags: ["components"] } : extensions,
    field: (key) => textAt(unpack(front), key) ?? (key === "title" ? title : undefined),
    setting: (key) => textAt(configView(pass, pass.subject.lang), key),
    urlOf(reference) {
      const [name = "", fragment] = reference.split("#");
      const path = unlessPending(() => links.find(name, true)?.path, "");
      if (path === undefined)
        source.report("warn", { ...source.placeOf(name), cause: `No page or file is named ${name}` });
      return encodePath(path ?? name) + (fragment ? `#${fragment}` : "");
    },
    read(path) {
      const text = unlessPending(() => pass.resolve(includeResource, { from: file ?? "", path }), "");
      if (typeof text === "string") return text;
      source.report("warn", {
        ...source.placeOf(path.replace("@/", "")),
        cause: `The file ${path} is not included, as it is missing, hidden or outside the site`,
        remedy: "Correct the path, or copy the file into the site's folder",
      });
      return undefined;
    },
    untranslated(name: string, raw: string, outcome: Outcome = "removed") {
      const use = uses.get(name) ?? { name: unguard(name), outcome, count: 0, ...source.placeOf(unguard(raw)) };
      uses.set(name, { ...use, count: use.count + 1 });
    },
  };
}

function textAt(data: Value, path: string): string | undefined {
  let value: Value | undefined = data;
  for (const key of path.split(".")) value = isDict(value) ? value.get(key) : undefined;
  return typeof value === "string" || typeof value === "number" ? String(value) : undefined;
}
