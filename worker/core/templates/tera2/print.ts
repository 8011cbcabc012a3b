import { escapeHtml } from "../../text/escape.ts";
import { joined } from "../print.ts";
import { isList, numberOf, type Value, WholeFloat } from "../value.ts";
import { kindOf, Markup, pairsOf, textOf } from "./values.ts";

const ESCAPES: Record<string, string> = {
  '"': '\\"',
  "\\": "\\\\",
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
  "\0": "\\0",
};

/** A value as Tera 2 shows it: none is nothing, 2.0 is "2.0", an array is `["a", 1]` and a map `{"k": 1}`. */
export function print(value: Value): string {
  if (typeof value === "string") return value;
  if (value instanceof WholeFloat && value.spelling) return value.spelling;
  if (typeof value === "number" || value instanceof WholeFloat) {
    return kindOf(value) === "float" ? printFloat(numberOf(value) as number) : String(value);
  }
  if (typeof value !== "object") return String(value);
  if (value === null) return "";
  if (isList(value)) return `[${joined(value, quoted, ", ")}]`;
  return value.text ?? `{${joined(pairsOf(value), ([key, item]) => `${quoted(key)}: ${quoted(item)}`, ", ")}}`;
}

export function printEscaped(value: Value): string {
  return value instanceof Markup ? value.text : escapeHtml(print(value));
}

/** As `print`, but a string is in quotes, with Rust's escapes. */
export function quoted(value: Value): string {
  const text = textOf(value)?.replace(
    /(?! )["\\\p{C}\p{Z}\p{Grapheme_Extend}]/gu,
    (character) => ESCAPES[character] ?? `\\u{${character.codePointAt(0)?.toString(16)}}`,
  );
  return text === undefined ? print(value) : `"${text}"`;
}

function printFloat(number: number): string {
  if (!Number.isFinite(number)) return String(number).replace("Infinity", "inf");
  if (number === 0) return Object.is(number, -0) ? "-0.0" : "0.0";
  if (Math.abs(number) >= 1e16 || Math.abs(number) < 1e-4) return number.toExponential().replace("+", "");
  return Number.isInteger(number) ? number.toFixed(1) : String(number);
}
