import { SiteError } from "../../problem.ts";
import { isDict, isList, type Value } from "../value.ts";
import type { Scope } from "./scope.ts";
import type { Clause, Node } from "./syntax.ts";
import { keyOf, same } from "./terms.ts";
import { Tuple, truthy } from "./values.ts";

/** Whether a value fits a pattern, whose variables it then binds in `scope`. */
export function matches(pattern: Node, value: Value | undefined, scope: Scope): boolean {
  if (value === undefined) return false;
  const all = (patterns: readonly Node[], values: readonly Value[]): boolean =>
    patterns.every((item, index) => matches(item, values[index], scope));
  switch (pattern.kind) {
    case "variable":
      scope.bind(pattern.name, value);
      return true;
    case "tuple":
      // TypeScript has no tuples, so a helper's array will do for one.
      return isList(value) && value.length === pattern.items.length && all(pattern.items, value);
    case "list": {
      if (!isList(value) || value instanceof Tuple || !all(pattern.items, value)) return false;
      const { length } = pattern.items;
      return pattern.tail ? matches(pattern.tail, value.slice(length), scope) : value.length === length;
    }
    case "map":
      return (
        isDict(value) && pattern.pairs.every(([key, item]) => matches(item, value.get(keyOf(scope.run(key))), scope))
      );
    case "binary": {
      if (pattern.operator === "=") return all([pattern.left, pattern.right], [value, value]);
      if (pattern.operator !== "<>") break;
      const prefix = String(scope.run(pattern.left));
      const hasPrefix = typeof value === "string" && value.startsWith(prefix);
      return hasPrefix && matches(pattern.right, value.slice(prefix.length), scope);
    }
    case "literal":
    case "unary":
    case "call":
      return same(scope.run(pattern), value);
  }
  throw new SiteError({ cause: "This cannot be a pattern", remedy: "Use variables, literals, lists, tuples and maps" });
}

/** Runs the first clause that fits the values. Undefined if none does. */
export function runClauses(clauses: readonly Clause[], values: readonly Value[], outer: Scope): Value | undefined {
  for (const { patterns, guard, body } of clauses) {
    const scope = outer.inner();
    const fits = patterns.length === values.length && patterns.every((item, at) => matches(item, values[at], scope));
    if (fits && (!guard || truthy(scope.run(guard)))) return scope.run(body);
  }
  return undefined;
}
