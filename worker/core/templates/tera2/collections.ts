import { SiteError } from "../../problem.ts";
import { mapAll } from "../../rounds.ts";
import { spend, spendOn } from "../budget.ts";
import type { TemplateInfo } from "../engine.ts";
import { checkItemCount } from "../helpers/arrays.ts";
import { compileOperation } from "../tera/expressions.ts";
import { StackFrame } from "../tera/frame.ts";
import type { Evaluate } from "../tera/scope.ts";
import { isList, type Value } from "../value.ts";
import { truthy } from "./compare.ts";
import { itemsOf } from "./members.ts";
import type { ArrayLiteral, Comprehension, Expression, MapLiteral } from "./syntax.ts";
import { describe, isMap, KeyedMap, pairsOf } from "./values.ts";

/** Compiles the expressions inside a collection. */
export interface Parts {
  template: TemplateInfo;
  value(expression: Expression): Evaluate;
  defined(expression: Expression): Evaluate;
}

export function compileArray([, at, entries]: ArrayLiteral, parts: Parts): Evaluate {
  const operands = entries.map(([spread, item]) => (spread ? parts.defined(item) : parts.value(item)));
  return compileOperation(at, parts, operands, (values, { host }) => {
    const items: Value[] = [];
    values.forEach((value, index) => {
      const added = entries[index]?.[0] ? value : [value];
      if (!isList(added)) throw cannotSpread(added, "an array");
      checkItemCount(items.length + added.length);
      for (const item of added) items.push(item);
    });
    spendOn(host, items);
    return items;
  });
}

export function compileMap([, at, entries]: MapLiteral, parts: Parts): Evaluate<KeyedMap> {
  const operands = entries.map(([key, item]) => (key === null ? parts.defined(item) : parts.value(item)));
  return compileOperation(at, parts, operands, (values, { host }) => {
    const map = new KeyedMap();
    for (const [index, [key]] of entries.entries()) {
      const value = values[index] as Value;
      if (key !== null) map.put(key, value);
      else if (isMap(value)) for (const pair of pairsOf(value)) map.put(...pair);
      else throw cannotSpread(value, "a map");
    }
    spend(host, map.size);
    return map;
  });
}

export function compileComprehension([, at, item, names, source, condition]: Comprehension, parts: Parts): Evaluate {
  const [valueFor, holds] = [parts.value(item), parts.value(condition)];
  const keyed = names.length > 1;
  return compileOperation(at, parts, [parts.defined(source)], ([value = null], scope) => {
    const outer = scope as StackFrame;
    const frame = new StackFrame(outer.rendering, outer.lineage, outer.escapes, outer);
    const items = itemsOf(value, keyed);
    spend(scope.host, items.length);
    const results = mapAll(items, (each) => {
      const values = keyed ? (each as Value[]) : [each];
      for (const [index, name] of names.entries()) frame.assign(name, values[index] as Value);
      return truthy(holds(frame)) ? valueFor(frame) : undefined;
    });
    return results.filter((result) => result !== undefined);
  });
}

function cannotSpread(value: Value, needed: string): SiteError {
  return new SiteError({ cause: `\`...\` needs ${needed} here, but got ${describe(value)}` });
}
