/** The date patterns of Unicode's UTS 35, such as "d MMMM y", with names from the runtime's own locale data. */

import { SiteError } from "../problem.ts";
import { cached } from "./cache.ts";
import type { Moment } from "./dates.ts";
import { jiffStrftime } from "./jiff.ts";

const PIECE = /'((?:[^']|'')*)'|([A-Za-z])\2*/g;
/** The fields that are numbers, as strftime spells them. */
const NUMBERS: Record<string, string> = {
  y: "Y",
  u: "Y",
  Y: "G",
  M: "m",
  L: "m",
  d: "d",
  D: "j",
  w: "V",
  Q: "q",
  H: "H",
  h: "I",
  m: "M",
  s: "S",
};

export function formatPattern(moment: Moment, pattern: string, locale: string): string {
  return pattern.replace(PIECE, (piece, quoted: string | undefined, letter: string) => {
    if (quoted !== undefined) return quoted.replaceAll("''", "'") || "'";
    const text = nameOf(moment, letter, piece.length, locale) ?? numberOf(moment, letter, piece.length);
    if (text !== undefined) return text;
    throw new SiteError({
      cause: `The date pattern "${pattern}" has the unknown field "${piece}"`,
      remedy: "Put words in single quotes: d 'de' MMMM",
    });
  });
}

function numberOf(moment: Moment, letter: string, length: number): string | undefined {
  const show = (format: string): string => jiffStrftime(moment, format);
  if (length === 2 && (letter === "y" || letter === "Y")) return show(letter === "y" ? "%y" : "%g");
  if (letter in NUMBERS) return show(`%-${NUMBERS[letter]}`).padStart(length, "0");
  if (letter === "K") return String(Number(show("%H")) % 12).padStart(length, "0");
  if (letter === "k") return String(Number(show("%H")) || 24).padStart(length, "0");
  if (letter === "S") return show("%N").slice(0, length);
  if (letter === "z") return show("%Z");
  if (letter === "Z") return show(length < 4 ? "%z" : "%:z");
  if (letter === "X" && !moment.offset) return "Z";
  if (letter === "X" || letter === "x") return show(["%:::z", "%z"][length - 1] ?? "%:z");
  return undefined;
}

function nameOf(moment: Moment, letter: string, length: number, locale: string): string | undefined {
  const width = (["long", "narrow"] as const)[length - 4] ?? "short";
  const clock = (moment.seconds + (moment.offset ?? 0)) * 1000;
  const part = (type: Intl.DateTimeFormatPartTypes, options: Intl.DateTimeFormatOptions): string | undefined =>
    formatter(JSON.stringify([locale, options]))
      .formatToParts(clock)
      .find((each) => each.type === type)?.value;
  if (letter === "G") return part("era", { era: width });
  if (letter === "a") return part("dayPeriod", { hour: "numeric", hour12: true });
  if (letter === "E" || ("ec".includes(letter) && length > 2)) return part("weekday", { weekday: width });
  if (!"ML".includes(letter) || length < 3) return undefined;
  // Many languages decline a month beside its day. Where that form is a bare number, the name is the other one.
  const declined = letter === "M" ? part("month", { month: width, day: "numeric" }) : undefined;
  if (declined && !/^\d+$/.test(declined)) return declined;
  return formatter(JSON.stringify([locale, { month: width }])).format(clock);
}

/** English stands in for a language that the runtime lacks, so that what passes the build cannot fail in the Worker. */
const formatter = cached((key) => {
  const [locale, options] = JSON.parse(key) as [string, Intl.DateTimeFormatOptions];
  try {
    return new Intl.DateTimeFormat([locale.replaceAll("_", "-"), "en"], {
      ...options,
      timeZone: "UTC",
      calendar: "gregory",
    });
  } catch {
    throw new SiteError({ cause: `"${locale}" is not a locale`, remedy: 'Use a name such as "fr" or "fr-CA"' });
  }
});
