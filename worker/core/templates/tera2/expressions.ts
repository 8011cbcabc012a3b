import { PENDING } from "../../rounds.ts";
import { spendOn } from "../budget.ts";
import type { TemplateInfo } from "../engine.ts";
import { unpack } from "../packed.ts";
import { compileCall, type FindHelper, type Invoke } from "../tera/calls.ts";
import { compileOperation } from "../tera/expressions.ts";
import { NO_KEYS, type StackFrame } from "../tera/frame.ts";
import { CONTEXT_DUMP } from "../tera/paths.ts";
import { attempt, UNKNOWN } from "../tera/pending.ts";
import type { Evaluate, Scope } from "../tera/scope.ts";
import type { Dict, Value } from "../value.ts";
import { compileArray, compileComprehension, compileMap } from "./collections.ts";
import { truthy } from "./compare.ts";
import { findHelper, findTest, TAKES_UNDEFINED } from "./helpers/index.ts";
import { fieldOf, itemOf, orUndefined, sliceOf } from "./members.ts";
import { negate, operate } from "./operators.ts";
import type { Binary, Expression, HelperCall, Member, Slice } from "./syntax.ts";
import { mustBeDefined } from "./undefined.ts";
import { textOf, UNDEFINED } from "./values.ts";

/** The expressions whose value is rendered from statements. */
export type Rendered = Extract<Expression, [kind: "component" | "capture" | "super", ...unknown[]]>;

/** The operators that need no defined operand. */
const LENIENT = new Set(["==", "!=", "~", "<", "<=", ">", ">="]);

/** Compiles the expressions of one template. */
export class Expressions {
  constructor(
    readonly template: TemplateInfo,
    private readonly compileRendered: (expression: Rendered) => Evaluate,
  ) {}

  value(expression: Expression): Evaluate {
    switch (expression[0]) {
      case "literal": {
        const value = unpack(expression[1]);
        return () => value;
      }
      case "variable": {
        const [, , name] = expression;
        return name === CONTEXT_DUMP ? allVariables : (scope) => orUndefined(scope.find(name, NO_KEYS));
      }
      case "loop":
        return (scope) => loopField(scope as StackFrame, expression[1]);
      case "member":
      case "slice":
        return this.#access(expression);
      case "array":
        return compileArray(expression, this);
      case "map":
        return compileMap(expression, this);
      case "comprehension":
        return compileComprehension(expression, this);
      case "call":
        return this.call(expression);
      case "filter":
      case "test":
        return this.#applied(...expression);
      case "binary":
        return this.#binary(expression);
      case "negative":
        return compileOperation(expression[1], this, [this.defined(expression[2])], ([value = null]) => negate(value));
      case "not": {
        const operand = this.value(expression[1]);
        return (scope) => !truthy(operand(scope));
      }
      case "and":
      case "or": {
        const [left, right] = [this.value(expression[1]), this.value(expression[2])];
        const decisive = expression[0] === "or";
        return (scope) => {
          const value = left(scope);
          return truthy(value) === decisive ? value : right(scope);
        };
      }
      case "if": {
        const [condition, then, otherwise] = [
          this.value(expression[1]),
          this.value(expression[2]),
          this.value(expression[3]),
        ];
        return (scope) => (truthy(condition(scope)) ? then(scope) : otherwise(scope));
      }
      default:
        return this.compileRendered(expression);
    }
  }

  /** A value that must not be undefined. */
  defined(expression: Expression, remedy?: string): Evaluate {
    return mustBeDefined(this.value(expression), expression, this.template, remedy);
  }

  call(call: HelperCall, find: FindHelper = findHelper): Invoke {
    return compileCall<Expression>(call, this.template, (argument) => this.value(argument), find);
  }

  /** Only the last step of a path may be missing, unless the step after it has a question mark. */
  #access(access: Member | Slice): Evaluate {
    const [, at, from, , optional] = access;
    const remedy = "Test it first with `if`, or follow it with `?.` or `?[`";
    const holder = optional ? this.value(from) : this.defined(from, remedy);
    const isAbsent = (value: Value): boolean => optional && (value === null || value === UNDEFINED);
    if (access[0] === "slice") {
      const operands = [holder, ...access[3].map((bound) => this.value(bound))];
      return compileOperation(at, this, operands, ([value = null, ...bounds], { host }) => {
        const part = isAbsent(value) ? UNDEFINED : sliceOf(value, bounds);
        spendOn(host, textOf(value) ?? part);
        return part;
      });
    }
    const [, , , key] = access;
    if (typeof key === "string") return (scope) => fieldOf(holder(scope), key);
    const index = optional ? this.value(key) : this.defined(key);
    return compileOperation(at, this, [holder, index], ([value = null, at = null], { host }) => {
      spendOn(host, textOf(value));
      return isAbsent(value) ? UNDEFINED : itemOf(value, at);
    });
  }

  #applied(role: "filter" | "test", input: Expression, call: HelperCall): Evaluate {
    const source = withDateFormat(input, call);
    const start = role === "test" || TAKES_UNDEFINED.has(call[2]) ? this.value(source) : this.defined(source);
    const invoke = this.call(call, role === "test" ? findTest : findHelper);
    return (scope) => {
      const value = invoke(scope, attempt(start, scope));
      if (value === UNKNOWN) throw PENDING;
      return value;
    };
  }

  #binary([, at, operator, left, right]: Binary): Evaluate {
    const operands = [
      LENIENT.has(operator) || operator === "in" ? this.value(left) : this.defined(left),
      LENIENT.has(operator) ? this.value(right) : this.defined(right),
    ];
    return compileOperation(at, this, operands, ([first = null, second = null], { host }) => {
      if (operator === "in") spendOn(host, textOf(second) ?? second);
      return operate(operator, first, second);
    });
  }
}

function allVariables(scope: Scope): Dict {
  const names = [...scope.keys()].sort();
  return { keys: () => names, get: (name) => scope.get(name) };
}

function loopField({ loop }: StackFrame, field: string): Value {
  return orUndefined(field === "length" ? loop?.length : loop?.progress(field));
}

/** In `now() | date(…)`, tells `now` how it will be shown, since that decides how long the page can be cached. */
function withDateFormat(input: Expression, [, , filter, args]: HelperCall): Expression {
  if (input[0] !== "call" || input[2] !== "now" || filter !== "date") return input;
  if (args.some(([label]) => label === null)) return input;
  return ["call", input[1], input[2], [...input[3], ["format", ["literal", "%F"]], ...args]];
}
