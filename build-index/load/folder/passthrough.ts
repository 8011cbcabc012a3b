import { posix } from "node:path";
import type { Problem } from "../../../worker/core/problem.ts";
import { SiteError } from "../../../worker/core/problem.ts";
import { fileKey } from "../../model/document-paths.ts";
import type { PlainFile } from "../../model/site.ts";
import { isDotPath, listSources } from "../files/sources.ts";
import type { Warn } from "../files/text.ts";
import type { SourceTree } from "../files/tree.ts";

/** A file, a folder or a glob, from the root, and where it was asked for. */
export interface Passthrough extends Pick<Problem, "file" | "line"> {
  pattern: string;
}

/** The part of a pattern before its first wildcard, in whole segments: a file, or a folder with or without its slash. */
export function baseOf(pattern: string): string {
  const path = posix.normalize(pattern);
  const wildcard = path.search(/[*{]/);
  return wildcard === -1 ? path : path.slice(0, path.lastIndexOf("/", wildcard) + 1);
}

/** The files to serve as they are. Each keeps its path, less the `../` that led out of the site. */
export async function passthroughFiles(
  { pattern, ...where }: Passthrough,
  tree: SourceTree,
  warn: Warn,
): Promise<PlainFile[]> {
  const refuse = (cause: string, remedy: string): SiteError =>
    new SiteError({ ...where, cause: `The passthrough \`${pattern}\` ${cause}`, remedy });
  const glob = posix.normalize(pattern);
  const base = baseOf(pattern);
  if (posix.isAbsolute(glob)) throw refuse("is an absolute path", "Give it from the site's folder");
  if (isDotPath(served(base))) {
    throw refuse("is a dotfile, and those are never served", "Remove it");
  }
  if (base === glob && !tree.stat(base)) throw refuse("does not exist", "Give its path from the site's folder");

  const folder = base.replace(/\/?$/, "/").replace(/^\.?\/$/, "");
  const skip = (name: string): boolean => name.startsWith("_") || name === "node_modules";
  let files = tree.isFile(base) ? [base] : listSources(tree, folder, warn, skip);
  if (base !== glob) {
    const { default: picomatch } = await import("picomatch");
    const matches = picomatch(glob.slice(base.length), { dot: true });
    files = files.filter((file) => matches(file.slice(base.length)));
  }
  // A pattern that starts above the site may lead back into it.
  return files
    .filter((file) => !file.startsWith("../") || !`${tree.absolute(file)}/`.startsWith(`${tree.root}/`))
    .map((file) => ({ file, path: fileKey(served(file)) }));
}

function served(file: string): string {
  return file.replace(/^(\.\.\/)+/, "");
}
