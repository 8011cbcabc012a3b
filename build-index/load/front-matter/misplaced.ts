/** Front matter that is there, but would be taken for text. It may hold `draft`, so that never passes in silence. */

import { positionAt } from "../../../worker/core/problem.ts";
import type { Warn } from "../files/text.ts";

/** Eleventy's `---js` and its kin, and Hexo's JSON. */
const FOREIGN = /^\s*(---(?!ya?ml\b|toml\b)[a-z]+|--- +(?:js|javascript|json|coffee|node)|;;;)[ \t]*\n/i;

const COMMENT = String.raw`<!--(?:(?!-->).)*-->|\{#(?:(?!#\}).)*#\}|%%(?:(?!%%).)*%%|\[(?://|comment)\]:[^\n]*\n`;
const INVISIBLE = String.raw`\p{Cf}`;
const AFTER_COMMENT = new RegExp(
  String.raw`^(?:\s*(?:${COMMENT}|${INVISIBLE}))+\s*(?=(?:---|\+\+\+)[ \t]*\n\s*[\w-]+[ \t]*[:=])|^\s*(?=(?:---|\+\+\+)[ \t]*${INVISIBLE})`,
  "su",
);

/** Only the start of a file is looked at. */
const REACH = 4000;

/** Whether a text opens with front matter in a language that cannot be read. Warns if so. */
export function hasForeignFrontMatter(text: string, file: string, warn: Warn): boolean {
  const [opening, fence] = FOREIGN.exec(text.slice(0, REACH)) ?? [];
  if (opening === undefined) return false;
  warn({
    file,
    line: positionAt(text, opening.length - 1).line,
    cause: `Front matter that opens with \`${fence}\` cannot be read, so the page is withheld`,
    remedy: "Write it as YAML between `---` lines, or as TOML between `+++` lines",
  });
  return true;
}

/** For a text in which no front matter was found. */
export function warnOfMisplacedFrontMatter(text: string, file: string, warn: Warn): void {
  const before = AFTER_COMMENT.exec(text.slice(0, REACH))?.[0];
  if (before === undefined) return;
  warn({
    file,
    line: positionAt(text, before.length).line,
    cause: "This front matter follows a comment or an invisible character, so it has no effect and is shown as text",
    remedy: "Type its first line again, at the very start of the file",
  });
}
