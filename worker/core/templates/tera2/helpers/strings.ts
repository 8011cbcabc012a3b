import { escapeHtml } from "../../../text/escape.ts";
import { percentEncode } from "../../../text/url.ts";
import { optional, required } from "../../arguments.ts";
import type { Call, Helper, Helpers } from "../../engine.ts";
import { count, onText, onValue } from "../../helpers/define.ts";
import { ENCODING_HELPERS } from "../../helpers/encoding.ts";
import { STRING_HELPERS, split, withoutPrefix, withoutSuffix } from "../../helpers/strings.ts";
import { checkLength } from "../../print.ts";
import type { Value } from "../../value.ts";
import { print, printEscaped } from "../print.ts";
import { Markup } from "../values.ts";
import { adapted, keepingSafety, plainCall } from "./define.ts";

/** A word ends at white space or ASCII punctuation, but not at an apostrophe. */
const WORD = /([^\s!-/:-@[-`{-~])([^\s!-&(-/:-@[-`{-~]*)/gu;
const WIDEST_INDENT = 1000;

const { upper, lower, capitalize } = STRING_HELPERS as Record<"upper" | "lower" | "capitalize", Helper>;
const { base64_encode, base64_decode } = ENCODING_HELPERS as Record<"base64_encode" | "base64_decode", Helper>;

export const STRING_FILTERS: Helpers = {
  safe: onValue((value) => new Markup(print(value))),
  escape: onValue((value) => new Markup(printEscaped(value))),
  escape_html: adapted(onText(escapeHtml)),
  str: onValue(print),
  upper: keepingSafety(upper),
  lower: keepingSafety(lower),
  capitalize: keepingSafety(capitalize),
  title: keepingSafety(
    onText((text) => text.replace(WORD, (_, first, rest) => first.toUpperCase() + rest.toLowerCase())),
  ),
  trim: keepingSafety(onText((text, call) => trimEnd(trimStart(text, call), call))),
  trim_start: keepingSafety(onText(trimStart)),
  trim_end: keepingSafety(onText(trimEnd)),
  indent: keepingSafety(onText(indent)),
  replace: { run: replace },
  truncate: adapted(onText(truncate)),
  split: adapted(onText((text, call) => split(text, required(call, "string", "pat", 1)))),
  newlines_to_br: adapted(onText((text) => text.replace(/\r\n|[\r\n]/g, "<br>"))),
  urlencode: adapted(onText((text) => percentEncode(text, /[^\w\-.~/]+/g))),
  base64_encode: adapted(
    onText((_, call, host) => {
      let text = base64_encode.run(call, host) as string;
      if (optional(call, "boolean", "url_safe")) text = text.replaceAll("+", "-").replaceAll("/", "_");
      return optional(call, "boolean", "padded") === false ? text.replaceAll("=", "") : text;
    }),
  ),
  base64_decode: adapted(
    onText((text, call, host) => {
      const standard = optional(call, "boolean", "url_safe") ? text.replaceAll("-", "+").replaceAll("_", "/") : text;
      return base64_decode.run({ ...call, positional: [standard] }, host);
    }),
  ),
};

function trimStart(text: string, call: Call): string {
  const pattern = optional(call, "string", "pat", 1);
  return pattern === undefined ? text.trimStart() : withoutPrefix(text, pattern);
}

function trimEnd(text: string, call: Call): string {
  const pattern = optional(call, "string", "pat", 1);
  return pattern === undefined ? text.trimEnd() : withoutSuffix(text, pattern);
}

function truncate(text: string, call: Call): string {
  const length = count(call, "length", 1);
  const end = optional(call, "string", "end", 2) ?? "…";
  // No code point takes more than two units.
  const kept = [...text.slice(0, 2 * length)].slice(0, length).join("");
  return kept.length < text.length ? kept + end : text;
}

function indent(text: string, call: Call): string {
  const width = Math.min(count(call, "width", 1, 4), WIDEST_INDENT);
  const unit = optional(call, "string", "indentation") ?? " ";
  const first = optional(call, "boolean", "first") ?? false;
  const blank = optional(call, "boolean", "blank") ?? false;
  const lines = text.split(/\r?\n/);
  checkLength(lines.length * width * unit.length);
  const isIndented = (line: string, index: number): boolean => {
    if (line === "" && index === lines.length - 1) return false;
    return index === 0 ? first : blank || line !== "";
  };
  return lines.map((line, index) => (isIndented(line, index) ? unit.repeat(width) + line : line)).join("\n");
}

/** If the text or the replacement is safe, the other is escaped, and the result is safe. */
function replace(call: Call): Value {
  const options = plainCall(call);
  const parts = split(required(options, "string", "value", 0), required(options, "string", "from", 1));
  let replacement = required(options, "string", "to", 2);
  const textIsSafe = required(call, "value", "value", 0) instanceof Markup;
  const replacementIsSafe = required(call, "value", "to", 2) instanceof Markup;
  if (textIsSafe && !replacementIsSafe) replacement = escapeHtml(replacement);
  checkLength(parts.length * replacement.length);
  const text = (replacementIsSafe && !textIsSafe ? parts.map(escapeHtml) : parts).join(replacement);
  checkLength(text.length);
  return textIsSafe || replacementIsSafe ? new Markup(text) : text;
}
