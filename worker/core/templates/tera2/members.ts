import { SiteError } from "../../problem.ts";
import { isList, type Value } from "../value.ts";
import { asSafeAs, describe, isMap, keyOf, kindOf, pairsOf, textOf, UNDEFINED, valueAt } from "./values.ts";

/** `holder.name`. */
export function fieldOf(holder: Value, name: string): Value {
  return orUndefined(isMap(holder) ? holder.get(name) : undefined);
}

/** `holder[index]`. A negative index counts from the end, and a string is counted in code points. */
export function itemOf(holder: Value, index: Value): Value {
  if (isMap(holder)) {
    const key = keyOf(index);
    if (key !== undefined) return orUndefined(valueAt(holder, key));
    throw new SiteError({ cause: `A map's key must be a string, an integer or a boolean, not ${describe(index)}` });
  }
  if (isList(holder)) return orUndefined(holder.at(integerIn(index)));
  const text = textOf(holder);
  const character = text === undefined ? undefined : [...text].at(integerIn(index));
  return character === undefined ? UNDEFINED : asSafeAs(holder, character);
}

/** `holder[start:end:step]`, as in Python. */
export function sliceOf(holder: Value, bounds: readonly Value[]): Value {
  const [start, end, step = 1] = bounds.map((bound) => (bound === null ? undefined : integerIn(bound)));
  if (step === 0) throw new SiteError({ cause: "The step of a slice cannot be 0" });
  if (isList(holder)) return slice(holder, start, end, step);
  const text = textOf(holder);
  if (text !== undefined) return asSafeAs(holder, slice([...text], start, end, step).join(""));
  throw new SiteError({ cause: `Only an array or a string can be sliced, not ${describe(holder)}` });
}

/** What a loop goes through. With one name, a map gives its values. */
export function itemsOf(value: Value, keyed: boolean): readonly Value[] {
  if (isMap(value)) return keyed ? pairsOf(value) : pairsOf(value).map(([, item]) => item);
  const text = textOf(value);
  if (!isList(value) && text === undefined) throw new SiteError({ cause: `Cannot loop over ${describe(value)}` });
  if (keyed) throw new SiteError({ cause: `A loop with two names needs a map, but got ${describe(value)}` });
  return isList(value) ? value : [...(text as string)];
}

export function orUndefined(value: Value | undefined): Value {
  return value === undefined ? UNDEFINED : value;
}

function slice<T>(items: readonly T[], start: number | undefined, end: number | undefined, step: number): T[] {
  const { length } = items;
  const [lowest, highest] = step > 0 ? [0, length] : [-1, length - 1];
  const place = (bound: number): number => Math.min(Math.max(bound < 0 ? bound + length : bound, lowest), highest);
  const from = place(start ?? -step * Number.POSITIVE_INFINITY);
  const to = place(end ?? step * Number.POSITIVE_INFINITY);
  return Array.from({ length: Math.ceil((to - from) / step) }, (_, index) => items[from + index * step] as T);
}

function integerIn(index: Value): number {
  if (kindOf(index) === "integer") return Number(index);
  throw new SiteError({
    cause: `An index must be an integer, not ${describe(index)}`,
    ...(kindOf(index) === "float" && { remedy: "Divide with `//`, or add `| int`" }),
  });
}
