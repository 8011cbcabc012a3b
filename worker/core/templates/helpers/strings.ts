import { graphemes } from "../../text/graphemes.ts";
import { slugify } from "../../text/slug.ts";
import { optional, required } from "../arguments.ts";
import type { Call, Helpers } from "../engine.ts";
import { checkLength, print } from "../print.ts";
import { replaceMatches } from "../regex/index.ts";
import { WORD_CHARACTERS } from "../regex/translate.ts";
import { count, onText, onValue } from "./define.ts";

/** A word runs from its first letter or digit to its last, with any apostrophes between. */
const WORD = new RegExp(`([${WORD_CHARACTERS}])([${WORD_CHARACTERS}']*)`, "gu");

export const STRING_HELPERS: Helpers = {
  as_str: onValue(print),
  upper: onText((text) => text.toUpperCase()),
  lower: onText((text) => text.toLowerCase()),
  capitalize: onText((text) => text.replace(/^(.)(.*)/su, capitalize)),
  title: onText((text) => text.replace(WORD, capitalize)),
  slugify: onText(slugify),
  wordcount: onText((text) => text.match(/\S+/g)?.length ?? 0),
  trim: onText((text) => text.trim()),
  trim_start: onText((text) => text.trimStart()),
  trim_end: onText((text) => text.trimEnd()),
  trim_start_matches: onText((text, call) => withoutPrefix(text, patternOf(call))),
  trim_end_matches: onText((text, call) => withoutSuffix(text, patternOf(call))),
  truncate: onText((text, call) => {
    const length = count(call, "length", 1, 255);
    const end = optional(call, "string", "end", 2) ?? "…";
    if (text.length <= length) return text;
    const kept = graphemes(text, length).join("");
    return kept.length < text.length ? kept + end : text;
  }),
  split: onText((text, call) => split(text, patternOf(call))),
  replace: onText((text, call) => {
    const parts = split(text, required(call, "string", "from", 1));
    const replacement = required(call, "string", "to", 2);
    checkLength((parts.length - 1) * replacement.length);
    return parts.join(replacement);
  }),
  regex_replace: onText((text, call) =>
    replaceMatches(text, required(call, "string", "pattern", 1), required(call, "string", "rep", 2)),
  ),
  indent: onText(indent),
  linebreaksbr: onText((text) => text.replace(/\r?\n/g, "<br>")),
  spaceless: onText((text) => text.replace(/>\s+</g, "><")),
  striptags: onText(stripTags),
};

function capitalize(_: string, first: string, rest: string): string {
  return first.toUpperCase() + rest.toLowerCase();
}

/** String literals have no escapes, so the filters that take a separator read these two themselves. */
export function withControlCharacters(text: string): string {
  return text.includes("\\") ? text.replaceAll("\\n", "\n").replaceAll("\\t", "\t") : text;
}

function patternOf(call: Call): string {
  return withControlCharacters(required(call, "string", "pat", 1));
}

/** Removes it as often as it is there. */
export function withoutPrefix(text: string, prefix: string): string {
  let start = 0;
  while (prefix && text.startsWith(prefix, start)) start += prefix.length;
  return text.slice(start);
}

export function withoutSuffix(text: string, suffix: string): string {
  let end = text.length;
  while (suffix && text.endsWith(suffix, end)) end -= suffix.length;
  return text.slice(0, end);
}

/** As in Rust, an empty separator also matches at both ends. */
export function split(text: string, separator: string): string[] {
  return separator === "" ? ["", ...text, ""] : text.split(separator);
}

function indent(text: string, call: Call): string {
  const prefix = optional(call, "string", "prefix", 1) ?? "    ";
  const first = optional(call, "boolean", "first", 2) ?? false;
  const blank = optional(call, "boolean", "blank", 3) ?? false;
  const lines = text.split(/\r?\n/);
  if (lines.at(-1) === "") lines.pop();
  checkLength(lines.length * prefix.length);
  return lines.map((line, index) => ((index === 0 ? first : blank || line.trim()) ? prefix + line : line)).join("\n");
}

/** Drops tags, and comments that end on their own line. A regular expression would be quadratic on unclosed ones. */
function stripTags(text: string): string {
  const after = (sought: string, from: number): number => (text.indexOf(sought, from) + 1 || text.length + 1) - 1;
  let plain = "";
  let offset = 0;
  let commentEnd = 0;
  let lineEnd = 0;
  for (let start = text.indexOf("<"); start !== -1; start = text.indexOf("<", offset)) {
    let end = text.indexOf(">", start);
    if (end === -1) break;
    if (text.startsWith("<!--", start)) {
      if (commentEnd < start + 4) commentEnd = after("-->", start + 4);
      if (lineEnd <= start) lineEnd = after("\n", start);
      if (commentEnd < lineEnd) end = commentEnd + 2;
    }
    plain += text.slice(offset, start);
    offset = end + 1;
  }
  return plain + text.slice(offset);
}
