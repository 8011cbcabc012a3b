/** strftime as Rust's jiff has it, which Tera 2 uses. Only what differs from chrono's is here. */

import { SiteError } from "../problem.ts";
import type { Moment } from "./dates.ts";
import { strftime } from "./strftime.ts";

const SPECIFIER = /%([-_0^#]?)(\d{0,3})(\.\d?f|:{0,3}.?)/gsu;
const NUMBERS = /^[CdeGgHIjklMmqSsUuVWwYy]$/;
const WORDS = /^(?:[AaBbDFhnPpRTt%]|:{0,2}z)$/;
const ALIASES = new Map([
  ["c", "%Y M%m %-d, %a %H:%M:%S"],
  ["x", "%Y M%m %-d"],
  ["X", "%H:%M:%S"],
  ["r", "%-I:%M:%S %p"],
]);

/** Throws a `SiteError` on an unknown specifier. */
export function jiffStrftime(moment: Moment, format: string): string {
  return format.replace(SPECIFIER, (specifier, flag: string, width: string, name: string) => {
    if (NUMBERS.test(name)) return padded(moment, name, flag, width);
    const text = /^(?:\.\d?)?f$|^N$/.test(name) ? fraction(moment, name, width) : word(moment, name);
    if (text === undefined) {
      throw new SiteError({
        cause: `The date format "${format}" has the unknown specifier "${specifier}"`,
        remedy: name === "+" ? 'In Tera 2, write "%Y-%m-%dT%H:%M:%S%:z"' : 'Use those of strftime, such as "%Y-%m-%d"',
      });
    }
    if (flag === "^") return text.toUpperCase();
    return flag === "#" && /^[pZ]$/.test(name) ? text.toLowerCase() : text;
  });
}

function padded(moment: Moment, name: string, flag: string, width: string): string {
  const digits = strftime(moment, `%-${name}`);
  if (flag === "-") return digits;
  const usesSpaces = flag === "_" || (flag !== "0" && "ekl".includes(name));
  return digits.padStart(Number(width) || strftime(moment, `%${name}`).length, usesSpaces ? " " : "0");
}

/** With no precision, `%f` has as many digits as it needs. */
function fraction({ nanoseconds }: Moment, name: string, width: string): string {
  const all = String(nanoseconds).padStart(9, "0");
  const precision = name.slice(1, -1) || width || (name === "N" ? "9" : "");
  const digits = precision ? all.slice(0, Number(precision)) : all.replace(/0+$/, "");
  return name.startsWith(".") ? digits && `.${digits}` : digits || "0";
}

function word(moment: Moment, name: string): string | undefined {
  const isFixed = moment.zone === undefined && Boolean(moment.offset);
  const shortOffset = (): string => strftime(moment, "%:z").replace(/:00$/, "");
  switch (name) {
    case "Q":
    case ":Q":
      return isFixed ? strftime(moment, `%${name.replace("Q", "z")}`) : (moment.zone ?? "UTC");
    case "Z":
      if (isFixed) return shortOffset();
      return moment.zone ? strftime(moment, "%Z") : "UTC";
    case ":::z":
      return shortOffset();
    default: {
      const format = WORDS.test(name) ? `%${name}` : ALIASES.get(name);
      return format && strftime(moment, format);
    }
  }
}
