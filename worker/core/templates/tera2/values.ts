/** The values that only Tera 2 has. To code that does not know them, they are maps that print as their text. */

import { describe as describePlain } from "../arguments.ts";
import { type Dict, entriesOf, isList, LoopedMap, type Value, WholeFloat } from "../value.ts";

/** A string that is safe: it is not escaped when it is printed. */
export class Markup implements Dict {
  constructor(readonly text: string) {}

  get(): undefined {
    return undefined;
  }

  keys(): string[] {
    return [];
  }
}

/** It can be assigned, passed on and compared, but not printed. */
export const UNDEFINED: Dict = { text: "", get: () => undefined, keys: () => [] };

export type Key = string | number | bigint | boolean;

/** A map whose keys may be integers or booleans. It holds them as text, and remembers what they were. */
export class KeyedMap extends LoopedMap {
  readonly typedKeys = new Map<string, Key>();

  put(key: Key, value: Value): void {
    if (typeof key !== "string") this.typedKeys.set(String(key), key);
    this.set(String(key), value);
  }
}

export type Kind = "undefined" | "none" | "bool" | "integer" | "float" | "string" | "array" | "map";

export function kindOf(value: Value): Kind {
  if (typeof value === "string" || value instanceof Markup) return "string";
  if (typeof value === "boolean") return "bool";
  if (typeof value === "bigint" || Number.isInteger(value)) return "integer";
  if (typeof value === "number" || value instanceof WholeFloat) return "float";
  if (value === null) return "none";
  if (value === UNDEFINED) return "undefined";
  return isList(value) ? "array" : "map";
}

export function isMap(value: Value): value is Dict {
  return kindOf(value) === "map";
}

/** Undefined for what is no string. */
export function textOf(value: Value | undefined): string | undefined {
  if (value instanceof Markup) return value.text;
  return typeof value === "string" ? value : undefined;
}

/** Text that is as safe as `origin`. */
export function asSafeAs(origin: Value | undefined, text: string): Value {
  return origin instanceof Markup ? new Markup(text) : text;
}

/** Undefined for what cannot be a key. */
export function keyOf(value: Value): Key | undefined {
  const kind = kindOf(value);
  return kind === "integer" || kind === "bool" ? (value as Key) : textOf(value);
}

/** The key that a map holds as `name`. */
export function typedKey(map: Dict, name: string): Key {
  return map instanceof KeyedMap ? (map.typedKeys.get(name) ?? name) : name;
}

export function valueAt(map: Dict, key: Key): Value | undefined {
  return typedKey(map, String(key)) === key ? map.get(String(key)) : undefined;
}

export function pairsOf(map: Dict): [Key, Value][] {
  return entriesOf(map).map(([name, value]) => [typedKey(map, name), value]);
}

/** A value as shared helpers take it: safe strings are strings, and undefined is null, at any depth. */
export function plain(root: Value): Value {
  if (typeof root !== "object") return root;
  // A list can hold another twice, and so stand for billions of values in a few steps.
  const copies = new Map<Value, Value>();
  const convert = (value: Value): Value => {
    if (value instanceof Markup) return value.text;
    if (value === UNDEFINED) return null;
    // Only what a template has built can hold such values.
    if (!isList(value) && !(value instanceof KeyedMap)) return value;
    if (!copies.has(value)) copies.set(value, isList(value) ? value.map(convert) : copyOf(value));
    return copies.get(value) as Value;
  };
  const copyOf = (map: KeyedMap): Dict => new LoopedMap(Array.from(map, ([name, item]) => [name, convert(item)]));
  return convert(root);
}

export function describe(value: Value): string {
  if (value === UNDEFINED || value === null) return kindOf(value);
  return describePlain(textOf(value) ?? value);
}
