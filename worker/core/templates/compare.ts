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

/** By content. An integer never equals a float, and the order of a map's keys does not count. */
export function equal(left: Value | undefined, right: Value | undefined, depth = 0, work = { steps: 0 }): boolean {
  if (left === right) return true;
  if (left instanceof WholeFloat || right instanceof WholeFloat) {
    return numberOf(left) === numberOf(right) && !Number.isInteger(left) && !Number.isInteger(right);
  }
  if (typeof left !== "object" || typeof right !== "object") return false;
  if (depth > 2 * LIMITS.nesting || ++work.steps > LIMITS.steps)
    throw new SiteError({ cause: "The values are too large to compare" });
  if (isList(left) && isList(right)) {
    return left.length === right.length && left.every((item, index) => equal(item, right[index], depth + 1, work));
  }
  if (!isDict(left) || !isDict(right)) return false;
  const keys = [...left.keys()];
  return (
    keys.length === [...right.keys()].length &&
    keys.every((key) => equal(left.get(key), right.get(key), depth + 1, work))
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
