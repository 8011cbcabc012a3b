import { SiteError } from "../../problem.ts";
import { cached } from "../../text/cache.ts";
import { optional, required } from "../arguments.ts";
import type { Call, Helpers } from "../engine.ts";
import { descend, float, integer, numberOf, type Value, WholeFloat } from "../value.ts";
import { count, misuse, onNumber, onValue } from "./define.ts";

export const FLOAT = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const LARGEST = 2n ** 63n - 1n;
export const PREFIXES = new Map([
  [2, /^(?:0b)+/],
  [8, /^(?:0o)+/],
  [16, /^(?:0x)+/],
]);

const ROUNDINGS = new Map<string, (number: number) => number>([
  ["common", (number) => Math.sign(number) * Math.round(Math.abs(number))],
  ["ceil", Math.ceil],
  ["floor", Math.floor],
]);

export const NUMBER_HELPERS: Helpers = {
  int: onValue((value, call) => {
    const fallback = optional(call, "integer", "default", 1) ?? 0;
    const base = count(call, "base", 2, 10);
    if (base < 2 || base > 36) throw misuse(call, "a `base` from 2 to 36", base);
    if (typeof value !== "string") return truncate(numberIn(call, value));
    const text = value.trim().replace(PREFIXES.get(base) ?? "", "");
    return parseInteger(text, base) ?? (text.includes(".") && FLOAT.test(text) ? truncate(Number(text)) : fallback);
  }),
  float: onValue((value, call) => {
    const fallback = optional(call, "number", "default", 1) ?? 0;
    if (typeof value !== "string") return float(numberIn(call, value));
    return finite(FLOAT.test(value.trim()) ? Number(value) : fallback);
  }),
  abs: onValue((value, call) => {
    if (typeof value === "bigint") return value < 0 ? -value : value;
    const size = Math.abs(required(call, "number", "value", 0));
    return value instanceof WholeFloat ? float(size) : size;
  }),
  round: onNumber((number, call) => {
    const method = optional(call, "string", "method", 1) ?? "common";
    const round = ROUNDINGS.get(method);
    if (!round) throw misuse(call, 'the `method` "common", "ceil" or "floor"', method);
    const scale = 10 ** (optional(call, "integer", "precision", 2) ?? 0);
    return finite(round(number * scale) / scale);
  }),
  pluralize: onNumber((number, call) => {
    const singular = optional(call, "string", "singular", 1) ?? "";
    const plural = optional(call, "string", "plural", 2) ?? "s";
    return Math.abs(number) === 1 ? singular : plural;
  }),
  filesizeformat: onValue((_, call) => fileSize(count(call, "value", 0), optional(call, "boolean", "binary", 1))),
  num_format: onValue((value, call) => {
    const locale = optional(call, "string", "locale", 1) ?? descend(call.variables.get("config"), ["default_language"]);
    const format = numberFormat(typeof locale === "string" ? locale : "en");
    return format.format(typeof value === "bigint" ? value : required(call, "integer", "value", 0));
  }),
};

function numberIn(call: Call, value: Value): number {
  const number = numberOf(value);
  if (number === undefined) throw misuse(call, "a string or a number", value);
  return number;
}

/** JSON has no infinity, so Tera makes it null. */
function finite(number: number): Value {
  return Number.isFinite(number) ? float(number) : null;
}

function truncate(number: number): number | bigint {
  if (Number.isNaN(number)) return 0;
  if (Math.abs(number) < 2 ** 63) return integer(BigInt(Math.trunc(number)));
  return number > 0 ? LARGEST : -LARGEST - 1n;
}

export function parseInteger(text: string, base: number): number | bigint | undefined {
  if (!/^[+-]?[\da-z]+$/i.test(text)) return undefined;
  let total = 0n;
  for (const character of text.replace(/^[+-]/, "")) {
    const digit = Number.parseInt(character, base);
    if (Number.isNaN(digit)) return undefined;
    total = total * BigInt(base) + BigInt(text.startsWith("-") ? -digit : digit);
    if (BigInt.asIntN(64, total) !== total) return undefined;
  }
  return integer(total);
}

/** Tera 1 counts in steps of 1024 even where it writes kB. */
export function fileSize(bytes: number, binary = false, step = 1024): string {
  const units = binary ? ["B", "KiB", "MiB", "GiB", "TiB", "PiB"] : ["B", "kB", "MB", "GB", "TB", "PB"];
  const power = Math.max(
    0,
    units.findLastIndex((_, index) => bytes >= step ** index),
  );
  const size = bytes / step ** power;
  return `${Number.isInteger(size) ? size : size.toFixed(2)} ${units[power]}`;
}

/** English stands in for a language that the runtime lacks, so that what passes the build cannot fail in the Worker. */
const numberFormat = cached((locale) => {
  if (!/^[a-z]{2,3}(?:[-_][A-Z][a-z]{3})?(?:[-_](?:[A-Z]{2}|\d{3}))?$/.test(locale)) {
    throw new SiteError({ cause: `"${locale}" is not a locale`, remedy: 'Use a name such as "fr" or "en-IN"' });
  }
  return new Intl.NumberFormat([locale.replaceAll("_", "-"), "en"], { numberingSystem: "latn", useGrouping: "always" });
});
