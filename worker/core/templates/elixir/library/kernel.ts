import { utf8ToBytes } from "@noble/hashes/utils.js";
import { LIMITS } from "../../../limits.ts";
import { SiteError } from "../../../problem.ts";
import { float, isDict, isList, numberOf, type Value } from "../../value.ts";
import { inspect, toText } from "../print.ts";
import { asFunction, asInteger, asList, asNumber, asText, compare, itemsOf, lookUp, needs } from "../terms.ts";
import { Fn, Regex, Tuple, truthy, tuple } from "../values.ts";
import { asDate } from "./dates.ts";
import type { Module } from "./module.ts";

export const KERNEL: Module = {
  abs: (number) => Math.abs(asNumber(number)),
  apply: (fn, args) => asFunction(fn)(...asList(args)),
  byte_size: (text) => utf8ToBytes(asText(text)).length,
  ceil: (number) => Math.ceil(asNumber(number)),
  div: (number, by) => Math.trunc(asInteger(number) / divisor(by)),
  elem: (items, index) => itemAt(items, asInteger(index)),
  floor: (number) => Math.floor(asNumber(number)),
  get_in: (map, keys) => asList(keys).reduce((inner, key) => lookUp(inner, key) ?? null, map),
  hd: (list) => itemAt(list, 0),
  inspect: (value, _options?) => inspect(value),
  is_binary: (value) => typeof value === "string",
  is_boolean: (value) => typeof value === "boolean",
  is_function: (value) => value instanceof Fn,
  is_integer: (value) => Number.isInteger(value),
  is_list: (value) => isList(value) && !(value instanceof Tuple),
  is_map: (value) => isDict(value),
  is_nil: (value) => value === null,
  is_number: (value) => numberOf(value) !== undefined,
  is_tuple: (value) => value instanceof Tuple,
  length: (list) => asList(list).length,
  map_size: (map) => itemsOf(map).length,
  max: (a, b) => (compare(a, b) >= 0 ? a : b),
  min: (a, b) => (compare(a, b) <= 0 ? a : b),
  raise(message) {
    throw new SiteError({ cause: toText(message) });
  },
  rem: (number, by) => asInteger(number) % divisor(by),
  round: (number) => Math.sign(asNumber(number)) * Math.round(Math.abs(asNumber(number))),
  sigil_D: (text, _modifiers) => asDate(text),
  sigil_N: (text, _modifiers) => asDate(text),
  sigil_U: (text, _modifiers) => asDate(text),
  sigil_r: regex,
  sigil_R: regex,
  sigil_w: words,
  sigil_W: words,
  // biome-ignore lint/suspicious/noThenProperty: it is Elixir's name, and this table is never awaited
  then: (value, fn) => asFunction(fn)(value),
  tl: (list) => asList(list).slice(1),
  to_string: (value) => toText(value),
  trunc: (number) => Math.trunc(asNumber(number)),
};

export const INTEGER: Module = {
  parse(text) {
    const [, digits, rest = ""] = /^([+-]?\d+)(.*)$/s.exec(asText(text)) ?? [];
    return digits ? tuple(Number(digits), rest) : "error";
  },
  to_string: (number) => String(asInteger(number)),
};

export const FLOAT: Module = {
  ceil: (number) => float(Math.ceil(asNumber(number))),
  floor: (number) => float(Math.floor(asNumber(number))),
  round: (number, digits?) => float(Number(asNumber(number).toFixed(asInteger(digits ?? 0)))),
  to_string: (number) => toText(number),
};

/** What the code that Slime writes calls. */
export const SLIME: Module = {
  attribute(value, name) {
    if (!truthy(value)) return "";
    return value === true ? ` ${name}` : ` ${name}="${attributeText(value)}"`;
  },
  attribute_text: attributeText,
};

/** Slime escapes nothing, but a quote would end the attribute. */
function attributeText(value: Value): string {
  return (isList(value) ? value.map((item) => toText(item)).join(" ") : toText(value)).replaceAll('"', "&quot;");
}

export function checkCount(count: number): number {
  if (count > LIMITS.steps) throw needs(`a count of at most ${LIMITS.steps.toLocaleString("en")}`, count);
  return count;
}

function itemAt(items: Value, index: number): Value {
  const item = asList(items)[index];
  if (item === undefined) throw new SiteError({ cause: `There is no item ${index} in ${inspect(items).slice(0, 40)}` });
  return item;
}

function divisor(value: Value): number {
  if (value === 0) throw new SiteError({ cause: "Cannot divide by zero" });
  return asInteger(value);
}

function regex(source: Value, modifiers: Value): Regex {
  return new Regex(asText(source), asText(modifiers));
}

function words(text: Value, _modifiers: Value): string[] {
  return asText(text).match(/\S+/g) ?? [];
}
