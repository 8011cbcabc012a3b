import { SiteError } from "../../../problem.ts";
import { formatPattern } from "../../../text/date-pattern.ts";
import { inZone, type Moment, placeInZone } from "../../../text/dates.ts";
import { jiffStrftime } from "../../../text/jiff.ts";
import { optional } from "../../arguments.ts";
import type { Call, Helper, Helpers } from "../../engine.ts";
import { DATE_HELPERS, momentOf } from "../../helpers/dates.ts";
import { onValue } from "../../helpers/define.ts";
import type { Value } from "../../value.ts";
import { withArguments } from "./define.ts";

/** A time may lack its seconds, and end with its zone: "2021-04-30T08:00+02:00[Europe/Paris]". */
const WITHOUT_SECONDS = /([T ]\d\d:\d\d)(?!:)/i;
const ZONE_SUFFIX = /\[([\w/+-]+)\]$/;

const { now } = DATE_HELPERS as Record<"now", Helper>;

/** They take plain values. */
export const DATE_FILTERS: Helpers = {
  date: onValue((value, call) => {
    const format = optional(call, "string", "format", 1);
    const locale = optional(call, "string", "locale", 3);
    const moment = zonedMoment(value, call, optional(call, "string", "timezone", 2));
    if (locale === undefined) return jiffStrftime(moment, format ?? "%Y-%m-%d");
    if (format !== undefined && !format.includes("%")) return formatPattern(moment, format, locale);
    throw new SiteError({
      cause: "With a `locale`, `date` needs a `format` that is a Unicode date pattern, with no %",
      remedy: 'Write one such as format="d MMMM y"',
    });
  }),
  now: {
    run(call, host) {
      const isPatternOfTime = call.named.has("locale") && /[aHhKkms]/.test(optional(call, "string", "format") ?? "");
      const time = now.run(isPatternOfTime ? withArguments(call, { format: "%T" }) : call, host);
      return typeof time === "string" ? time.replace("+00:00", "Z") : time;
    },
  },
};

/** A time that was written without an offset is on the clocks of `zone`, or else in UTC. */
export function zonedMoment(value: Value, call: Call, zone?: string): Moment {
  const text = typeof value === "string" ? value : undefined;
  const own = text && ZONE_SUFFIX.exec(text)?.[1];
  const moment = momentOf(text?.replace(ZONE_SUFFIX, "").replace(WITHOUT_SECONDS, "$1:00") ?? value, call);
  const shownIn = zone ?? own;
  if (!shownIn) return moment;
  return moment.offset === null ? placeInZone(moment, shownIn) : inZone(moment, shownIn);
}
