/** Elixir's order of all values, and its ways to read them as lists and maps. */

import { SiteError } from "../../problem.ts";
import { type Dict, entriesOf, isDict, isList, numberOf, type Value } from "../value.ts";
import { describeTerm, inspect, Walk } from "./print.ts";
import { DateValue, Fn, isKeywords, isMap, Range, TermMap, Tuple, tuple } from "./values.ts";

/** Negative, zero or positive. Numbers come first, then `nil` and booleans, tuples, maps, lists and strings. */
export function compare(left: Value, right: Value, walk = new Walk()): number {
  walk.step();
  if (left === right) return 0;
  const rank = rankOf(left) - rankOf(right);
  if (rank !== 0) return rank;
  if (isList(left) && isList(right)) {
    if (left instanceof Tuple && left.length !== right.length) return left.length - right.length;
    for (let index = 0; index < Math.min(left.length, right.length); index++) {
      const order = compare(left[index] ?? null, right[index] ?? null, walk);
      if (order !== 0) return order;
    }
    return left.length - right.length;
  }
  if (left instanceof DateValue && right instanceof DateValue) return left.moment.seconds - right.moment.seconds;
  if (isDict(left) && isDict(right)) return compare(contentsOf(left), contentsOf(right), walk);
  const [a, b] = [left, right].map((value) => numberOf(value) ?? String(value ?? "nil")) as [string, string];
  return Number(a > b) - Number(a < b);
}

export function same(left: Value, right: Value): boolean {
  return compare(left, right) === 0;
}

function rankOf(value: Value): number {
  if (typeof value === "string") return 5;
  if (isList(value)) return value instanceof Tuple ? 2 : 4;
  if (isDict(value)) return 3;
  return numberOf(value) === undefined ? 1 : 0;
}

/** A page stands for itself by its file, as its fields lead on to every other page. */
function contentsOf(map: Dict): Value {
  if (map instanceof Map) return itemsOf(map);
  return isMap(map) ? (map.get("input_path") ?? itemsOf(map)) : inspect(map);
}

/** What `for` and `Enum` go through. A map gives tuples, in the order of its keys. */
export function itemsOf(value: Value | undefined): readonly Value[] {
  if (isList(value)) return value;
  if (value instanceof Range) return Array.from({ length: value.size }, (_, index) => value.first + index * value.step);
  if (!isMap(value)) throw needs("a list, a range or a map", value);
  const terms = value instanceof TermMap ? value.terms : undefined;
  return entriesOf(value)
    .map(([key, item]) => tuple(terms?.has(key) ? (terms.get(key) ?? null) : key, item))
    .sort(([a = null], [b = null]) => compare(a, b));
}

/** The string that a map holds a key under. */
export function keyOf(term: Value): string {
  return typeof term === "string" ? term : inspect(term);
}

export function mapOf(pairs: readonly Value[]): TermMap {
  const map = new TermMap();
  for (const pair of pairs) {
    if (!isList(pair) || pair.length !== 2) throw needs("tuples of a key and a value", pair);
    const [term = null, item = null] = pair;
    map.set(keyOf(term), item);
    if (typeof term !== "string") map.terms.set(keyOf(term), term);
  }
  return map;
}

/** `container[key]`. Undefined where there is no such key. */
export function lookUp(container: Value | undefined, key: Value): Value | undefined {
  if (container === null) return undefined;
  if (isDict(container)) return container.get(keyOf(key));
  if (isKeywords(container)) return container.find(([name]) => name === key)?.[1];
  throw needs("a map or a keyword list", container);
}

/** An argument of the wrong type. The caller of the function adds its name. */
export class Misuse extends SiteError {}

export function needs(what: string, got: Value | undefined): Misuse {
  return new Misuse({ cause: `Expected ${what}, but got ${describeTerm(got)}` });
}

export function asText(value: Value | undefined): string {
  if (typeof value === "string") return value;
  throw needs("a string", value);
}

export function asNumber(value: Value | undefined): number {
  const number = numberOf(value);
  if (number === undefined) throw needs("a number", value);
  return number;
}

export function asInteger(value: Value | undefined): number {
  if (typeof value === "number" && Number.isInteger(value)) return value;
  throw needs("an integer", value);
}

export function asList(value: Value | undefined): readonly Value[] {
  if (isList(value)) return value;
  throw needs("a list", value);
}

export function asFunction(value: Value | undefined): Fn["call"] {
  if (value instanceof Fn) return value.call;
  throw needs("a function", value);
}
