import { append } from "../../../worker/core/groups.ts";
import type { Problem } from "../../../worker/core/problem.ts";

import type { Document } from "../../model/site.ts";
import type { CompileState } from "./compile.ts";

/** For each document, the sorted ids of those that link to it. */
export function backlinksOf({ targets }: CompileState): Map<string, string[]> {
  const backlinks = new Map<string, string[]>();
  for (const [from, linked] of targets) for (const id of JSON.parse(linked) as string[]) append(backlinks, id, from);
  for (const sources of backlinks.values()) sources.sort();
  return backlinks;
}

/**
 * Links to an anchor that their target lacks; as in Zola, case does not count. A templated body has no anchors until
 * it is rendered, so it passes.
 */
export function brokenAnchors(documents: readonly Document[], { dependencies, anchors }: CompileState): Problem[] {
  const templated = new Set(documents.filter(({ body }) => body.kind === "template").map(({ id }) => id));
  const offered = new Map<string, Set<string>>();
  const lacks = (id: string, anchor = ""): boolean => {
    const json = anchors.get(id);
    if (json === undefined || templated.has(id)) return false;
    if (!offered.has(id)) offered.set(id, new Set((JSON.parse(json) as string[]).map((name) => name.toLowerCase())));
    return !offered.get(id)?.has(anchor.toLowerCase());
  };
  return documents.flatMap(({ id: from, file }) =>
    (dependencies.notes.get(from)?.anchoredLinks ?? [])
      .filter(({ id, anchor }) => lacks(id, anchor))
      .map(({ id, anchor, line }) => ({
        file: file ?? undefined,
        line,
        cause: `This links to #${anchor} in ${id}, which has no heading or element with that id`,
        remedy: `Correct the link, or give a heading there that id by ending it with {#${anchor}}`,
      })),
  );
}
