import { LIMITS } from "../limits.ts";
import { SiteError } from "../problem.ts";
import { mapAll } from "../rounds.ts";
import { isList, type Value, WholeFloat } from "./value.ts";

/** A value as Tera shows it: null is nothing, 2.0 is "2", an array is "[a, b]" and a map "[object]". */
export function print(value: Value): string {
  if (typeof value === "string") return value;
  if (typeof value === "number") return decimal(value);
  if (typeof value !== "object") return String(value);
  if (value === null) return "";
  if (value instanceof WholeFloat) return value.spelling ?? (Object.is(value.value, -0) ? "-0" : decimal(value.value));
  return isList(value) ? `[${printAll(value, ", ")}]` : (value.text ?? "[object]");
}

export function printAll(items: readonly Value[], separator: string): string {
  return joined(items, print, separator);
}

/** Stops as soon as the text is too long. */
export function joined<T>(items: readonly T[], show: (item: T) => string, separator: string): string {
  let length = 0;
  return mapAll(items, (item) => {
    const text = show(item);
    length += text.length + separator.length;
    checkLength(length);
    return text;
  }).join(separator);
}

/** Refuses text that would be longer than any page should be. */
export function checkLength(length: number): void {
  if (length <= LIMITS.outputLength) return;
  throw new SiteError({
    cause: `The text grows past the limit of ${LIMITS.outputLength.toLocaleString("en")} characters`,
    remedy: "Look for a loop or a macro that repeats it",
  });
}

/** Never with an exponent. */
function decimal(number: number): string {
  const text = String(number);
  if (!text.includes("e")) return text;
  const [mantissa = "", power] = text.split("e");
  const exponent = Number(power);
  const digits = mantissa.replace(/[-.]/g, "");
  const plain = exponent > 0 ? digits.padEnd(exponent + 1, "0") : `0.${"0".repeat(-exponent - 1)}${digits}`;
  return number < 0 ? `-${plain}` : plain;
}
