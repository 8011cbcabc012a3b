import { SiteError } from "../../problem.ts";
import { checkLength } from "../print.ts";
import { float, integer, numberOf, type Value } from "../value.ts";
import { contains, equal, order } from "./compare.ts";
import { print } from "./print.ts";
import type { Arithmetic, Operator } from "./syntax.ts";
import { describe, kindOf } from "./values.ts";

const INTEGER_BITS = 128;

export function operate(operator: Operator, left: Value, right: Value): Value {
  switch (operator) {
    case "==":
      return equal(left, right);
    case "!=":
      return !equal(left, right);
    case "<":
      return order(left, right) < 0;
    case "<=":
      return order(left, right) <= 0;
    case ">":
      return order(left, right) > 0;
    case ">=":
      return order(left, right) >= 0;
    case "in":
      return contains(right, left);
    case "~": {
      const text = print(left) + print(right);
      checkLength(text.length);
      return text;
    }
    default:
      return calculate(operator, left, right);
  }
}

export function negate(value: Value): Value {
  return kindOf(value) === "integer" ? calculate("-", 0, value) : float(-numeric(value));
}

/** Integers give an exact integer, except by `/` or a negative power. */
function calculate(operator: Arithmetic, left: Value, right: Value): Value {
  const [first, second] = [numeric(left), numeric(right)];
  const divides = operator === "/" || operator === "//" || operator === "%";
  if (divides && second === 0) throw new SiteError({ cause: "Cannot divide by zero" });
  const estimate = onFloats(operator, first, second);
  const integers = kindOf(left) === "integer" && kindOf(right) === "integer";
  if (!integers || operator === "/" || (operator === "**" && second < 0)) return float(estimate);
  if (Math.abs(estimate) >= 2 ** (INTEGER_BITS - 1)) {
    throw new SiteError({ cause: `${left} ${operator} ${right} does not fit in ${INTEGER_BITS} bits` });
  }
  return integer(onIntegers(operator, BigInt(left as number), BigInt(right as number)));
}

function numeric(value: Value): number {
  const number = numberOf(value);
  if (number !== undefined) return number;
  throw new SiteError({
    cause: `Arithmetic needs numbers, but got ${describe(value)}`,
    ...(kindOf(value) === "string" && { remedy: "Join strings with `~`, or make a number with `| int` or `| float`" }),
  });
}

/** Here and below, `//` and `%` are Euclidean: the remainder is never negative. */
function onFloats(operator: Arithmetic, left: number, right: number): number {
  const remainder = left % right;
  switch (operator) {
    case "+":
      return left + right;
    case "-":
      return left - right;
    case "*":
      return left * right;
    case "/":
      return left / right;
    case "**":
      return left ** right;
    case "%":
      return remainder < 0 ? remainder + Math.abs(right) : remainder;
    case "//":
      return Math.trunc(left / right) - (remainder < 0 ? Math.sign(right) : 0);
  }
}

function onIntegers(operator: Exclude<Arithmetic, "/">, left: bigint, right: bigint): bigint {
  if (operator === "+") return left + right;
  if (operator === "-") return left - right;
  if (operator === "*") return left * right;
  if (operator === "**") return left ** right;
  const size = right < 0n ? -right : right;
  const remainder = ((left % size) + size) % size;
  return operator === "%" ? remainder : (left - remainder) / right;
}
