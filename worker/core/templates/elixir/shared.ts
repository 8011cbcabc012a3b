/** Between Elixir's values and those that helpers and other engines know. */

import { isList, type Value } from "../value.ts";
import { Walk } from "./print.ts";
import { itemsOf } from "./terms.ts";
import { DateValue, isKeywords, Range, TermMap } from "./values.ts";

const originals = new WeakMap<object, Value>();

/** A keyword list becomes a map, a range or a tuple a list, and a date text. */
export function shared(value: Value, walk = new Walk()): Value {
  walk.step();
  if (value instanceof DateValue) return value.iso;
  let copy: Value;
  if (value instanceof Range) copy = itemsOf(value);
  else if (hasKeywords(value) || value instanceof TermMap) {
    copy = new Map([...value].map(([key, item]) => [key, shared(item, walk)]));
  } else if (isList(value)) copy = value.map((item) => shared(item, walk));
  else return value;
  originals.set(copy, value);
  return copy;
}

/** What `shared` was given, so that an argument of `include` arrives as it was passed. */
export function unshared(value: Value): Value {
  return typeof value === "object" && value !== null ? (originals.get(value) ?? value) : value;
}

export function hasKeywords(value: Value): value is readonly (readonly [string, Value])[] {
  return isKeywords(value) && value.length > 0;
}
