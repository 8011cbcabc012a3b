import { mapAll } from "../rounds.ts";

/**
 * What templates compute with. A `number` is an integer when it is whole and a float otherwise;
 * `WholeFloat` is a float such as 2.0, and `bigint` an integer too large for a `number`.
 */
export type Value = null | boolean | number | bigint | WholeFloat | string | readonly Value[] | Dict;

/** An ordered map. A `Map` is one; pages and sections are lazy ones, whose `get` may throw `PENDING`. */
export interface Dict {
  get(key: string): Value | undefined;
  keys(): Iterable<string>;
  /** What printing it gives, where that is more useful than "[object]". */
  readonly text?: string;
  /** Whether a Mustache section loops over it, as `key` and `value`, rather than entering it. */
  readonly looped?: boolean;
}

export class LoopedMap extends Map<string, Value> {
  readonly looped = true;
}

export class WholeFloat {
  /** A float that must print as it was written, such as "1.10", has a `spelling` and need not be whole. */
  constructor(
    readonly value: number,
    readonly spelling?: string,
  ) {}
}

export function float(value: number): number | WholeFloat {
  return Number.isInteger(value) ? new WholeFloat(value) : value;
}

export function isList(value: Value | undefined): value is readonly Value[] {
  return Array.isArray(value);
}

export function isDict(value: Value | undefined): value is Dict {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof WholeFloat);
}

/** A map with the given fields. Only for keys written in our source: an object reorders keys such as "2024". */
export function dict(fields: Record<string, Value>): Map<string, Value> {
  return new Map(Object.entries(fields));
}

export function entriesOf(map: Dict): [string, Value][] {
  return mapAll([...map.keys()], (key) => [key, map.get(key) ?? null]);
}

/** Undefined for what is no number. */
export function numberOf(value: Value | undefined): number | undefined {
  if (typeof value === "number") return value;
  if (value instanceof WholeFloat) return value.value;
  return typeof value === "bigint" ? Number(value) : undefined;
}

export function integer(value: bigint): number | bigint {
  return Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

/** A map's field, or an array's item. Nothing else has members, so no key leads into JavaScript. */
export function member(value: Value | undefined, key: string): Value | undefined {
  if (typeof value !== "object" || value === null || value instanceof WholeFloat) return undefined;
  if (!isList(value)) return value.get(key);
  return /^(?:0|[1-9]\d*)$/.test(key) ? value[Number(key)] : undefined;
}

export function descend(value: Value | undefined, keys: readonly string[]): Value | undefined {
  let found = value;
  for (let index = 0; index < keys.length && found !== undefined; index++) found = member(found, keys[index] as string);
  return found;
}
