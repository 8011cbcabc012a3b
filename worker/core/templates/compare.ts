import { LIMITS } from "../limits.ts";
import { SiteError } from "../problem.ts";
import { describe } from "./arguments.ts";
import { isDict, isList, numberOf, type Value, WholeFloat } from "./value.ts";

/** Undefined, null, false, zero, and an empty string, array or map are false. */
export function truthy(value: Value | undefined): boolean {
  if (typeof value !== "object" || value === null) return Boolean(value);
  if (value instanceof WholeFloat) return value.value !== 0;
  if (isList(value)) return value.length > 0;
  return value instanceof Map ? value.size > 0 : !value.keys()[Symbol.iterator]().next().done;
}

type Simplify = (value: Value | undefined) => Value | undefined;

/**
 * By content. An integer never equals a float, and the order of a map's keys does not count.
 * `simplify` sees both values first, and every value in them.
 */
export function equal(left: Value | undefined, right: Value | undefined, simplify?: Simplify): boolean {
  return left === right || equalWithin(left, right, 0, { steps: 0, simplify });
}

function equalWithin(
  first: Value | undefined,
  second: Value | undefined,
  depth: number,
  work: { steps: number; simplify?: Simplify },
): boolean {
  const left = work.simplify ? work.simplify(first) : first;
  const right = work.simplify ? work.simplify(second) : second;
  if (left === right) return true;
  if (left instanceof WholeFloat || right instanceof WholeFloat) {
    return numberOf(left) === numberOf(right) && !Number.isInteger(left) && !Number.isInteger(right);
  }
  if (typeof left !== "object" || typeof right !== "object") return false;
  if (depth > 2 * LIMITS.nesting || ++work.steps > LIMITS.steps)
    throw new SiteError({ cause: "The values are too large to compare" });
  if (isList(left) && isList(right)) {
    return (
      left.length === right.length && left.every((item, index) => equalWithin(item, right[index], depth + 1, work))
    );
  }
  if (!isDict(left) || !isDict(right)) return false;
  const keys = [...left.keys()];
  return (
    keys.length === [...right.keys()].length &&
    keys.every((key) => equalWithin(left.get(key), right.get(key), depth + 1, work))
  );
}

/** An item of an array, a part of a string, or a key of a map. */
export function contains(container: Value, sought: Value): boolean {
  if (isList(container)) return container.some((item) => equal(item, sought));
  if (typeof container !== "string" && !isDict(container)) {
    throw new SiteError({ cause: `Only a string, an array or a map contains anything, not ${describe(container)}` });
  }
  if (typeof sought !== "string") {
    throw new SiteError({
      cause: `Only a string can be looked for in ${describe(container)}, not ${describe(sought)}`,
    });
  }
  return typeof container === "string" ? container.includes(sought) : container.get(sought) !== undefined;
}
