import { realpathSync } from "node:fs";
import { isAbsolute, relative, sep } from "node:path";
import { SiteError } from "../../../worker/core/problem.ts";
import type { Warn } from "./text.ts";
import type { SourceTree } from "./tree.ts";

const TOOLING =
  /^(?:node_modules|package(?:-lock)?\.json|npm-shrinkwrap\.json|yarn\.lock|pnpm-(?:lock|workspace)\.yaml|bun\.lockb?|deno\.lock|wrangler\.(?:toml|jsonc?)|worker-configuration\.d\.ts)$/;
/** Backups, locks and what systems keep beside a file. Each may hold an earlier or a hidden text. */
const LEFTOVERS = [
  /~$|^#.*#$|\.(?:sw[px]|kate-swp|bck)$|___jb_\w+___$/,
  /.\.(?:bak|backup|bkp|orig|rej|crswap|crdownload)(?:\.?\d+)?$/i,
  // These endings are ordinary too, unless they follow a source's own.
  /\.(?:md|markdown|html?|toml|ya?ml)\.(?:old|save|tmp|temp|\d+)$/i,
  /^~\$|^~WRL\d+\.tmp$|[:\uf03a](?:Zone\.Identifier|com\.\w+\.[\w.]+)$/,
  /^(?:(?:eh)?thumbs\.db|desktop\.ini|__MACOSX|\$RECYCLE\.BIN|@eaDir|Icon\r)$/i,
  // What git's merge tools, Syncthing and Dropbox leave after a conflict.
  /_(?:BACKUP|BASE|LOCAL|REMOTE)_\d+\.\w+$|\.sync-conflict-\d{8}-|conflicted copy \d{4}-\d\d-\d\d/,
];

/** Whether a file, or a folder above it, has a name that starts with a dot. No release holds such a file. */
export function isDotPath(path: string): boolean {
  return path.split("/").some(isDotName);
}

/** Whether a name is that of a project's own file or folder, such as package.json, which is no part of its site. */
export function isTooling(name: string): boolean {
  return TOOLING.test(name);
}

/** An absolute path as one from the root. */
export function fromRoot(tree: SourceTree, path: string): string {
  return relative(tree.root, path).replaceAll(sep, "/");
}

/** A file's path from a folder once symbolic links are followed, or undefined if it is not inside that folder. */
export function realPath(tree: SourceTree, file: string, folder = ""): string | undefined {
  const steps = relative(realpathSync.native(tree.absolute(folder)), realpathSync.native(tree.absolute(file)));
  return steps.split(sep)[0] === ".." || isAbsolute(steps) ? undefined : steps.replaceAll(sep, "/");
}

/**
 * The files below a folder ("" or "static/") that may be sources. `skip` gets each name and its path.
 * A symbolic link that leaves the site is followed with a warning, and one to a dotfile is not followed.
 */
export function listSources(
  tree: SourceTree,
  folder: string,
  warn: Warn,
  skip?: (name: string, path: string) => boolean,
): string[] {
  const follows = (link: string): boolean => {
    const target = fromRoot(tree, realpathSync.native(tree.absolute(link)));
    if (isDotPath(target)) {
      warn({ file: link, cause: `This symbolic link leads to a dotfile, ${target}, and was left out` });
      return false;
    }
    if (realPath(tree, link) === undefined) {
      const cause = `This symbolic link brings in ${target}, from outside the site`;
      warn({ file: link, cause, remedy: "If that is not meant to be published, remove the link" });
    }
    return true;
  };
  const unwanted = (name: string, path: string, isLink?: boolean): boolean =>
    isDotName(name) ||
    isTooling(path.replace(/^(?:\.\.\/)+/, "")) ||
    LEFTOVERS.some((pattern) => pattern.test(name)) ||
    skip?.(name, path) ||
    (isLink === true && tree.stat(path) !== undefined && !follows(path));

  const top = folder.slice(0, -1);
  if (top && !top.startsWith("..") && tree.stat(top) && realPath(tree, top) !== top && !follows(top)) return [];
  try {
    return tree.list(folder, unwanted);
  } catch (error) {
    const { code, path = folder } = error as NodeJS.ErrnoException;
    if (code !== "EACCES") throw error;
    throw new SiteError({ cause: `There is no permission to read ${fromRoot(tree, path)}` });
  }
}

function isDotName(name: string): boolean {
  return name.startsWith(".") && name !== ".well-known" && name !== ".." && name !== ".";
}
