import { graphemes } from "../../../text/graphemes.ts";
import { decodePath, percentEncode } from "../../../text/url.ts";
import { withoutPrefix, withoutSuffix } from "../../helpers/strings.ts";
import { checkLength } from "../../print.ts";
import { isMatch, replaceMatches } from "../../regex/index.ts";
import { isList, type Value } from "../../value.ts";
import { joined, toText, Walk } from "../print.ts";
import { asInteger, asList, asText, itemsOf, lookUp, needs } from "../terms.ts";
import { Regex, truthy } from "../values.ts";
import { sliceOf } from "./enum.ts";
import type { Module } from "./module.ts";
import { withoutEnding } from "./path.ts";

/** A noncharacter, which marks where text is to be cut. */
const CUT = "\uFFFF";

export const STRING: Module = {
  at: (text, index) => letters(text).at(asInteger(index)) ?? null,
  capitalize: (text) =>
    asText(text)
      .toLowerCase()
      .replace(/^./su, (first) => first.toUpperCase()),
  "contains?": (text, parts) => choices(parts).some((part) => asText(text).includes(part)),
  downcase: (text) => asText(text).toLowerCase(),
  duplicate(text, count) {
    checkLength(asText(text).length * asInteger(count));
    return asText(text).repeat(asInteger(count));
  },
  "ends_with?": (text, endings) => choices(endings).some((ending) => asText(text).endsWith(ending)),
  first: (text) => letters(text)[0] ?? null,
  graphemes: (text) => letters(text),
  last: (text) => letters(text).at(-1) ?? null,
  length: (text) => letters(text).length,
  "match?": (text, regex) => isMatch(asText(text), patternOf(regex)),
  pad_leading: (text, width, filler?) => padding(text, width, filler) + asText(text),
  pad_trailing: (text, width, filler?) => asText(text) + padding(text, width, filler),
  replace,
  replace_prefix: (text, prefix, other) =>
    asText(text).startsWith(asText(prefix)) ? asText(other) + asText(text).slice(asText(prefix).length) : text,
  replace_suffix: (text, suffix, other) =>
    asText(text).endsWith(asText(suffix)) ? withoutEnding(asText(text), asText(suffix)) + asText(other) : text,
  reverse: (text) => letters(text).reverse().join(""),
  slice: (text, start, count?) => sliceOf(letters(text), start, count).join(""),
  split(text, pattern?, options?) {
    if (pattern === undefined) return asText(text).match(/\S+/g) ?? [];
    const parts = lookUp(options ?? null, "parts");
    const pieces = cut(asText(text), pattern, typeof parts === "number" ? parts : undefined);
    return truthy(lookUp(options ?? null, "trim")) ? pieces.filter((piece) => piece !== "") : pieces;
  },
  "starts_with?": (text, prefixes) => choices(prefixes).some((prefix) => asText(text).startsWith(prefix)),
  to_atom: (text) => asText(text),
  to_integer(text) {
    if (/^[+-]?\d+$/.test(asText(text))) return Number(text);
    throw needs("the digits of an integer", text);
  },
  trim: (text, part?) => trimEnd(trimStart(asText(text), part), part),
  trim_leading: (text, part?) => trimStart(asText(text), part),
  trim_trailing: (text, part?) => trimEnd(asText(text), part),
  upcase: (text) => asText(text).toUpperCase(),
};

export const REGEX: Module = {
  "match?": (regex, text) => isMatch(asText(text), patternOf(regex)),
  replace: (regex, text, replacement) => replace(text, regex, replacement),
  split: (regex, text) => cut(asText(text), regex),
};

export const URI: Module = {
  decode: (text) => decodePath(asText(text)),
  encode: (text) => percentEncode(asText(text), /[^\w.~:/?#[\]@!$&'()*+,;=-]/gu),
  encode_query: (pairs) =>
    itemsOf(pairs)
      .map((pair) => asList(pair).map(formEncode).join("="))
      .join("&"),
  encode_www_form: formEncode,
};

function formEncode(value: Value): string {
  return percentEncode(toText(value), /[^\w.~ -]/gu).replaceAll(" ", "+");
}

function letters(text: Value): string[] {
  return graphemes(asText(text));
}

function choices(value: Value): string[] {
  return (isList(value) ? value : [value]).map(asText);
}

function patternOf(value: Value): string {
  if (value instanceof Regex) return value.pattern;
  return choices(value)
    .map((text) => text.replace(/[\\.+*?()|[\]{}^$]/g, "\\$&"))
    .join("|");
}

function replace(text: Value, pattern: Value, replacement: Value, options?: Value): string {
  const isOnce = lookUp(options ?? null, "global") === false;
  if (!(pattern instanceof Regex) || isOnce) {
    return joined(cut(asText(text), pattern, isOnce ? 2 : undefined), asText(replacement), new Walk(), asText);
  }
  const groups = asText(replacement).replace(/\$|\\(\d)/g, (_, group) => (group ? `\${${group}}` : "$$"));
  return replaceMatches(asText(text), pattern.pattern, groups);
}

/** The text between the matches of a string, a list of strings or a regular expression, in at most `limit` pieces. */
function cut(text: string, pattern: Value, limit = Number.POSITIVE_INFINITY): string[] {
  // Pieces and matches in turn.
  const runs = replaceMatches(text, patternOf(pattern), `${CUT}\${0}${CUT}`).split(CUT);
  const end = Math.min(2 * (limit - 1), runs.length - 1);
  return [...runs.slice(0, end).filter((_, index) => index % 2 === 0), runs.slice(end).join("")];
}

function padding(text: Value, width: Value, filler: Value | undefined): string {
  checkLength(asInteger(width));
  return "".padEnd(asInteger(width) - letters(text).length, asText(filler ?? " "));
}

function trimStart(text: string, part: Value | undefined): string {
  return part === undefined ? text.trimStart() : withoutPrefix(text, asText(part));
}

function trimEnd(text: string, part: Value | undefined): string {
  return part === undefined ? text.trimEnd() : withoutSuffix(text, asText(part));
}
