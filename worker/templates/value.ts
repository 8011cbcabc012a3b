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
}

export class WholeFloat {
  constructor(readonly value: number) {}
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
  return Array.from(map.keys(), (key) => [key, map.get(key) ?? null]);
}
