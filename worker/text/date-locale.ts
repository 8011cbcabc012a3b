import { SiteError } from "../problem.ts";
import { cached } from "./cache.ts";

/** A language's words for dates, and its formats for %x, %X, %r and %c. */
export interface DateLocale {
  months: readonly string[];
  shortMonths: readonly string[];
  /** From Sunday. */
  days: readonly string[];
  shortDays: readonly string[];
  halves: readonly string[];
  date: string;
  time: string;
  time12: string;
  dateTime: string;
}

const MONTHS = "January February March April May June July August September October November December".split(" ");
const DAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");

export const POSIX: DateLocale = {
  months: MONTHS,
  shortMonths: MONTHS.map((name) => name.slice(0, 3)),
  days: DAYS,
  shortDays: DAYS.map((name) => name.slice(0, 3)),
  halves: ["AM", "PM"],
  date: "%m/%d/%y",
  time: "%H:%M:%S",
  time12: "%I:%M:%S %p",
  dateTime: "%a %b %e %H:%M:%S %Y",
};

/** The locale with a name such as "fr_FR". */
export const dateLocale: (name: string) => DateLocale = cached((name) => {
  if (name === "POSIX") return POSIX;
  const [, language, region] = /^([a-z]{2,3})_([A-Z]{2})(?:[@_]\w+)?$/.exec(name) ?? [];
  if (!language) throw new SiteError({ cause: `"${name}" is not a locale`, remedy: 'Use a name such as "fr_FR"' });
  const tag = `${language}-${region}`;
  const names = (type: "month" | "weekday", width: "long" | "short", dates: number[]): string[] => {
    const format = new Intl.DateTimeFormat([tag, "en"], { [type]: width, day: "numeric", timeZone: "UTC" });
    return dates.map((date) => format.formatToParts(date).find((part) => part.type === type)?.value ?? "");
  };
  const months = MONTHS.map((_, month) => Date.UTC(2023, month));
  const days = DAYS.map((_, day) => Date.UTC(2023, 0, day + 1));
  return {
    ...POSIX,
    months: names("month", "long", months),
    shortMonths: names("month", "short", months),
    days: names("weekday", "long", days),
    shortDays: names("weekday", "short", days),
  };
});
