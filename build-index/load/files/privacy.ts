import { realpathSync } from "node:fs";
import { posix } from "node:path";
import { fromRoot, isDotPath, isTooling, realPath } from "./sources.ts";
import type { SourceTree } from "./tree.ts";

/** Why a file may not be meant for templates. "secrets" is wrangler's config, and "tooling" a file such as package.json. */
export type Privacy = "secrets" | "dotfile" | "outside" | "tooling";

const WRANGLER_CONFIG = /^wrangler\.(?:toml|jsonc?)$/i;

/**
 * Every reason against a file that exists, going by where symbolic links take it. `folder` is where it was looked for,
 * which may itself be a link out of the site, as a theme often is. Loading the site has announced that.
 */
export function privacyOf(tree: SourceTree, file: string, folder = ""): Privacy[] {
  const inside = realPath(tree, file) ?? realPath(tree, file, folder);
  const real = inside ?? fromRoot(tree, realpathSync.native(tree.absolute(file)));
  const reasons: Privacy[] = [];
  if (inside === undefined) reasons.push("outside");
  if (WRANGLER_CONFIG.test(real)) reasons.push("secrets");
  if (isDotPath(real)) reasons.push("dotfile");
  if ([file, real].some((path) => isTooling(posix.basename(path)))) reasons.push("tooling");
  return reasons;
}
