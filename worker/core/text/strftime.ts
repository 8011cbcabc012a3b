import { SiteError } from "../problem.ts";
import { cached } from "./cache.ts";
import { type DateLocale, POSIX } from "./date-locale.ts";
import { type Moment, zoneName } from "./dates.ts";

/** The UTC fields of `clock` are the moment's local ones. */
type Piece = (clock: Date, moment: Moment, locale: DateLocale) => string;
type NumberField = [read: (clock: Date, moment: Moment) => number, width: number, padding: string];

const SECOND = 1000;
const MINUTE = 60 * SECOND;
const DAY = 24 * 60 * MINUTE;

const year = (clock: Date): number => clock.getUTCFullYear();
const hour12 = (clock: Date): number => clock.getUTCHours() % 12 || 12;
const sinceMonday = (clock: Date): number => (clock.getUTCDay() + 6) % 7;
const dayOfYear = (clock: Date): number => Math.round((clock.getTime() - new Date(clock).setUTCMonth(0, 1)) / DAY);
/** An ISO week belongs to the year of its Thursday. */
const thursday = (clock: Date): Date => new Date(clock.getTime() + (3 - sinceMonday(clock)) * DAY);

const NUMBERS: Record<string, NumberField> = {
  Y: [year, 4, "0"],
  C: [(clock) => Math.floor(year(clock) / 100), 2, "0"],
  y: [(clock) => year(clock) % 100, 2, "0"],
  q: [(clock) => Math.floor(clock.getUTCMonth() / 3) + 1, 1, ""],
  m: [(clock) => clock.getUTCMonth() + 1, 2, "0"],
  d: [(clock) => clock.getUTCDate(), 2, "0"],
  e: [(clock) => clock.getUTCDate(), 2, " "],
  w: [(clock) => clock.getUTCDay(), 1, ""],
  u: [(clock) => sinceMonday(clock) + 1, 1, ""],
  U: [(clock) => Math.floor((dayOfYear(clock) + 7 - clock.getUTCDay()) / 7), 2, "0"],
  W: [(clock) => Math.floor((dayOfYear(clock) + 7 - sinceMonday(clock)) / 7), 2, "0"],
  G: [(clock) => year(thursday(clock)), 4, "0"],
  g: [(clock) => year(thursday(clock)) % 100, 2, "0"],
  V: [(clock) => Math.floor(dayOfYear(thursday(clock)) / 7) + 1, 2, "0"],
  j: [(clock) => dayOfYear(clock) + 1, 3, "0"],
  H: [(clock) => clock.getUTCHours(), 2, "0"],
  k: [(clock) => clock.getUTCHours(), 2, " "],
  I: [hour12, 2, "0"],
  l: [hour12, 2, " "],
  M: [(clock) => clock.getUTCMinutes(), 2, "0"],
  S: [(clock) => clock.getUTCSeconds(), 2, "0"],
  f: [(_, moment) => moment.nanoseconds, 9, "0"],
  s: [(_, moment) => moment.seconds, 9, ""],
};

const PADDINGS: Record<string, string> = { "-": "", _: " ", 0: "0" };

const half: Piece = (clock, _, locale) => locale.halves[clock.getUTCHours() < 12 ? 0 : 1] ?? "";
const shortMonth: Piece = (clock, _, locale) => locale.shortMonths[clock.getUTCMonth()] ?? "";

function alias(format: string | ((locale: DateLocale) => string)): Piece {
  return (_, moment, locale) => strftime(moment, typeof format === "string" ? format : format(locale), locale);
}

const WORDS: Record<string, Piece> = {
  b: shortMonth,
  h: shortMonth,
  B: (clock, _, locale) => locale.months[clock.getUTCMonth()] ?? "",
  a: (clock, _, locale) => locale.shortDays[clock.getUTCDay()] ?? "",
  A: (clock, _, locale) => locale.days[clock.getUTCDay()] ?? "",
  p: half,
  P: (clock, moment, locale) => half(clock, moment, locale).toLowerCase(),
  D: alias("%m/%d/%y"),
  F: alias("%Y-%m-%d"),
  v: alias("%e-%b-%Y"),
  R: alias("%H:%M"),
  T: alias("%H:%M:%S"),
  "+": alias("%Y-%m-%dT%H:%M:%S%.f%:z"),
  x: alias((locale) => locale.date),
  X: alias((locale) => locale.time),
  r: alias((locale) => (locale.halves.length > 0 ? "%I:%M:%S %p" : locale.time)),
  c: alias((locale) => locale.dateTime),
  ".f": (_, moment) => `.${fraction(moment, 9)}`.replace(/(?:000)+$/, "").replace(/^\.$/, ""),
  ".3f": (_, moment) => `.${fraction(moment, 3)}`,
  ".6f": (_, moment) => `.${fraction(moment, 6)}`,
  ".9f": (_, moment) => `.${fraction(moment, 9)}`,
  "3f": (_, moment) => fraction(moment, 3),
  "6f": (_, moment) => fraction(moment, 6),
  "9f": (_, moment) => fraction(moment, 9),
  z: (_, moment) => offset(moment, 2, ""),
  ":z": (_, moment) => offset(moment, 2, ":"),
  "::z": (_, moment) => offset(moment, 3, ":"),
  ":::z": (_, moment) => offset(moment, 1, ""),
  Z: (_, moment) => {
    if (moment.zone) return zoneName(moment.zone, moment.seconds) ?? offset(moment, 2, "").replace(/00$/, "");
    return moment.offset === null ? "UTC" : offset(moment, 2, ":");
  },
  t: () => "\t",
  n: () => "\n",
  "%": () => "%",
};

function fraction(moment: Moment, digits: number): string {
  return String(moment.nanoseconds).padStart(9, "0").slice(0, digits);
}

function offset(moment: Moment, parts: number, separator: string): string {
  const ahead = moment.offset ?? 0;
  const size = Math.abs(ahead) + (parts === 2 ? 30 : 0);
  const fields = [size / 3600, (size / 60) % 60, size % 60].slice(0, parts);
  return (ahead < 0 ? "-" : "+") + fields.map((field) => String(Math.floor(field)).padStart(2, "0")).join(separator);
}

const SPECIFIER = /(%[-_0]?(?:\.?[369]?f|:{1,3}z|.?))/su;

const piecesOf = cached((format): (Piece | string)[] =>
  format
    .split(SPECIFIER)
    .map((part, index) => (index % 2 === 0 ? part : pieceFor(part, format)))
    .filter((piece) => piece !== ""),
);

function pieceFor(specifier: string, format: string): Piece {
  const flag = PADDINGS[specifier.charAt(1)];
  const name = specifier.slice(flag === undefined ? 1 : 2);
  const field = NUMBERS[name];
  if (field) {
    const [read, width, padding] = field;
    return (clock, moment) => String(read(clock, moment)).padStart(width, flag ?? padding);
  }
  const word = WORDS[name];
  if (word && flag === undefined) return word;
  throw new SiteError({
    cause: `The date format "${format}" has the unknown specifier "${specifier}"`,
    remedy: 'Use those of strftime, such as "%Y-%m-%d", and "%%" for a percent sign',
  });
}

/** Formats as Rust's chrono does. Throws a `SiteError` on an unknown specifier. */
export function strftime(moment: Moment, format: string, locale: DateLocale = POSIX): string {
  const clock = new Date((moment.seconds + (moment.offset ?? 0)) * SECOND);
  let text = "";
  for (const piece of piecesOf(format)) text += typeof piece === "string" ? piece : piece(clock, moment, locale);
  return text;
}

/** The milliseconds for which what a format shows stays the same, counted on the UTC clock. */
export function precisionOf(format: string): number {
  if (/%[-_0]?[\d.]*[SsfTXrc+]/.test(format)) return SECOND;
  return /%[-_0]?[HkIlMRpP]/.test(format) ? MINUTE : DAY;
}
