import { dateLocale } from "../../text/date-locale.ts";
import { inZone, type Moment, momentAt, parseMoment } from "../../text/dates.ts";
import { precisionOf, strftime } from "../../text/strftime.ts";
import { optional } from "../arguments.ts";
import type { Call, Helpers } from "../engine.ts";
import type { Value } from "../value.ts";
import { misuse, onValue } from "./define.ts";

const MINUTE = 60_000;
/** Every time zone's day starts at a multiple of this. */
const QUARTER_HOUR = 15 * MINUTE;
const LATEST_TIMESTAMP = 8e12;

export const DATE_HELPERS: Helpers = {
  /** The filter is Tera's, and keeps a time's offset. The function is Dragon's, and shows UTC. */
  date: onValue((value, call) => {
    const format = optional(call, "string", "format", 1) ?? (call.filter ? "%Y-%m-%d" : "%Y-%m-%dT%H:%M:%SZ");
    const zone = optional(call, "string", "timezone", 2);
    const locale = dateLocale(optional(call, "string", "locale", 3) ?? "POSIX");
    const moment = momentOf(value, call);
    if (zone !== undefined) return strftime(inZone(moment, zone), format, locale);
    // Tera overlooks the locale of a bare timestamp.
    if (call.filter) return strftime(moment, format, typeof value === "number" ? undefined : locale);
    return strftime({ ...moment, offset: null }, format, locale);
  }),
  /** `format` and `timezone` only say how the result will be shown. The engine fills them in for `now() | date(…)`. */
  now: {
    run(call, host) {
      const format = optional(call, "string", "format");
      const precision = format === undefined ? MINUTE : Math.max(MINUTE, precisionOf(format));
      const moment = momentAt(host.now(call.named.has("timezone") ? Math.min(precision, QUARTER_HOUR) : precision));
      return optional(call, "boolean", "timestamp") ? moment.seconds : strftime(moment, "%+");
    },
  },
};

export function momentOf(value: Value, call: Call): Moment {
  if (typeof value === "number" && Number.isInteger(value) && Math.abs(value) < LATEST_TIMESTAMP) {
    return momentAt(value * 1000);
  }
  const moment = typeof value === "string" ? parseMoment(value) : undefined;
  if (!moment) throw misuse(call, 'a date such as "2021-04-30" or "2021-04-30T08:00:00Z", or a timestamp', value);
  return moment;
}
