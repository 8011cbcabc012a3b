import { SiteError } from "../../../problem.ts";
import { mapAll } from "../../../rounds.ts";
import type { Value } from "../../value.ts";
import { inspect } from "../print.ts";
import { asFunction, asList, itemsOf, lookUp, mapOf, same } from "../terms.ts";
import { tuple } from "../values.ts";
import type { Module } from "./module.ts";

/** What maps and keyword lists share. */
export const KEYWORD: Module = {
  fetch(map, key) {
    const value = lookUp(map, key);
    return value === undefined ? "error" : tuple("ok", value);
  },
  "fetch!"(map, key) {
    const value = lookUp(map, key);
    if (value === undefined) throw new SiteError({ cause: `There is no key ${inspect(key)}` });
    return value;
  },
  get(map, key, fallback?) {
    const value = lookUp(map, key);
    return value === undefined ? (fallback ?? null) : value;
  },
  "has_key?": (map, key) => lookUp(map, key) !== undefined,
  keys: (map) => itemsOf(map).map((pair) => asList(pair)[0] ?? null),
  values: (map) => itemsOf(map).map((pair) => asList(pair)[1] ?? null),
};

export const MAP: Module = {
  ...KEYWORD,
  delete: (map, key) => withKeys(map, [key], false),
  drop: (map, keys) => withKeys(map, asList(keys), false),
  merge: (map, other) => mapOf([...itemsOf(map), ...itemsOf(other)]),
  new: (items?, fn?) => mapOf(mapAll(itemsOf(items ?? []), (item) => (fn === undefined ? item : asFunction(fn)(item)))),
  put: (map, key, value) => mapOf([...itemsOf(map), tuple(key, value)]),
  put_new: (map, key, value) => mapOf([tuple(key, value), ...itemsOf(map)]),
  take: (map, keys) => withKeys(map, asList(keys), true),
  to_list: (map) => itemsOf(map),
  update(map, key, fallback, fn) {
    const value = lookUp(map, key);
    return mapOf([...itemsOf(map), tuple(key, value === undefined ? fallback : asFunction(fn)(value))]);
  },
};

function withKeys(map: Value, keys: readonly Value[], wanted: boolean): Value {
  return mapOf(itemsOf(map).filter((pair) => keys.some((key) => same(key, asList(pair)[0] ?? null)) === wanted));
}
