import { PENDING } from "../../rounds.ts";
import { escapeTera } from "../../text/escape.ts";
import { isExhausted, spendOn } from "../budget.ts";
import { contains, truthy } from "../compare.ts";
import { unpack } from "../packed.ts";
import { errorAt, type Position, placed } from "../position.ts";
import { print } from "../print.ts";
import { isDict, type Value } from "../value.ts";
import { compileCall, type Invoke, isApplied, isMarkedSafe, lastHelper, withDateFormat } from "./calls.ts";
import { calculate, compare, concatenate, type Numeric, numeric } from "./operators.ts";
import { CONTEXT_DUMP, compileLookup, compilePath, undefinedError } from "./paths.ts";
import { attempt, evaluateAll, UNKNOWN } from "./pending.ts";
import { type Evaluate, type Scope, type Setting, unescaped } from "./scope.ts";
import type {
  Arithmetic,
  Comparison,
  Concat,
  Expression,
  Filtered,
  HelperCall,
  Operator,
  Path,
  Test,
} from "./syntax.ts";
import { runTest } from "./tests.ts";

/** An expression's value, escaped where Tera would. */
export function compileValue(expression: Expression, setting: Setting): Evaluate {
  const evaluate = compileRaw(expression, setting);
  if (!setting.escaping || isMarkedSafe(expression)) return evaluate;
  const helper = lastHelper(expression);
  const input = inputOf(expression);
  if (helper === undefined && input[0] !== "literal" && (input[0] !== "path" || input[2] === CONTEXT_DUMP)) {
    return evaluate;
  }
  return (scope) => {
    const value = evaluate(scope);
    if (!scope.escapes) return value;
    const text = isDict(value) ? value.text : value;
    if (typeof text !== "string" || (helper !== undefined && scope.host.helper(helper)?.safe)) return value;
    return escapeTera(text);
  };
}

export function compileFilter(call: HelperCall, setting: Setting): Invoke {
  return compileCall(call, setting.template, (argument) => compileValue(argument, unescaped(setting)));
}

function compileRaw(expression: Expression, setting: Setting): Evaluate {
  switch (expression[0]) {
    case "literal": {
      const value = unpack(expression[1]);
      return () => value;
    }
    case "path":
      return compilePath(expression, setting);
    case "array": {
      const items = expression[1].map((item) => compileValue(item, setting));
      return (scope) => evaluateAll(items, scope);
    }
    case "call":
      return compileFilter(expression, setting);
    case "macro":
      return setting.compileMacroCall(expression, setting);
    case "filters":
      return compileFiltered(expression, setting);
    case "concat":
      return compileConcat(expression, setting);
    case "math": {
      const result = compileArithmetic(expression, setting);
      return (scope) => {
        const value = result(scope);
        return Number.isNaN(value) ? "NaN" : value;
      };
    }
    case "not":
      return compileNegatedValue(expression[1], setting);
    default:
      return compileCondition(expression, setting);
  }
}

function inputOf(expression: Expression): Expression {
  return expression[0] === "filters" ? expression[1] : expression;
}

function compileFiltered([, input, filters]: Filtered, setting: Setting): Evaluate {
  const applied = filters.filter(isApplied).map((filter) => compileFilter(filter, setting));
  const fallback = compileDefault(input, filters, setting);
  const start =
    input[0] === "path" && (fallback || setting.lenient)
      ? compileLookup(input)
      : compileRaw(withDateFormat(input, filters), setting);
  return (scope) => {
    let value = attempt(start, scope);
    if (fallback) value ??= fallback(scope);
    if (value === undefined) return null;
    for (const filter of applied) value = attempt(filter, scope, value);
    if (value === UNKNOWN) throw PENDING;
    return value;
  };
}

/** `default` works only as the first filter of a variable. */
function compileDefault(input: Expression, [first]: HelperCall[], setting: Setting): Evaluate | undefined {
  if (input[0] !== "path" || first?.[2] !== "default") return undefined;
  const argument = first[3].find(([name]) => name === "value" || name === null);
  if (argument) return compileValue(argument[1], setting);
  return () => {
    throw errorAt(setting.template, first[1], { cause: "`default` needs the argument `value`" });
  };
}

/** Tells whether the expression starts from a variable that is undefined and has no default. */
function compileIsUndefined(expression: Expression): Evaluate<boolean> {
  const input = inputOf(expression);
  if (input[0] !== "path" || (expression[0] === "filters" && expression[2][0]?.[2] === "default")) return () => false;
  const lookup = compileLookup(input);
  return (scope) => lookup(scope) === undefined;
}

function compileConcat([, at, parts]: Concat, setting: Setting): Evaluate<string> {
  const operands = parts.map((part) =>
    part[0] === "literal" ? () => print(unpack(part[1])) : compileValue(part, unescaped(setting)),
  );
  return compileOperation(at, setting, operands, concatenate);
}

function compileNumber(expression: Expression, setting: Setting): Evaluate<Numeric> {
  if (expression[0] === "math") return compileArithmetic(expression, setting);
  const evaluate = compileRaw(expression, setting);
  return (scope) => numeric(evaluate(scope));
}

function compileArithmetic([, at, first, rest]: Arithmetic, setting: Setting): Evaluate<Numeric> {
  const operands = [first, ...rest.map(([, operand]) => operand)].map((operand) => compileNumber(operand, setting));
  const operators = rest.map(([operator]) => operator);
  return compileOperation(at, setting, operands, (values) =>
    values.reduce((left, right, index) => calculate(operators[index - 1] as Operator, left, right)),
  );
}

/** Outside a condition, Tera negates a comparison twice. */
function compileNegatedValue(operand: Expression, setting: Setting): Evaluate<boolean> {
  if (operand[0] === "path") return compileVariableCondition(operand, true, setting);
  const isUndefined = compileIsUndefined(operand);
  const value = operand[0] === "compare" ? compileComparison(operand, true, setting) : compileRaw(operand, setting);
  return (scope) => isUndefined(scope) || !truthy(value(scope));
}

/** An expression as `if`, `and` and `or` read it. */
export function compileCondition(expression: Expression, setting: Setting, negated = false): Evaluate<boolean> {
  const input = inputOf(expression);
  switch (input[0]) {
    case "not":
      return compileCondition(input[1], setting, true);
    case "and":
    case "or": {
      const operands = input[1].map((operand) => compileCondition(operand, setting));
      const decisive = input[0] === "or";
      return (scope) => {
        for (const operand of operands) if (operand(scope) === decisive) return decisive;
        return !decisive;
      };
    }
    case "path":
      return compileVariableCondition(expression as Path | Filtered, negated, setting);
    case "compare":
      return compileComparison(input, negated, setting);
    case "test":
      return compileTest(input, negated, setting);
    case "in": {
      const operands = [input[3], input[2]].map((operand) => compileValue(operand, unescaped(setting)));
      const expected = input[4] === negated;
      return compileOperation(input[1], setting, operands, ([container = null, sought = null], { host }) => {
        spendOn(host, container);
        return contains(container, sought) === expected;
      });
    }
    default: {
      // Tera skips the filters of a literal, a sum or a macro call here.
      const skipsFilters = input[0] === "literal" || input[0] === "math" || input[0] === "macro";
      const value =
        input[0] === "math" ? compileNumber(input, setting) : compileRaw(skipsFilters ? input : expression, setting);
      return (scope) => truthy(value(scope)) !== negated;
    }
  }
}

/** An undefined variable is false, and an error in its filters makes the whole condition false. */
function compileVariableCondition(expression: Path | Filtered, negated: boolean, setting: Setting): Evaluate<boolean> {
  if (expression[0] === "path") {
    const lookup = compileLookup(expression);
    return (scope) => truthy(lookup(scope)) !== negated;
  }
  const isUndefined = compileIsUndefined(expression);
  const value = compileFiltered(expression, setting);
  return (scope) => {
    try {
      return isUndefined(scope) ? negated : truthy(value(scope)) !== negated;
    } catch (error) {
      if (scope.host.incomplete || isExhausted(scope.host)) throw error;
      return false;
    }
  };
}

function compileComparison(comparison: Comparison, negated: boolean, setting: Setting): Evaluate<boolean> {
  const [, at, comparator, ...sides] = comparison;
  // Escaping both sides would change nothing.
  const alike = sides.every(([kind]) => kind === "path" || kind === "literal");
  const operands = sides.map((side) =>
    comparator === "==" || comparator === "!="
      ? compileValue(side, alike ? unescaped(setting) : setting)
      : compileNumber(side, setting),
  );
  return compileOperation(at, setting, operands, (values) => compare(comparator, values[0], values[1]) === !negated);
}

function compileTest([, at, path, name, args, not]: Test, negated: boolean, setting: Setting): Evaluate<boolean> {
  const operands = [compileLookup(path), ...args.map((argument) => compileValue(argument, unescaped(setting)))];
  return compileOperation(at, setting, operands, (values, scope) => {
    if (args.length > 0) spendOn(scope.host, values[0]);
    const result = runTest(name, values[0], values.slice(1) as Value[]);
    if (result === undefined && !setting.lenient) throw undefinedError(path, scope, setting);
    return (result ?? false) === (not === negated);
  });
}

/** Applies an operator to the values of its operands, and places its errors. */
export function compileOperation<T, R>(
  at: Position,
  { template }: Pick<Setting, "template">,
  operands: Evaluate<T>[],
  apply: (values: T[], scope: Scope) => R,
): Evaluate<R> {
  return (scope) => {
    try {
      return apply(evaluateAll(operands, scope), scope);
    } catch (error) {
      throw placed(error, template, at);
    }
  };
}
