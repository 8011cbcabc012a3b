import { messageOf, SiteError } from "../../problem.ts";
import { cached } from "../../text/cache.ts";
import { checkLength } from "../print.ts";
import { type Match, searchLinearly } from "./linear.ts";
import { compileProgram, mayExplode, parsePieces } from "./program.ts";
import { Translator } from "./translate.ts";

/** Finds each match of a pattern in the syntax of Rust's regex crate. */
const searchFor = cached((pattern): ((text: string) => IterableIterator<Match>) => {
  try {
    const translator = new Translator(pattern);
    const pieces = translator.translate();
    const flags = translator.ignoresCase ? "iv" : "v";
    const native = new RegExp(pieces.join(""), `g${flags}`);
    const tree = parsePieces(pieces);
    if (!mayExplode(tree)) return (text) => text.matchAll(native);
    const program = compileProgram(tree, flags);
    return (text) => searchLinearly(program, text);
  } catch (error) {
    const reason = messageOf(error).split(": ").at(-1);
    throw new SiteError({ cause: `The regular expression "${pattern}" is not valid. ${reason}` });
  }
});

export function isMatch(text: string, pattern: string): boolean {
  return !searchFor(pattern)(text).next().done;
}

/** `$1`, `$name` and `${name}` stand for groups, and one that does not exist for nothing. */
export function replaceMatches(text: string, pattern: string, replacement: string): string {
  const template = replacement.split(/\$(\$|\w+|\{[^}]*\})/);
  let result = "";
  let offset = 0;
  let previousEnd = -1;
  for (const match of searchFor(pattern)(text)) {
    const length = match[0]?.length ?? 0;
    // Rust allows no empty match right after another match.
    if (length === 0 && match.index === previousEnd) continue;
    result += text.slice(offset, match.index);
    template.forEach((part, index) => {
      result += index % 2 === 0 || part === "$" ? part : group(match, part.replace(/[{}]/g, ""));
    });
    checkLength(result.length);
    offset = previousEnd = match.index + length;
  }
  return result + text.slice(offset);
}

function group(match: Match, name: string): string {
  return (/^\d+$/.test(name) ? match[Number(name)] : match.groups?.[name]) ?? "";
}
