import type { Host } from "../../engine.ts";
import type { Value } from "../../value.ts";
import { asInteger, itemsOf } from "../terms.ts";
import { DAY, dateAt, MINUTE } from "./dates.ts";

type Impure = (host: Host, ...args: Value[]) => Value;

/** The functions that ask the host for the time, which bounds how long a page is cached, or for random numbers. */
export const IMPURE: ReadonlyMap<string, Impure> = new Map<string, Impure>([
  ["Date.utc_today", (host) => dateAt(host.now(DAY * 1000) / 1000, "Date")],
  ["DateTime.utc_now", (host) => dateAt(host.now(MINUTE * 1000) / 1000, "DateTime")],
  ["NaiveDateTime.utc_now", (host) => dateAt(host.now(MINUTE * 1000) / 1000, "NaiveDateTime")],
  ["Enum.random", (host, items) => itemsOf(items)[Math.floor(host.random() * itemsOf(items).length)] ?? null],
  ["Enum.shuffle", shuffled],
  ["Enum.take_random", (host, items, count) => shuffled(host, items).slice(0, asInteger(count))],
]);

function shuffled(host: Host, items: Value): Value[] {
  const drawn = itemsOf(items).map((item) => ({ item, draw: host.random() }));
  return drawn.sort((a, b) => a.draw - b.draw).map(({ item }) => item);
}
