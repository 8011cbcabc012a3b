import type { FileRef } from "../../../worker/core/release/bundle.ts";
import { highlightStylesheets } from "../../compile/highlight/stylesheets.ts";
import { compileStylesheets } from "../../compile/sass/compile.ts";
import type { Site, Stylesheet } from "../../model/site.ts";
import { storeText } from "../../release/files.ts";
import type { Run } from "../run.ts";

/** By route key. */
export type Stylesheets = ReadonlyMap<string, FileRef>;

/** Those of the highlighting themes, and what Sass makes. */
export async function writeStylesheets({ site, tree, folder, pool, stage, warn }: Run): Promise<Stylesheets> {
  const files = await Promise.all([
    highlightStylesheets(site, tree),
    compileStylesheets(site, tree, stage.cache, warn, (_, entry) => pool.compileSass(tree, entry)),
  ]);
  return new Map(files.flat().map(({ path, text }) => [path, storeText(folder, text)]));
}

/** Leaves out what comes from the site's Sass entry points that are not `shown`. */
export function withoutHidden(all: Stylesheets, site: Site, shown: readonly Stylesheet[]): Stylesheets {
  const stylesheets = new Map(all);
  for (const { path } of site.stylesheets) if (!shown.some((sheet) => sheet.path === path)) stylesheets.delete(path);
  return stylesheets;
}
