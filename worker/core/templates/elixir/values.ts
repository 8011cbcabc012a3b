/**
 * Elixir's values as those that all engines share. `nil` is null, an atom or a module is its name as a string, and a
 * keyword list is a list of tuples. What has no counterpart is a map to the other engines.
 */

import { type Moment, parseMoment } from "../../text/dates.ts";
import { strftime } from "../../text/strftime.ts";
import { type Dict, isDict, isList, type Value } from "../value.ts";

export class Tuple extends Array<Value> {
  static override get [Symbol.species](): ArrayConstructor {
    return Array;
  }
}

export function tuple(...items: Value[]): Tuple {
  return Tuple.from(items);
}

export function truthy(value: Value | undefined): boolean {
  return value !== null && value !== undefined && value !== false;
}

export function isKeywords(value: Value | undefined): value is readonly (readonly [string, Value])[] {
  const isPair = (item: Value): boolean => item instanceof Tuple && item.length === 2 && typeof item[0] === "string";
  return isList(value) && value.every(isPair);
}

/** A value that templates cannot loop over as they do over a map. */
export abstract class Struct implements Dict {
  get(_key: string): Value | undefined {
    return undefined;
  }

  keys(): string[] {
    return [];
  }
}

export function isMap(value: Value | undefined): value is Dict {
  return isDict(value) && !(value instanceof Struct);
}

export class Fn extends Struct {
  /** `origin` is where it was written. */
  constructor(
    readonly call: (...args: Value[]) => Value,
    readonly origin?: { file: string; span: [start: number, end: number] },
  ) {
    super();
  }
}

export class Range extends Struct {
  readonly size: number;

  constructor(
    readonly first: number,
    readonly last: number,
    readonly step = first > last ? -1 : 1,
  ) {
    super();
    this.size = Math.max(0, Math.floor((last - first) / step) + 1);
  }
}

export class Regex extends Struct {
  readonly pattern: string;

  constructor(source: string, modifiers: string) {
    super();
    const flags = modifiers.replace(/[^imsx]/g, "");
    this.pattern = flags ? `(?${flags})${source}` : source;
  }
}

const DATE_FIELDS = new Map(
  Object.entries({ year: "%Y", month: "%m", day: "%d", hour: "%H", minute: "%M", second: "%S" }),
);
const DATE_FORMATS = { Date: "%Y-%m-%d", NaiveDateTime: "%Y-%m-%d %H:%M:%S", DateTime: "%Y-%m-%d %H:%M:%SZ" };

export class DateValue extends Struct {
  constructor(
    readonly moment: Moment,
    readonly type: keyof typeof DATE_FORMATS,
  ) {
    super();
  }

  /** Front matter holds dates as text, so text will do wherever a date is wanted. */
  static of(value: Value | undefined): DateValue | undefined {
    if (typeof value !== "string") return value instanceof DateValue ? value : undefined;
    const moment = parseMoment(value);
    if (!moment) return undefined;
    if (moment.offset !== null) return new DateValue({ ...moment, offset: 0 }, "DateTime");
    return new DateValue(moment, value.includes(":") ? "NaiveDateTime" : "Date");
  }

  get text(): string {
    return strftime(this.moment, DATE_FORMATS[this.type]);
  }

  get iso(): string {
    return this.text.replace(" ", "T");
  }

  override get(key: string): Value | undefined {
    const format = DATE_FIELDS.get(key);
    return format === undefined ? undefined : Number(strftime(this.moment, format));
  }
}

/** A map that remembers keys that are not strings, such as the years that posts are grouped by. */
export class TermMap extends Map<string, Value> {
  readonly terms = new Map<string, Value>();
}
