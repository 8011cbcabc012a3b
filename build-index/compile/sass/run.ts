import { CachedScript } from "../../cached-script.ts";
import type { SourceTree } from "../../load/files/tree.ts";
import type { Stylesheet } from "../../model/site.ts";
import type * as Sass from "./sass.ts";

let sass: typeof Sass | undefined;

/** Compiles on the thread that calls it. Sass is larger than the rest of Lazuli, so it is a script of its own. */
export async function runSass(tree: SourceTree, entry: Stylesheet): Promise<Sass.SassResult> {
  if (sass) return sass.compileSass(tree, entry);
  const script = CachedScript.inDist("sass.cjs", "sass");
  sass = script.run() as typeof Sass;
  const result = sass.compileSass(tree, entry);
  // Only now has the code run that every stylesheet needs.
  if (!script.isFromCache) script.save();
  return result;
}
