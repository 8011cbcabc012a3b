import { SiteError } from "../../problem.ts";
import { isMatch } from "../regex/index.ts";
import { float, type Value, WholeFloat } from "../value.ts";
import { charge } from "./calls.ts";
import { matches } from "./patterns.ts";
import { describeTerm } from "./print.ts";
import type { Scope } from "./scope.ts";
import type { NodeOf } from "./syntax.ts";
import { asInteger, asList, asNumber, asText, compare, itemsOf, needs, same } from "./terms.ts";
import { Range, Regex, truthy } from "./values.ts";

export function unary(operator: string, operand: Value): Value {
  if (operator === "-") return operate("-", 0, operand);
  return operator === "!" || operator === "not" ? !truthy(operand) : operand;
}

export function binary({ operator, left, right }: NodeOf<"binary">, scope: Scope): Value {
  if (operator === "=") {
    const value = scope.run(right);
    if (matches(left, value, scope)) return value;
    throw new SiteError({ cause: `The pattern does not match ${describeTerm(value)}` });
  }
  const first = scope.run(left);
  if (operator === "&&" || operator === "and") return truthy(first) ? scope.run(right) : first;
  if (operator === "||" || operator === "or") return truthy(first) ? first : scope.run(right);
  const second = scope.run(right);
  return charge(scope.host, [first, second], operate(operator, first, second));
}

function operate(operator: string, left: Value, right: Value): Value {
  const arithmetic = (result: number): Value => (isFloat(left) || isFloat(right) ? float(result) : result);
  switch (operator) {
    case "==":
      return same(left, right);
    case "!=":
      return !same(left, right);
    case "===":
      return same(left, right) && isFloat(left) === isFloat(right);
    case "!==":
      return !operate("===", left, right);
    case "<":
      return compare(left, right) < 0;
    case ">":
      return compare(left, right) > 0;
    case "<=":
      return compare(left, right) <= 0;
    case ">=":
      return compare(left, right) >= 0;
    case "in":
      return itemsOf(right).some((item) => same(item, left));
    case "not in":
      return !operate("in", left, right);
    case "=~":
      return right instanceof Regex ? isMatch(asText(left), right.pattern) : asText(left).includes(asText(right));
    case "<>":
      return asText(left) + asText(right);
    case "++":
      return [...asList(left), ...asList(right)];
    case "--":
      return asList(right).reduce(without, asList(left));
    case "..":
      return new Range(asInteger(left), asInteger(right));
    case "//":
      if (!(left instanceof Range) || right === 0) throw needs("a range and a step other than zero", left);
      return new Range(left.first, left.last, asInteger(right));
    case "+":
      return arithmetic(asNumber(left) + asNumber(right));
    case "-":
      return arithmetic(asNumber(left) - asNumber(right));
    case "*":
      return arithmetic(asNumber(left) * asNumber(right));
    case "**":
      return arithmetic(asNumber(left) ** asNumber(right));
    case "/":
      if (asNumber(right) === 0) throw new SiteError({ cause: "Cannot divide by zero" });
      return float(asNumber(left) / asNumber(right));
    default:
      throw new SiteError({ cause: `\`${operator}\` belongs in \`for\` or \`with\`` });
  }
}

function isFloat(value: Value): boolean {
  return value instanceof WholeFloat || (typeof value === "number" && !Number.isInteger(value));
}

function without(items: readonly Value[], unwanted: Value): readonly Value[] {
  const index = items.findIndex((item) => same(item, unwanted));
  return index === -1 ? items : items.toSpliced(index, 1);
}
