import { momentAt } from "../../../text/dates.ts";
import { strftime } from "../../../text/strftime.ts";
import type { Value } from "../../value.ts";
import { asInteger, asText, needs } from "../terms.ts";
import { DateValue, tuple } from "../values.ts";
import type { Module } from "./module.ts";

export const MINUTE = 60;
export const DAY = 86_400;
const UNITS = new Map(Object.entries({ second: 1, minute: MINUTE, hour: 3600, day: DAY }));

/** Where Elixir's formats are not those of the C library. */
const OWN_FORMATS: Record<string, string> = { "%c": "%F %T", "%x": "%F", "%X": "%T", "%Z": "UTC" };

export const CALENDAR: Module = {
  strftime: (date, format) =>
    strftime(
      asDate(date).moment,
      asText(format).replace(/%./g, (code) => OWN_FORMATS[code] ?? code),
    ),
};

export const DATE: Module = {
  ...common("Date", "day"),
  day_of_week: (date) => Number(strftime(asDate(date).moment, "%u")),
  "new!": (year, month, day) => asDate([year, month, day].map(asInteger).join("-")),
};

export const NAIVE_DATE_TIME: Module = common("NaiveDateTime", "second");

export const DATE_TIME: Module = {
  ...common("DateTime", "second"),
  "from_unix!": (seconds) => dateAt(asInteger(seconds), "DateTime"),
  to_unix: (date) => secondsOf(date),
};

export function asDate(value: Value): DateValue {
  const date = DateValue.of(value);
  if (date) return date;
  throw needs('a date, or text such as "2021-04-30"', value);
}

function common(type: DateValue["type"], usualUnit: string): Module {
  const convert = (date: Value): DateValue => dateAt(secondsOf(date), type);
  const difference = (a: Value, b: Value): number => secondsOf(convert(a)) - secondsOf(convert(b));
  const secondsIn = (unit: Value | undefined): number => {
    const seconds = UNITS.get(asText(unit ?? usualUnit));
    if (seconds === undefined) throw needs(":second, :minute, :hour or :day", unit);
    return seconds;
  };
  return {
    add: (date, count, unit?) => dateAt(secondsOf(date) + asInteger(count) * secondsIn(unit), type),
    "after?": (a, b) => difference(a, b) > 0,
    "before?": (a, b) => difference(a, b) < 0,
    compare: (a, b) => ["lt", "eq", "gt"][Math.sign(difference(a, b)) + 1] ?? null,
    diff: (a, b, unit?) => Math.trunc(difference(a, b) / secondsIn(unit)),
    from_iso8601(text) {
      if (DateValue.of(text)?.type !== type) return tuple("error", "invalid_format");
      return type === "DateTime" ? tuple("ok", convert(text), 0) : tuple("ok", convert(text));
    },
    "from_iso8601!": convert,
    to_date: (date) => dateAt(secondsOf(date), "Date"),
    to_iso8601: (date) => convert(date).iso,
    to_string: (date) => convert(date).text,
  };
}

function secondsOf(date: Value): number {
  return asDate(date).moment.seconds;
}

export function dateAt(seconds: number, type: DateValue["type"]): DateValue {
  const unit = type === "Date" ? DAY : 1;
  return new DateValue(momentAt(Math.floor(seconds / unit) * unit * 1000), type);
}
