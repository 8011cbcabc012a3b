import { SiteError } from "../problem.ts";
import { cached } from "./cache.ts";

/** A time, and the clock that it is read on. */
export interface Moment {
  /** Whole seconds since 1970. */
  seconds: number;
  nanoseconds: number;
  /** Seconds ahead of UTC. Null for a date or time that was written without an offset, which counts as UTC. */
  offset: number | null;
  /** Such as "Europe/Paris". */
  zone?: string;
}

const DATE = String.raw`([+-]\d{4,6}|\d{1,4})-(\d\d?)-(\d\d?)`;
const TIME = String.raw`(\d\d?):(\d\d?):(\d\d?)(?:\.(\d+))?`;
const OFFSET = String.raw`(Z|UTC)|([+-])(\d\d):?([0-5]\d)`;
const MOMENT = new RegExp(`^ *${DATE}(?:[T ]${TIME} *(?:${OFFSET})?)?$`, "i");

/** Reads "2021-04-30", or RFC 3339 with or without an offset. Undefined for anything else, such as 30 February. */
export function parseMoment(text: string): Moment | undefined {
  const match = MOMENT.exec(text);
  if (!match) return undefined;
  const field = (index: number): number => Number(match[index] ?? 0);
  const date = new Date(0);
  date.setUTCFullYear(field(1), field(2) - 1, field(3));
  if (date.getUTCMonth() !== field(2) - 1 || field(4) > 23 || field(5) > 59 || field(6) > 60 || field(10) > 23) {
    return undefined;
  }
  const ahead = (match[9] === "-" ? -60 : 60) * (field(10) * 60 + field(11));
  return {
    seconds: date.getTime() / 1000 + field(4) * 3600 + field(5) * 60 + Math.min(field(6), 59) - ahead,
    nanoseconds: match[7] ? Number(match[7].slice(0, 9).padEnd(9, "0")) : 0,
    offset: match[8] || match[9] ? ahead : null,
  };
}

export function momentAt(milliseconds: number): Moment {
  const seconds = Math.floor(milliseconds / 1000);
  return { seconds, nanoseconds: Math.round((milliseconds - seconds * 1000) * 1e6), offset: 0 };
}

/** The same time on the clocks of a zone. Like Tera, it leaves alone what was written without an offset. */
export function inZone(moment: Moment, zone: string): Moment {
  const format = offsetFormat(zone);
  if (moment.offset === null) return moment;
  const [, sign, hours = 0, minutes = 0, seconds = 0] =
    /GMT([+\-−])(\d+):(\d+)(?::(\d+))?/.exec(format.format(moment.seconds * 1000)) ?? [];
  const offset = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  return { ...moment, offset: sign === "+" ? offset : 0 - offset, zone };
}

/** The time at which a zone's clocks show what was written without an offset. */
export function placeInZone(written: Moment, zone: string): Moment {
  const withOffset = (offset: number): Moment =>
    inZone({ ...written, seconds: written.seconds - offset, offset }, zone);
  // Where the clocks change, the offset from before the change counts, unless only the later one shows that time.
  const before = withOffset(24 * 3600).offset ?? 0;
  const early = withOffset(before);
  const late = withOffset(early.offset ?? 0);
  return late.offset === early.offset ? late : early;
}

const offsetFormat = cached((timeZone) => {
  try {
    return new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
  } catch {
    throw new SiteError({ cause: `"${timeZone}" is not a time zone`, remedy: 'Use a name such as "Europe/Paris"' });
  }
});

/** Intl abbreviates a zone only for the countries that know it by that name. */
const nameFormats = cached((timeZone) =>
  ["en-US", "en-GB", "en-AU", "en-IN", "en-ZA", "en-CA", "en-HK", "ja-JP", "id-ID"].map(
    (locale) => new Intl.DateTimeFormat(locale, { timeZone, timeZoneName: "short" }),
  ),
);

const ZONE_NAMES = new Map(
  Object.entries({ "Asia/Shanghai": "CST", "Asia/Taipei": "CST", "Asia/Seoul": "KST", "Europe/Moscow": "MSK" }),
);

/** Such as "CEST", where the zone has an abbreviation. */
export function zoneName(zone: string, seconds: number): string | undefined {
  for (const format of nameFormats(zone)) {
    const name = format.formatToParts(seconds * 1000).find((part) => part.type === "timeZoneName")?.value;
    if (name && /^[A-Z]+$/.test(name)) return name;
  }
  return ZONE_NAMES.get(zone);
}
