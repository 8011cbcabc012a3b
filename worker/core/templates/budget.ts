import { LIMITS } from "../limits.ts";
import { SiteError } from "../problem.ts";
import type { Host } from "./engine.ts";
import { isList, type Value } from "./value.ts";

const UNITS_PER_STEP = 256;

export function spend(host: Host, steps: number): void {
  host.spent.steps += steps;
  if (!isExhausted(host)) return;
  throw new SiteError({
    cause: `Rendering takes more than the limit of ${LIMITS.steps.toLocaleString("en")} steps`,
    remedy: "Look for loops inside loops, or a macro that calls itself",
  });
}

/** Charges for making or reading a long string or array, so that a short loop over huge values meets the limit too. */
export function spendOn(host: Host, value: Value | undefined): void {
  const length = typeof value === "string" || isList(value) ? value.length : 0;
  if (length > UNITS_PER_STEP) spend(host, length / UNITS_PER_STEP);
}

/** Goes one call deeper. The caller lowers `host.spent.depth` again when that call ends. */
export function enter(host: Host, name: string): void {
  spend(host, 1);
  if (host.spent.depth >= LIMITS.callDepth) {
    // Were this error dropped, a template that calls itself twice would meet it 2^100 times.
    host.spent.steps = Number.POSITIVE_INFINITY;
    throw new SiteError({
      cause: `Templates and macros are nested more than ${LIMITS.callDepth} deep, at \`${name}\``,
      remedy: "Look for a cycle: something includes or calls itself without end",
    });
  }
  host.spent.depth++;
}

/** Once true, no error may be dropped or ignored: rendering must end. */
export function isExhausted(host: Host): boolean {
  return host.spent.steps > LIMITS.steps;
}
