import { required } from "../../arguments.ts";
import type { Call } from "../../engine.ts";
import { misuse } from "../../helpers/define.ts";
import { print } from "../../print.ts";
import { numberOf, type Value } from "../../value.ts";
import { quoted } from "../print.ts";
import { kindOf } from "../values.ts";

/** Rust's format specification. Tera allows no number above 100 in it. */
const SPEC =
  /^(?:(?<fill>.)?(?<align>[<^>]))?(?<sign>[+-])?#?(?<zero>0)?(?<width>100|\d\d?)?(?:\.(?<precision>100|\d\d?))?(?<debug>\?)?$/su;

/** The `format` filter: `{{ price | format(spec=">8.2") }}`. */
export function format(value: Value, call: Call): string {
  const written = required(call, "string", "spec", 1);
  const spec = SPEC.exec(written)?.groups;
  if (!spec) throw misuse(call, 'a `spec` such as ".2", "05" or ">10"', written);
  const number = numberOf(value);
  if (typeof value === "object" && number === undefined) throw misuse(call, "a string, a number or a boolean", value);

  let text = spec.debug ? quoted(value) : print(value);
  if (spec.precision !== undefined) text = withPrecision(value, text, Number(spec.precision));
  if (number !== undefined && spec.sign === "+" && !text.startsWith("-")) text = `+${text}`;
  const room = Math.max(0, Number(spec.width ?? 0) - [...text].length);
  if (number !== undefined && spec.zero) return text.replace(/^[+-]?/, `$&${"0".repeat(room)}`);
  const align = spec.align ?? (number === undefined ? "<" : ">");
  const before = Math.floor((room * "<^>".indexOf(align)) / 2);
  const fill = spec.fill ?? " ";
  return fill.repeat(before) + text + fill.repeat(room - before);
}

/** A float's decimals, or the most characters of a string. */
function withPrecision(value: Value, text: string, precision: number): string {
  const kind = kindOf(value);
  if (kind === "integer") return text;
  if (kind !== "float") return [...text].slice(0, precision).join("");
  const number = numberOf(value) as number;
  // `toFixed` rounds an exact half away from zero, and Rust to the even digit.
  const [, kept = ""] = new RegExp(`^(-?\\d+\\.\\d{${precision}})50*$`).exec(number.toFixed(100)) ?? [];
  return /[02468]\.?$/.test(kept) ? kept.replace(/\.$/, "") : number.toFixed(precision);
}
