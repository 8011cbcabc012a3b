import { SiteError } from "../../problem.ts";
import { describe } from "../arguments.ts";
import { equal } from "../compare.ts";
import { toJson } from "../json.ts";
import { checkLength } from "../print.ts";
import { float, integer, numberOf, type Value, WholeFloat } from "../value.ts";
import type { Comparator, Operator } from "./syntax.ts";

/** NaN stands for what has no result, such as a division by zero. */
export type Numeric = number | bigint | WholeFloat;

export function numeric(value: Value): Numeric {
  if (numberOf(value) !== undefined) return value as Numeric;
  throw new SiteError({
    cause: `Arithmetic and \`<\` or \`>\` need numbers, but got ${describe(value)}`,
    ...(typeof value === "string" && { remedy: "Join strings with `~`, or make a number with `| int` or `| float`" }),
  });
}

export function concatenate(values: Value[]): string {
  let text = "";
  for (const value of values) {
    if (typeof value === "string") text += value;
    else if (value instanceof WholeFloat && value.spelling) text += value.spelling;
    else if (numberOf(value) !== undefined) text += toJson(value);
    else throw new SiteError({ cause: `\`~\` joins strings and numbers, not ${describe(value)}` });
  }
  checkLength(text.length);
  return text;
}

/** Undefined for a number and anything else, which Tera finds neither equal nor unequal. */
export function compare(comparator: Comparator, left?: Value, right?: Value): boolean | undefined {
  const leftNumber = numberOf(left);
  const rightNumber = numberOf(right);
  if (leftNumber === undefined && rightNumber === undefined) return equal(left, right) === (comparator === "==");
  if (leftNumber === undefined || rightNumber === undefined) return undefined;
  if (comparator === "==" || comparator === "!=") return (leftNumber === rightNumber) === (comparator === "==");
  const difference = leftNumber - rightNumber;
  if (Number.isNaN(difference)) throw new SiteError({ cause: "The result of a division by zero cannot be compared" });
  return difference === 0 ? comparator.endsWith("=") : difference < 0 === comparator.startsWith("<");
}

/** Integers give an exact integer of up to 64 bits. A quotient is an integer whenever it is whole. */
export function calculate(operator: Operator, left: Numeric, right: Numeric): Numeric {
  const result = onFloats(operator, numberOf(left) as number, numberOf(right) as number);
  if (operator === "/" || !isInteger(left) || !isInteger(right)) {
    if (!Number.isFinite(result)) return Number.NaN;
    return operator === "/" && Number.isSafeInteger(result) ? result + 0 : float(result);
  }
  if (operator === "%" && right === 0) throw new SiteError({ cause: "There is no remainder of a division by zero" });
  if (typeof left === "number" && typeof right === "number" && Number.isSafeInteger(result)) return result + 0;
  const exact = onIntegers(operator, BigInt(left), BigInt(right));
  if (BigInt.asIntN(64, exact) === exact) return integer(exact);
  throw new SiteError({ cause: `${left} ${operator} ${right} does not fit in 64 bits` });
}

function isInteger(value: Numeric): value is number | bigint {
  return typeof value === "bigint" || Number.isInteger(value);
}

function onFloats(operator: Operator, left: number, right: number): number {
  if (operator === "+") return left + right;
  if (operator === "-") return left - right;
  if (operator === "*") return left * right;
  return operator === "/" ? left / right : left % right;
}

function onIntegers(operator: Exclude<Operator, "/">, left: bigint, right: bigint): bigint {
  if (operator === "+") return left + right;
  if (operator === "-") return left - right;
  return operator === "*" ? left * right : left % right;
}
