import { LIMITS } from "../../limits.ts";
import { SiteError } from "../../problem.ts";
import { mapAll } from "../../rounds.ts";
import { describe, optional, required } from "../arguments.ts";
import { equal } from "../compare.ts";
import type { Call, Helpers } from "../engine.ts";
import { toJson } from "../json.ts";
import { printAll } from "../print.ts";
import { descend, isDict, isList, LoopedMap, numberOf, type Value } from "../value.ts";
import { count, misuse, onArray, onValue } from "./define.ts";
import { withControlCharacters } from "./strings.ts";

const SURROGATE_PAIR = /[\ud800-\udbff][\udc00-\udfff]/g;
const ATTRIBUTE_STEP = /"([^"]*)"|'([^']*)'|[^.[\]"']+/g;

export const ARRAY_HELPERS: Helpers = {
  length: onValue((value, call) => {
    if (isList(value)) return value.length;
    if (typeof value === "string") return value.length - (value.match(SURROGATE_PAIR)?.length ?? 0);
    if (!isDict(value)) throw misuse(call, "an array, a map or a string", value);
    return value instanceof Map ? value.size : [...value.keys()].length;
  }),
  reverse: onValue((value, call) => {
    if (typeof value === "string") return [...value].reverse().join("");
    if (!isList(value)) throw misuse(call, "an array or a string", value);
    return value.toReversed();
  }),
  first: onArray((items) => itemAt(items, 0)),
  last: onArray((items) => itemAt(items, -1)),
  nth: onArray((items, call) => (items.length === 0 ? "" : itemAt(items, count(call, "n", 1)))),
  join: onArray((items, call) => printAll(items, withControlCharacters(optional(call, "string", "sep", 1) ?? ""))),
  slice: onArray((items, call) => {
    if (items.length === 0) return items;
    const start = optional(call, "number", "start", 1) ?? 0;
    const end = optional(call, "number", "end", 2) ?? items.length;
    return items.slice(Math.floor(start), Math.floor(end));
  }),
  concat: onArray((items, call) => {
    const more = required(call, "value", "with", 1);
    const added = isList(more) ? more : [more];
    checkItemCount(items.length + added.length);
    return items.concat(added);
  }),
  map: onArray((items, call) => attributes(items, call, true).filter((value) => value !== undefined && value !== null)),
  filter: onArray((items, call) => {
    const values = attributes(items, call, true);
    const wanted = (call.filter ? call.named.get("value") : undefined) ?? call.positional[2] ?? null;
    return items.filter((_, index) =>
      wanted === null ? (values[index] ?? null) !== null : equal(values[index], wanted),
    );
  }),
  group_by: onArray((items, call) => {
    const groups = new LoopedMap();
    attributes(items, call, true).forEach((value, index) => {
      if (value === undefined || value === null) return;
      const key = typeof value === "string" ? value : toJson(value);
      if (!groups.has(key)) groups.set(key, []);
      (groups.get(key) as Value[]).push(items[index] as Value);
    });
    return groups;
  }),
  sort: onArray((items, call) => {
    const values = attributes(items, call, false);
    const keys = values.map((value) => comparable(call, value, values[0]));
    const order = keys.map((_, index) => index);
    order.sort((left, right) => compare(keys[left] as Key, keys[right] as Key));
    return order.map((index) => items[index] as Value);
  }),
  unique: onArray((items, call) => {
    const values = attributes(items, call, false);
    const exact = optional(call, "boolean", "case_sensitive", 2);
    const seen = new Set<Key>();
    return items.filter((_, index) => {
      const value = values[index];
      if (value === undefined && index > 0) return false;
      if (isList(value)) throw misuse(call, "strings, numbers or booleans", value);
      const key = comparable(call, typeof value === "string" && !exact ? value.toLowerCase() : value, values[0]);
      return !seen.has(key) && seen.add(key);
    });
  }),
};

export function checkItemCount(length: number): void {
  if (length <= LIMITS.steps) return;
  throw new SiteError({ cause: `The array grows past the limit of ${LIMITS.steps.toLocaleString("en")} items` });
}

/** Tera gives an empty string where there is no such item. */
function itemAt(items: readonly Value[], index: number): Value {
  const item = items.at(index);
  return item === undefined ? "" : item;
}

/** Each item's value at the path in `attribute`, such as "extra.year". */
function attributes(items: readonly Value[], call: Call, isRequired: boolean): (Value | undefined)[] {
  if (items.length === 0) return [];
  const path = (isRequired ? required : optional)(call, "string", "attribute", 1) ?? "";
  const keys = Array.from(path.matchAll(ATTRIBUTE_STEP), ([plain, double, single]) => double ?? single ?? plain);
  return mapAll(items, (item) => descend(item, keys));
}

type Key = string | number;

/** All values must be of the first one's type. Arrays count by their length. */
function comparable(call: Call, value: Value | undefined, first: Value | undefined): Key {
  if (value === undefined) {
    const attribute = optional(call, "string", "attribute", 1);
    throw new SiteError({
      cause: `\`${call.name}\` met an item that has no \`${attribute}\``,
      remedy: `Leave those out first, with \`filter(attribute="${attribute}")\``,
    });
  }
  if (typeof value === "string" && typeof first === "string") return inCodePointOrder(value);
  if (typeof value === "boolean" && typeof first === "boolean") return Number(value);
  if (isList(value) && isList(first)) return value.length;
  const number = numberOf(value);
  if (number !== undefined && numberOf(first) !== undefined) return number;
  const other = value === first ? "anything" : describe(first ?? null);
  throw new SiteError({ cause: `\`${call.name}\` cannot compare ${describe(value)} with ${other}` });
}

/** A string that `<` puts where Rust would put the original: UTF-16 has emoji before full-width letters. */
export function inCodePointOrder(text: string): string {
  return text.replace(/[\ud800-\udbff]/g, "\uffff$&");
}

function compare(left: Key, right: Key): number {
  return left < right ? -1 : Number(left > right);
}
