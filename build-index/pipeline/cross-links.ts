import type { Problem } from "../../worker/problem.ts";
import type { Compiled } from "../compile/compiled.ts";
import type { Document } from "../sources/site.ts";

type Texts = ReadonlyMap<string, Pick<Compiled, "links" | "anchors">>;

/** For each document, the sorted ids of those that link to it. */
export function backlinksOf(texts: Texts): Map<string, string[]> {
  const backlinks = new Map<string, string[]>();
  for (const [from, { links }] of texts) {
    for (const { id } of links) {
      const sources = backlinks.get(id);
      if (!sources) backlinks.set(id, [from]);
      else if (sources.at(-1) !== from) sources.push(from);
    }
  }
  for (const sources of backlinks.values()) sources.sort();
  return backlinks;
}

/** Links to an anchor that their target lacks. A templated body has no anchors until it is rendered, so it passes. */
export function brokenAnchors(documents: readonly Document[], texts: Texts): Problem[] {
  const templated = new Set(documents.filter(({ body }) => body.kind === "template").map(({ id }) => id));
  const problems: Problem[] = [];
  for (const document of documents) {
    for (const { id, anchor, line } of texts.get(document.id)?.links ?? []) {
      if (!anchor || templated.has(id) || (texts.get(id)?.anchors.includes(anchor) ?? true)) continue;
      problems.push({
        file: document.file ?? undefined,
        line,
        cause: `This links to #${anchor} in ${id}, which has no heading or element with that id`,
        remedy: `Correct the link, or give a heading there that id by ending it with {#${anchor}}`,
      });
    }
  }
  return problems;
}
