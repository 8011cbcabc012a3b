import { spendOn } from "../budget.ts";
import type { Helper, Host, TemplateInfo } from "../engine.ts";
import { placed } from "../position.ts";
import { checkLength } from "../print.ts";
import { isList, type Value } from "../value.ts";
import { evaluateAll, UNKNOWN } from "./pending.ts";
import type { Evaluate, Scope } from "./scope.ts";
import type { Argument, CallOf, Expression, HelperCall } from "./syntax.ts";
import { unknownName } from "./version-two.ts";

/** With an input, it is a filter. An unknown input still has the arguments evaluated. */
export type Invoke = (scope: Scope, input?: Value) => Value;
/** Throws if there is none. */
export type FindHelper = (host: Host, name: string, role: "filter" | "function") => Helper;
/** An expression of either version. */
type Node = [kind: string, ...parts: unknown[]];

const NONE: readonly Value[] = [];
/** The filters whose cost does not grow with an array. */
const INDEXING = new Set(["length", "first", "last", "nth", "slice", "default"]);

export function compileCall<E extends Node>(
  [, at, name, args]: CallOf<E>,
  template: TemplateInfo,
  compile: (expression: E) => Evaluate,
  find: FindHelper = findHelper,
): Invoke {
  const leading = args.filter(([label]) => label === null).map(([, value]) => compile(value));
  const readsAll = !INDEXING.has(name);
  const evaluateNamed = compileNamed(args, compile);
  return (scope, input) => {
    const { host } = scope;
    const filter = input !== undefined;
    let positional = filter ? [input] : NONE;
    if (leading.length > 0) positional = [...positional, ...evaluateAll(leading, scope)];
    const named = evaluateNamed(scope);
    if (input === UNKNOWN) return input;
    try {
      const helper = find(host, name, filter ? "filter" : "function");
      const result = helper.run({ name, positional, named, filter, template, variables: scope }, host);
      if (typeof result === "string") checkLength(result.length);
      if (readsAll || !isList(input)) spendOn(host, input);
      spendOn(host, result);
      return result;
    } catch (error) {
      throw placed(error, template, at, `${name}() called`);
    }
  };
}

function findHelper(host: Host, name: string, role: "filter" | "function"): Helper {
  const helper = host.helper(name);
  if (!helper) throw unknownName(role, name);
  return helper;
}

function compileNamed<E extends Node>(
  args: Argument<E>[],
  compile: (expression: E) => Evaluate,
): Evaluate<ReadonlyMap<string, Value>> {
  const named = args.filter(([label]) => label !== null);
  const operands = named.map(([, value]) => compile(value));
  const evaluate: Evaluate<Map<string, Value>> = (scope) => {
    const values = evaluateAll(operands, scope);
    const byName = new Map<string, Value>();
    for (let index = 0; index < values.length; index++) byName.set(named[index]?.[0] as string, values[index] as Value);
    return byName;
  };
  if (named.some(([, [kind]]) => kind !== "literal")) return evaluate;
  let constant: ReadonlyMap<string, Value> | undefined;
  return (scope) => (constant ??= evaluate(scope));
}

/** In `now() | date(…)`, tells `now` how it will be shown, since that decides how long the page can be cached. */
export function withDateFormat(input: Expression, [first]: HelperCall[]): Expression {
  if (input[0] !== "call" || input[2] !== "now" || first?.[2] !== "date") return input;
  // The arguments are evaluated twice, so they must be plain.
  if (first[3].some(([label, [kind]]) => label !== "locale" && kind !== "literal" && kind !== "path")) return input;
  const shown = first[3].map(([label, value], index): Argument => [label ?? (index ? "timezone" : "format"), value]);
  return [
    "call",
    input[1],
    input[2],
    [...input[3], ["format", ["literal", "%F"]], ...shown.filter(([label]) => label !== "locale")],
  ];
}

/** The helper whose `safe` flag decides whether the value is escaped, if one does. */
export function lastHelper(expression: Expression): string | undefined {
  switch (expression[0]) {
    case "call":
      return expression[2];
    case "concat":
      return expression[2].findLast((part) => part[0] === "call")?.[2];
    case "filters":
      return expression[2].findLast(isApplied)?.[2] ?? lastHelper(expression[1]);
    default:
      return undefined;
  }
}

/** `safe` and `default` are syntax, not helpers. */
export function isApplied([, , name]: HelperCall): boolean {
  return name !== "safe" && name !== "default";
}

/** `safe` counts only as the last filter. */
export function isMarkedSafe(expression: Expression): boolean {
  return expression[0] === "filters" && expression[2].at(-1)?.[2] === "safe";
}
