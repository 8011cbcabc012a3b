import { LIMITS } from "../limits.ts";
import { SiteError } from "../problem.ts";
import { mapAll } from "../rounds.ts";
import { checkLength } from "./print.ts";
import { isList, type Value, WholeFloat } from "./value.ts";

/** JSON as Tera writes it: keys in their order, and floats with a decimal point. */
export function toJson(value: Value, pretty = false): string {
  let length = 0;

  function write(item: Value, depth: number): string {
    if (typeof item !== "object" || item === null || item instanceof WholeFloat) {
      const text = scalar(item);
      length += text.length;
      return text;
    }
    if (depth > 2 * LIMITS.nesting) throw new SiteError({ cause: "The value is nested too deeply to write as JSON" });
    const members = isList(item)
      ? mapAll(item, (member) => write(member, depth + 1))
      : mapAll(
          [...item.keys()],
          (key) => scalar(key) + (pretty ? ": " : ":") + write(item.get(key) ?? null, depth + 1),
        );
    const [open, close] = isList(item) ? ["[", "]"] : ["{", "}"];
    const margin = pretty && members.length > 0 ? `\n${"  ".repeat(depth)}` : "";
    const indent = margin && `${margin}  `;
    length += 2 + members.length * (indent.length + 1);
    checkLength(length);
    return open + indent + members.join(`,${indent}`) + margin + close;
  }

  return write(value, 0);
}

function scalar(value: string | number | bigint | boolean | null | WholeFloat): string {
  if (typeof value === "bigint") return String(value);
  if (value instanceof WholeFloat) {
    const number = value.value;
    if (!Number.isInteger(number)) return scalar(number);
    if (Math.abs(number) >= 1e16) return number.toExponential();
    return Object.is(number, -0) ? "-0.0" : number.toFixed(1);
  }
  if (typeof value === "number" && value !== 0 && Math.abs(value) < 1e-5) return value.toExponential();
  return JSON.stringify(value);
}
