import { PENDING } from "../../rounds.ts";
import type { Value } from "../value.ts";
import type { Evaluate, Scope } from "./scope.ts";

/** Stands in for a value that is still loading, so that nothing is loaded or asked for a stale one. */
export const UNKNOWN: Value = new Map();

/**
 * Lets evaluation go on to the other operands when this one is pending. Otherwise a loop such as
 * `set_global total = total + page.word_count` would load one page in each round.
 */
export function attempt<T>(evaluate: (scope: Scope, input?: Value) => T, scope: Scope, input?: Value): T | Value {
  try {
    return evaluate(scope, input);
  } catch (error) {
    if (error === PENDING) return UNKNOWN;
    throw error;
  }
}

/** Throws `PENDING` only after it has tried every operand. */
export function evaluateAll<T>(operands: readonly Evaluate<T>[], scope: Scope): T[] {
  const values: (T | Value)[] = [];
  for (const operand of operands) values.push(attempt(operand, scope));
  if (values.includes(UNKNOWN)) throw PENDING;
  return values as T[];
}
