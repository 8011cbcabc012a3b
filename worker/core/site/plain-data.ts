/** Between the values of templates and the plain JavaScript that a site's own code takes and gives. */

import { LIMITS } from "../limits.ts";
import { SiteError } from "../problem.ts";
import { type Dict, isDict, isList, type Value, WholeFloat } from "../templates/value.ts";
import type { Data } from "./code.ts";
import { isOtherwiseSpelt, snakeCase } from "./snake-case.ts";

/** The lazy map behind each object that stands for one. */
const origins = new WeakMap<object, Dict>();

/** A copy that the code may change. A page's fields are read when the code asks, so it loads no more than it uses. */
export function toData(root: Value): Data {
  // A list can hold another twice, and so stand for billions of values in a few steps.
  const copies = new Map<object, Data>();
  const convert = (value: Value): Data => {
    if (value instanceof WholeFloat) return value.value;
    if (!isList(value) && !isDict(value)) return typeof value === "bigint" ? Number(value) : value;
    if (!copies.has(value)) copies.set(value, isList(value) ? value.map(convert) : objectOf(value, convert));
    return copies.get(value) as Data;
  };
  return convert(root);
}

export function fromData(data: unknown, depth = 0): Value {
  if (data === null || data === undefined) return null;
  if (typeof data === "function" || typeof data === "symbol") throw notData(`a ${typeof data}`);
  if (typeof data !== "object") return data as string | number | bigint | boolean;
  if (data instanceof Promise) throw notData("a promise");
  if (depth > LIMITS.nesting) throw notData(`a value that holds itself, or has over ${LIMITS.nesting} levels`);
  if (data instanceof Date || data instanceof URL) return data.toJSON();
  const convert = (item: unknown): Value => fromData(item, depth + 1);
  if (Array.isArray(data) || data instanceof Set) return Array.from(data, convert);
  const origin = origins.get(data);
  if (origin) return lazyDict(data, origin, convert);
  const entries: [unknown, unknown][] = data instanceof Map ? [...data] : Object.entries(data);
  return new Map(entries.map(([key, item]) => [String(key), convert(item)]));
}

type DataObject = { [key: string]: Data };

function objectOf(map: Dict, convert: (value: Value) => Data): DataObject {
  if (!(map instanceof Map)) return withAliases(lazyObject(map), map);
  return withAliases(Object.fromEntries(Array.from(map, ([key, item]) => [key, convert(item)])), map);
}

/** Where the map answers to a key in snake_case too, so does its object. Loops and JSON meet the key once. */
function withAliases(object: DataObject, map: Dict): DataObject {
  for (const key of Object.keys(object).filter(isOtherwiseSpelt)) {
    const alias = snakeCase(key);
    if (Object.hasOwn(object, alias) || map.get(alias) === undefined) continue;
    const set = (value: Data): void => {
      object[key] = value;
    };
    Object.defineProperty(object, alias, { get: () => object[key], set, configurable: true });
  }
  return object;
}

function lazyObject(map: Dict): DataObject {
  const object = {};
  for (const key of map.keys()) {
    const set = (value: Data): Data => {
      Object.defineProperty(object, key, { value, writable: true });
      return value;
    };
    const get = (): Data => set(toData(map.get(key) ?? null));
    Object.defineProperty(object, key, { get, set, enumerable: true, configurable: true });
  }
  origins.set(object, map);
  return object;
}

/** What the code read or wrote comes from its object. The rest stays unread. */
function lazyDict(object: object, origin: Dict, convert: (item: unknown) => Value): Dict {
  return {
    keys: () => Object.keys(object),
    get(key) {
      const field = Object.getOwnPropertyDescriptor(object, key);
      return field && "value" in field ? convert(field.value) : origin.get(key);
    },
  };
}

function notData(what: string): SiteError {
  return new SiteError({
    cause: `The site's code gave ${what}, which templates cannot use`,
    remedy: "Give strings, numbers, booleans, dates, arrays and objects. Helpers and plugins cannot be async",
  });
}
