import { SiteError } from "../../../worker/core/problem.ts";
import { POSIX } from "../../../worker/core/text/date-locale.ts";

export interface WrittenDate {
  /** "2021-04-30", or RFC 3339 with the offset that was written, if any. */
  text: string;
  /** Milliseconds since 1970. A time without an offset counts as UTC. */
  time: number;
}

/** Abbreviations that mean one offset wherever they are used. CST, IST and BST do not. */
const ZONES = new Map(
  Object.entries({ est: -5, edt: -4, mst: -7, mdt: -6, pst: -8, pdt: -7, cet: 1, cest: 2, eet: 2, eest: 3, jst: 9 }),
);

/** What most files have, on a day that every month has. */
const USUAL = /^\d{4}-\d\d-(?:[01]\d|2[0-8])(?:T(?:[01]\d|2[0-3]):\d\d:\d\d(?:Z|[-+]\d\d:\d\d))?$/;
const DAYS = [
  /^(?<year>\d{4})[-/.] ?(?<month>\d\d?)[-/.] ?(?<day>\d\d?)\.?/,
  /^(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)/,
  /^(?<year>\d{4})年(?<month>\d\d?)月(?<day>\d\d?)日/,
  /^(?<year>\d{4})[- ](?<month>[a-z]+)[- ](?<day>\d\d?)/,
  /^(?<day>\d\d?)(?:st|nd|rd|th|\.)?[- ](?:of )?(?<month>[a-z]+)[.,]?[- ](?<year>\d{4})/,
  /^(?<month>[a-z]+)\.? (?<day>\d\d?)(?:st|nd|rd|th)?,? (?<year>\d{4})/,
  /^(?<first>\d\d?)[-/.] ?(?<second>\d\d?)[-/.] ?(?<year>\d{4})/,
];
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*[.,]? /;
/** `date` and git put the year after the time. */
const UNIX_ORDER = /^([a-z]+ \d\d?)( \d\d:\d\d:\d\d)( [a-z]+| [-+]\d{4})?( \d{4})/;
const CLOCK = /^(?:t|,? (?:at )?)(\d\d?)(?::?(\d\d)(?::?(\d\d)(?:[.,](\d+))?)?|(?= ?[ap]))(?: ?([ap])\.?m\.?)? ?(.*)$/;
const OFFSET = /^(?:utc|gmt)?([-+])(\d\d?)(?::?(\d\d))?(?: \(?[a-z ]+\)?)?$/;
const DATED_NAME =
  /^(\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])(?:T\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[-+]\d\d:\d\d))?)(?:\s?[-_](.+))?/;

/** Reads the spellings that Jekyll, Hugo and people use. Throws on one that is ambiguous or impossible. */
export function parseDate(written: string): WrittenDate {
  const time = USUAL.test(written) ? Date.parse(written) : Number.NaN;
  return Number.isNaN(time) ? parseLoosely(written) : { text: written, time };
}

function parseLoosely(written: string): WrittenDate {
  const refuse = (reason: string, remedy = "Write it as 2021-04-30 or 2021-04-30T18:30:00+02:00"): never => {
    throw new SiteError({ cause: `The date "${written.slice(0, 60)}" ${reason}`, remedy });
  };
  const spelling = written
    .trim()
    .toLowerCase()
    .replace(/\s+/g, " ")
    .replace(WEEKDAY, "")
    .replace(UNIX_ORDER, "$1$4$2$3");
  let match: RegExpExecArray | null = null;
  for (const pattern of DAYS) match ??= pattern.exec(spelling);
  if (!match?.groups) return refuse("is not a day with a month and a four-digit year");

  let { year = "", month = "", day = "" } = match.groups;
  const { first, second } = match.groups;
  if (first && second) {
    if (+first <= 12 && +second <= 12 && +first !== +second) {
      refuse("is ambiguous", `Write ${year}-${pad(second)}-${pad(first)} or ${year}-${pad(first)}-${pad(second)}`);
    }
    [day, month] = +first > 12 ? [first, second] : [second, first];
  }
  const date = `${year}-${pad(monthNumber(month) ?? refuse("names no month in English"))}-${pad(day)}`;
  const midnight = Date.parse(date);
  if (new Date(midnight).getUTCDate() !== +day) refuse("does not exist", "Check the day and the month");
  const rest = spelling.slice(match[0].length);
  if (rest === "") return { text: date, time: midnight };

  const [, hour = "", minute = "0", seconds = "0", fraction = "", half, zone = ""] =
    CLOCK.exec(rest) ?? refuse("ends in something that is not a time of day");
  if (+hour > (half ? 12 : 23) || +minute > 59 || +seconds > 59) refuse("has a time of day that does not exist");
  const hours = half ? (+hour % 12) + (half === "p" ? 12 : 0) : hour;
  const offset = offsetOf(zone) ?? refuse("has an unknown or ambiguous time zone", "Give an offset, such as +02:00");
  const decimals = `.${fraction.slice(0, 9)}`.replace(/\.?0*$/, "");
  const local = `${date}T${pad(hours)}:${pad(minute)}:${pad(seconds)}${decimals}`;
  return { text: local + offset, time: Date.parse(local + (offset || "Z")) };
}

/** Splits a name such as "2021-04-30-hello". Its date may still be one that does not exist. */
export function datedName(name: string): { date: string; rest: string | undefined } | undefined {
  const match = DATED_NAME.exec(name);
  return match ? { date: match[1] as string, rest: match[2] } : undefined;
}

/** The date that a name such as "2021-04-30-hello" starts with. Throws if there is no such day. */
export function dateInName(name: string): WrittenDate | undefined {
  const written = datedName(name)?.date;
  return written === undefined ? undefined : parseDate(written);
}

function monthNumber(month: string): number | undefined {
  if (/^\d/.test(month)) return +month;
  return (month.length >= 3 && POSIX.months.findIndex((name) => name.toLowerCase().startsWith(month)) + 1) || undefined;
}

function offsetOf(zone: string): string | undefined {
  if (zone === "") return "";
  if (/^(?:z|ut|utc|gmt)$/.test(zone)) return "Z";
  const named = ZONES.get(zone);
  const [, sign, hours = "", minutes = "0"] = OFFSET.exec(named ? `${named > 0 ? "+" : ""}${named}` : zone) ?? [];
  return sign && +hours < 24 && +minutes < 60 ? `${sign}${pad(hours)}:${pad(minutes)}` : undefined;
}

function pad(number: string | number): string {
  return String(number).padStart(2, "0");
}
