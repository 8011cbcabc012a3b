import { LIMITS } from "../../limits.ts";
import { SiteError } from "../../problem.ts";
import { describe } from "../arguments.ts";
import { checkLength, print } from "../print.ts";
import { entriesOf, isDict, isList, type Value, WholeFloat } from "../value.ts";
import { DateValue, Fn, isKeywords, Range, Regex, Tuple } from "./values.ts";

/** Counts the values that one walk meets. A list can hold another twice, and so stand for billions in a few steps. */
export class Walk {
  #met = 0;

  step(): void {
    if (++this.#met > LIMITS.steps) throw new SiteError({ cause: "The value is too large" });
  }
}

/** As `to_string` gives it: `nil` is nothing, and a list is its items in a row, where a number is a character. */
export function toText(value: Value, walk?: Walk): string {
  if (typeof value === "string") return value;
  if (value instanceof WholeFloat) return value.spelling ?? `${print(value)}.0`;
  if (value instanceof Tuple && value[0] === "safe") return toText(value[1] ?? null, walk);
  if (value instanceof Tuple || (isDict(value) && value.text === undefined)) {
    throw new SiteError({
      cause: `Cannot print ${describeTerm(value)}`,
      remedy: "Print a part of it, or use `inspect`",
    });
  }
  if (!isList(value)) return print(value);
  const inner = walk ?? new Walk();
  return joined(value, "", inner, (item) =>
    typeof item === "number" ? String.fromCodePoint(item) : toText(item, inner),
  );
}

export function inspect(value: Value, walk = new Walk()): string {
  const all = (items: readonly Value[]): string => joined(items, ", ", walk, (item) => inspect(item, walk));
  const pairs = (entries: readonly (readonly [string, Value])[]): string =>
    joined(entries, ", ", walk, ([key, item]) => `${key}: ${inspect(item, walk)}`);
  if (value === null) return "nil";
  if (typeof value === "string") return JSON.stringify(value);
  if (value instanceof Tuple) return `{${all(value)}}`;
  if (isList(value)) return `[${isKeywords(value) ? pairs(value) : all(value)}]`;
  if (value instanceof Range) return `${value.first}..${value.last}`;
  if (value instanceof Regex) return `~r/${value.pattern}/`;
  if (value instanceof DateValue)
    return `~${{ Date: "D", NaiveDateTime: "N", DateTime: "U" }[value.type]}[${value.text}]`;
  return isDict(value) ? `%{${pairs(entriesOf(value))}}` : toText(value);
}

/** A value in Elixir's words, for error messages. */
export function describeTerm(value: Value | undefined): string {
  if (value === undefined) return "nothing";
  if (value === null) return "nil";
  if (value instanceof Fn) return "a function";
  if (isList(value)) return value instanceof Tuple ? "a tuple" : "a list";
  return value instanceof Range || value instanceof Regex || value instanceof DateValue
    ? inspect(value)
    : describe(value);
}

export function joined<T>(items: readonly T[], separator: string, walk: Walk, show: (item: T) => string): string {
  let text = "";
  for (const [index, item] of items.entries()) {
    walk.step();
    text += index === 0 ? show(item) : separator + show(item);
    checkLength(text.length);
  }
  return text;
}
