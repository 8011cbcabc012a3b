import { SiteError } from "../../problem.ts";
import { equal as equalPlain, truthy as truthyPlain } from "../compare.ts";
import { inCodePointOrder } from "../helpers/arrays.ts";
import { integer, isList, numberOf, type Value, WholeFloat } from "../value.ts";
import { describe, isMap, keyOf, kindOf, Markup, textOf, UNDEFINED, valueAt } from "./values.ts";

export function truthy(value: Value): boolean {
  return value instanceof Markup ? value.text !== "" : truthyPlain(value) || Number.isNaN(value);
}

/** Unlike in Tera 1, 1.0 equals 1. */
export function equal(left: Value, right: Value): boolean {
  return equalPlain(left, right, simplified);
}

function simplified(value: Value | undefined): Value | undefined {
  if (value === UNDEFINED) return undefined;
  if (!(value instanceof WholeFloat)) return textOf(value) ?? value;
  return Number.isInteger(value.value) ? integer(BigInt(value.value)) : value.value;
}

/** Negative if `left` comes first. Only values of one type have an order, and maps have none. */
export function order(left: Value, right: Value): number {
  if (isList(left) && isList(right)) {
    const index = left.findIndex((item, at) => at < right.length && !equal(item, right[at] as Value));
    return index === -1 ? left.length - right.length : order(left[index] as Value, right[index] as Value);
  }
  const bothNumbers = numberOf(left) !== undefined && numberOf(right) !== undefined;
  if (!bothNumbers && (kindOf(left) !== kindOf(right) || isMap(left))) {
    throw new SiteError({ cause: `Cannot compare ${describe(left)} with ${describe(right)}` });
  }
  const [first, second] = [sortKey(left), sortKey(right)];
  return first < second ? -1 : Number(first > second);
}

function sortKey(value: Value): string | number | bigint {
  const text = textOf(value);
  if (text !== undefined) return inCodePointOrder(text);
  return typeof value === "bigint" ? value : (numberOf(value) ?? Number(value === true));
}

/** An item of an array, a part of a string, or a key of a map. */
export function contains(container: Value, sought: Value): boolean {
  if (isList(container)) return container.some((item) => equal(item, sought));
  const key = keyOf(sought);
  const text = textOf(container);
  if (text !== undefined) return typeof key === "string" && text.includes(key);
  if (isMap(container)) return key !== undefined && valueAt(container, key) !== undefined;
  throw new SiteError({ cause: `Only a string, an array or a map contains anything, not ${describe(container)}` });
}
