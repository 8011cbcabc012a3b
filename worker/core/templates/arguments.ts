import { SiteError } from "../problem.ts";
import type { Call } from "./engine.ts";
import { toJson } from "./json.ts";
import { type Dict, isDict, isList, numberOf, type Value, WholeFloat } from "./value.ts";

interface Types {
  value: Value;
  string: string;
  integer: number;
  number: number;
  boolean: boolean;
  array: readonly Value[];
  map: Dict;
}

const CASTS: { [T in keyof Types]: (value: Value) => Types[T] | undefined } = {
  value: (value) => value,
  string: (value) => (typeof value === "string" ? value : undefined),
  integer: (value) => (typeof value === "number" && Number.isInteger(value) ? value : undefined),
  number: numberOf,
  boolean: (value) => (typeof value === "boolean" ? value : undefined),
  array: (value) => (isList(value) ? value : undefined),
  map: (value) => (isDict(value) ? value : undefined),
};

/** The argument given as `name`, or else at `position`. Absent is fine; of another type is an error. */
export function optional<T extends keyof Types>(
  call: Call,
  type: T,
  name: string,
  position?: number,
): Types[T] | undefined {
  const value = given(call, name, position);
  if (value === undefined) return undefined;
  const cast = CASTS[type](value);
  if (cast !== undefined) return cast;
  const role = call.filter && position === 0 ? "its input" : `\`${name}\``;
  throw new SiteError({ cause: `\`${call.name}\` needs ${article(type)} as ${role}, but got ${describe(value)}` });
}

export function required<T extends keyof Types>(call: Call, type: T, name: string, position?: number): Types[T] {
  const value = optional(call, type, name, position);
  if (value !== undefined) return value;
  throw new SiteError({
    cause: `\`${call.name}\` needs the argument \`${name}\``,
    remedy: `Pass ${article(type)}: ${call.name}(${name}=…)`,
  });
}

/** A value's type, and a glimpse of it, for error messages. */
export function describe(value: Value): string {
  if (value === null) return "null";
  if (isList(value)) return "an array";
  if (isDict(value)) return "a map";
  if (value instanceof WholeFloat) return `the float ${toJson(value)}`;
  if (typeof value !== "string") return `the ${typeof value === "boolean" ? "boolean" : "number"} ${value}`;
  return `the string ${JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value)}`;
}

function given(call: Call, name: string, position: number | undefined): Value | undefined {
  if (call.filter && position === 0) return call.positional[0];
  const named = call.named.get(name);
  return named === undefined && position !== undefined ? call.positional[position] : named;
}

function article(type: keyof Types): string {
  return `${/^[ai]/.test(type) ? "an" : "a"} ${type}`;
}
