import { SiteError } from "../problem.ts";
import { cached } from "./cache.ts";
import { habitsOf, type Names } from "./date-habits.ts";

/** A language's words for dates, and its formats for %x, %X and %c. */
export interface DateLocale {
  months: readonly string[];
  shortMonths: readonly string[];
  /** From Sunday. */
  days: readonly string[];
  shortDays: readonly string[];
  halves: readonly string[];
  date: string;
  time: string;
  dateTime: string;
}

const MONTHS = "January February March April May June July August September October November December".split(" ");
const DAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");

export const POSIX: DateLocale = {
  months: MONTHS,
  shortMonths: cut(MONTHS, 3),
  days: DAYS,
  shortDays: cut(DAYS, 3),
  halves: ["AM", "PM"],
  date: "%m/%d/%y",
  time: "%T",
  dateTime: "%a %b %e %T %Y",
};

/** The locale with a name such as "fr_FR": Intl's words, adjusted to those of the C library, which Zola has. */
export const dateLocale: (name: string) => DateLocale = cached((name) => {
  if (name === "POSIX") return POSIX;
  // Esperanto alone has no country.
  const [, language = name, region = ""] = /^([a-z]{2,3})_([A-Z]{2})(?:[@_]\w+)?$/.exec(name) ?? [];
  const habits = (region || name === "eo") && habitsOf(language, region);
  if (!habits || (!habits.months && Intl.DateTimeFormat.supportedLocalesOf(language).length === 0)) {
    throw new SiteError({ cause: `"${name}" is not a locale`, remedy: 'Use a name such as "fr_FR"' });
  }
  const intl = (field: "month" | "weekday", width: "long" | "short"): string[] =>
    intlNames(`${language}-${region}`, field, width, field === "month" && width === "long" && !habits.nominative)
      .map((word) => (width === "short" && !habits.dotted ? word.replace(/[.׳]$/, "") : word))
      .map((word) => (habits.capitals?.includes(field) ? word.charAt(0).toUpperCase() + word.slice(1) : word));
  const months = namesBy(habits.months, []) ?? intl("month", "long");
  const days = namesBy(habits.days, []) ?? intl("weekday", "long");
  return {
    months,
    days,
    shortMonths: namesBy(habits.shortMonths, months) ?? intl("month", "short"),
    shortDays: namesBy(habits.shortDays, days) ?? intl("weekday", "short"),
    halves: habits.halves?.split("|") ?? [],
    date: habits.date ?? "%d/%m/%y",
    time: habits.time ?? "%T",
    dateTime: habits.dateTime ?? "%a %d %b %Y %X %Z",
  };
});

function namesBy(rule: Names | undefined, full: string[]): string[] | undefined {
  return typeof rule === "number" ? cut(full, rule) : rule?.split("|");
}

function cut(names: string[], length: number): string[] {
  return names.map((name) => name.slice(0, length));
}

/** `inDate` asks for the form that follows a day's number, such as the Russian genitive. */
function intlNames(tag: string, field: "month" | "weekday", width: "long" | "short", inDate: boolean): string[] {
  const options = { [field]: width, calendar: "gregory", timeZone: "UTC" };
  const alone = new Intl.DateTimeFormat(tag, options);
  const dated = inDate ? new Intl.DateTimeFormat(tag, { ...options, day: "numeric" }) : undefined;
  const dates =
    field === "month" ? MONTHS.map((_, at) => Date.UTC(2023, at)) : DAYS.map((_, at) => Date.UTC(2023, 0, at + 1));
  return dates.map((date) => {
    const word = dated?.formatToParts(date).find((part) => part.type === field)?.value;
    return word && !/^\d+$/.test(word) ? word : alone.format(date);
  });
}
