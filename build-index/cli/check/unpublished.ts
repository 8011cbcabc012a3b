import { posix } from "node:path";
import type { Problem } from "../../../worker/core/problem.ts";
import { decodePath } from "../../../worker/core/text/url.ts";
import { isMeta } from "../../load/files/names.ts";
import type { SourceTree } from "../../load/files/tree.ts";
import type { PlainFile } from "../../model/site.ts";
import { unpublishedTarget } from "../../resolvers/links.ts";
import { readMarkup } from "./markup.ts";

/** Links from HTML that is served as it is to files that an underscore hides, such as Sphinx's _static/. */
export function linksToUnpublished(files: readonly PlainFile[], tree: SourceTree): Problem[] {
  const published = new Set(files.map(({ file }) => file));
  const problems = new Map<string, Problem>();
  for (const file of [...published].filter((name) => /\.html?$/i.test(name))) {
    for (const link of readMarkup(tree.read(file).toString()).links) {
      const path = decodePath(link.replace(/[?#].*/s, ""));
      const target = posix.join(posix.dirname(file), path);
      const isHidden = isMeta(path) && !published.has(target) && tree.isFile(target);
      if (isHidden && !problems.has(target)) problems.set(target, unpublishedTarget(file, target));
    }
  }
  return [...problems.values()];
}
