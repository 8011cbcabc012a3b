import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { basename, dirname, join } from "node:path";
import { titleFromName } from "../../files/names.ts";
import type { SpecialFile } from "../special-file.ts";

/** Names that say what a folder or page is for, and not whose it is. */
const PLAIN_FOLDER = /^(?:docs?|documentation|manual|src|source|content(?:\.\w+)?|pages|text|site|website|www|en)$/i;
const PLAIN_TITLE =
  /^(?:the )?(?:docs|documentation|overview|home|welcome|intro|index|readme|(?:table of )?contents|getting started)/i;

/** For a site whose config has no title: its home page's, or else its project's name. `root` is absolute. */
export function siteNameOf(root: string, home: SpecialFile | undefined): string {
  const title = home?.title ?? home?.heading?.text;
  if (title && !PLAIN_TITLE.test(title)) return title;
  let folder = root;
  // The name of someone's home folder is theirs, and not for publishing.
  while (PLAIN_FOLDER.test(basename(folder)) && dirname(folder) !== homedir()) folder = dirname(folder);
  return packageName(folder) ?? (basename(folder) || "Home");
}

/** A name as a person would write it: "Getting started" for "01-getting-started". */
export function readableName(name: string): string {
  const bare = titleFromName(name).replace(/^\d{1,2}[-.] ?(?=\p{L})/u, "");
  const words = bare.includes(" ") ? bare : bare.replace(/(?<=\p{L})-|-(?=\p{L})/gu, " ");
  return /\p{Lu}/u.test(words) ? words : words.replace(/^\p{Ll}/u, (letter) => letter.toUpperCase());
}

/** It stays the same wherever the project is checked out, as its folder's name does not. */
function packageName(folder: string): string | undefined {
  const file = join(folder, "package.json");
  if (!existsSync(file)) return undefined;
  return /^(?: {1,4}|\t|\{\s*)"name": *"(?:@[^/"]+\/)?([^"]+)"/m.exec(readFileSync(file, "utf8"))?.[1];
}
