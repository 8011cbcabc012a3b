import { mapAll } from "../../../rounds.ts";
import { isList, type Value } from "../../value.ts";
import { joined, toText, Walk } from "../print.ts";
import { asFunction, asInteger, asNumber, asText, compare, itemsOf, keyOf, mapOf, needs, same } from "../terms.ts";
import { Fn, Range, Tuple, truthy, tuple } from "../values.ts";
import { asDate } from "./dates.ts";
import type { Module } from "./module.ts";

export const ENUM = {
  "all?": (items, test?) => mapped(items, test).every(truthy),
  "any?": (items, test?) => mapped(items, test).some(truthy),
  at: (items, index, fallback?) => itemsOf(items).at(asInteger(index)) ?? fallback ?? null,
  chunk_every: (items, size) => chunksOf(itemsOf(items), asInteger(size)),
  concat: (first, second?) => (second === undefined ? itemsOf(first) : [first, second]).flatMap(itemsOf),
  count: (items, test?) => (test === undefined ? itemsOf(items) : filtered(items, test, true)).length,
  drop: (items, count) => splitAt(items, count)[asInteger(count) < 0 ? 0 : 1],
  drop_while: (items, test) => itemsOf(items).slice(countWhile(items, test)),
  each: (items, fn) => mapped(items, fn) && "ok",
  "empty?": (items) => itemsOf(items).length === 0,
  filter: (items, test) => filtered(items, test, true),
  find: (items, fallback, test?) => itemsOf(items).find(passes(test ?? fallback)) ?? (test ? fallback : null),
  find_index(items, test) {
    const index = itemsOf(items).findIndex(passes(test));
    return index === -1 ? null : index;
  },
  find_value: (items, fn) => mapped(items, fn).find(truthy) ?? null,
  flat_map: (items, fn) => mapped(items, fn).flatMap(itemsOf),
  frequencies: (items) => mapOf(groupsOf(items).map(([key, members]) => tuple(key, members.length))),
  group_by: (items, by, fn?) => mapOf(groupsOf(items, by).map(([key, members]) => tuple(key, mapped(members, fn)))),
  intersperse: (items, separator) => itemsOf(items).flatMap((item, index) => (index > 0 ? [separator, item] : [item])),
  into: (items, target, fn?) => collect(mapped(items, fn), target),
  join: (items, separator?) => joined(itemsOf(items), asText(separator ?? ""), new Walk(), toText),
  map: (items, fn) => mapped(items, fn),
  map_join: (items, separator, fn?) =>
    joined(mapped(items, fn ?? separator), fn === undefined ? "" : asText(separator), new Walk(), toText),
  max: (items, order?) => sorted(items, undefined, descending(order))[0] ?? null,
  max_by: (items, by, order?) => sorted(items, by, descending(order))[0] ?? null,
  "member?": (items, sought) => itemsOf(items).some((item) => same(item, sought)),
  min: (items, order?) => sorted(items, undefined, order)[0] ?? null,
  min_by: (items, by, order?) => sorted(items, by, order)[0] ?? null,
  reduce(items, start, fn?) {
    const [first = null, ...rest] = fn === undefined ? itemsOf(items) : [start, ...itemsOf(items)];
    return rest.reduce((sum, item) => asFunction(fn ?? start)(item, sum), first);
  },
  reject: (items, test) => filtered(items, test, false),
  reverse: (items) => itemsOf(items).toReversed(),
  slice: (items, start, count?) => sliceOf(itemsOf(items), start, count),
  sort: (items, order?) => sorted(items, undefined, order),
  sort_by: (items, by, order?) => sorted(items, by, order),
  split: (items, count) => tuple(...splitAt(items, count)),
  split_with: (items, test) => tuple(filtered(items, test, true), filtered(items, test, false)),
  sum: (items) => itemsOf(items).reduce((sum: number, item) => sum + asNumber(item), 0),
  take: (items, count) => splitAt(items, count)[asInteger(count) < 0 ? 1 : 0],
  take_while: (items, test) => itemsOf(items).slice(0, countWhile(items, test)),
  to_list: (items) => itemsOf(items),
  uniq: (items) => distinct(items),
  uniq_by: (items, by) => distinct(items, by),
  with_index: (items, offset?) =>
    mapAll(itemsOf(items), (item, index) =>
      offset instanceof Fn ? offset.call(item, index) : tuple(item, index + asInteger(offset ?? 0)),
    ),
  zip(first, second) {
    const others = itemsOf(second);
    return itemsOf(first)
      .slice(0, others.length)
      .map((item, index) => tuple(item, others[index] ?? null));
  },
} satisfies Module;

/** Adds items to a list, a string or a map. */
export function collect(items: readonly Value[], target: Value): Value {
  if (typeof target === "string") return target + toText(items);
  return isList(target) ? [...target, ...items] : mapOf([...itemsOf(target), ...items]);
}

export function distinct(items: Value, by?: Value): Value[] {
  return groupsOf(items, by).map(([, members]) => members[0] ?? null);
}

export function chunksOf(items: readonly Value[], size: number): Value[][] {
  if (size < 1) throw needs("a size of at least 1", size);
  return Array.from({ length: Math.ceil(items.length / size) }, (_, at) => items.slice(at * size, (at + 1) * size));
}

/** By a start and a count, or by a range. A negative index counts from the end. */
export function sliceOf<T>(items: readonly T[], start: Value, count: Value | undefined): T[] {
  const fromStart = (index: number): number => (index < 0 ? items.length + index : index);
  const first = Math.max(0, fromStart(start instanceof Range ? start.first : asInteger(start)));
  if (!(start instanceof Range)) return items.slice(first, first + asInteger(count));
  return items.slice(first, Math.max(0, fromStart(start.last) + 1)).filter((_, index) => index % start.step === 0);
}

function mapped(items: Value, fn: Value | undefined): readonly Value[] {
  if (fn === undefined) return itemsOf(items);
  const call = asFunction(fn);
  return mapAll(itemsOf(items), (item) => call(item));
}

function passes(test: Value): (item: Value) => boolean {
  return (item) => truthy(asFunction(test)(item));
}

function countWhile(items: Value, test: Value): number {
  const index = itemsOf(items).findIndex((item) => !passes(test)(item));
  return index === -1 ? itemsOf(items).length : index;
}

function filtered(items: Value, test: Value, wanted: boolean): Value[] {
  const all = itemsOf(items);
  const results = mapAll(all, passes(test));
  return all.filter((_, index) => results[index] === wanted);
}

function splitAt(items: Value, count: Value): [Value[], Value[]] {
  const all = itemsOf(items);
  return [all.slice(0, asInteger(count)), all.slice(asInteger(count))];
}

/** In the order that their keys first appear. */
function groupsOf(items: Value, by?: Value): [key: Value, members: Value[]][] {
  const all = itemsOf(items);
  const groups = new Map<string, [Value, Value[]]>();
  for (const [index, key] of mapped(all, by).entries()) {
    const name = `${typeof key} ${keyOf(key)}`;
    if (!groups.has(name)) groups.set(name, [key, []]);
    groups.get(name)?.[1].push(all[index] ?? null);
  }
  return [...groups.values()];
}

function sorted(items: Value, by: Value | undefined, order: Value | undefined): Value[] {
  const all = itemsOf(items);
  const keys = mapped(all, by);
  const comparison = comparisonFor(order ?? "asc");
  return [...all.keys()]
    .sort((a, b) => comparison(keys[a] ?? null, keys[b] ?? null))
    .map((index) => all[index] ?? null);
}

/** For `:asc`, `:desc`, a module such as `Date`, a tuple of the two, or a function. */
function comparisonFor(order: Value): (a: Value, b: Value) => number {
  if (order instanceof Fn) return (a, b) => Number(truthy(order.call(b, a))) - Number(truthy(order.call(a, b)));
  const words = (order instanceof Tuple ? order : [order]).map(asText);
  const sign = words.includes("desc") ? -1 : 1;
  const module = words.find((word) => word !== "asc" && word !== "desc");
  if (module === undefined) return (a, b) => sign * compare(a, b);
  if (!module.includes("Date")) throw needs(":asc, :desc, Date or DateTime as the order", module);
  return (a, b) => sign * compare(asDate(a), asDate(b));
}

function descending(module: Value | undefined): Value {
  return module === undefined ? "desc" : tuple("desc", module);
}
