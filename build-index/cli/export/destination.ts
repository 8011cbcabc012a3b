import { existsSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { SiteError } from "../../../worker/core/problem.ts";
import type { Build } from "../../pipeline/build.ts";

const SOURCE_FOLDERS = new Set(["content", "static", "templates", "themes", "sass", "_layouts", "_data"]);

/** The real path of the folder to export to. It is refused where the export would overwrite sources or become one. */
export function destination(out: string, { root, contentFolder }: Build): string {
  const folder = realOnceMade(resolve(out));
  const refuse = (why: string): SiteError =>
    new SiteError({ cause: `Cannot export to ${out}: ${why}`, remedy: "Choose another folder, such as --out _site" });
  if (statSync(folder, { throwIfNoEntry: false })?.isFile()) throw refuse("it is a file");
  if (holds(folder, root)) throw refuse("it holds the site's sources");
  if (!holds(root, folder)) return folder;

  const names = relative(root, folder).split(sep);
  const isContent = contentFolder === "" && !names.some((name) => /^[_.]/.test(name));
  if (isContent || SOURCE_FOLDERS.has(names[0] ?? "")) throw refuse("the next build would read it as part of the site");
  return folder;
}

function holds(folder: string, path: string): boolean {
  return join(path, sep).startsWith(join(folder, sep));
}

function realOnceMade(path: string): string {
  return existsSync(path) ? realpathSync(path) : join(realOnceMade(dirname(path)), basename(path));
}
