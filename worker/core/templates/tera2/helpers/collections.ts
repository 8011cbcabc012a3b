import { SiteError } from "../../../problem.ts";
import { mapAll } from "../../../rounds.ts";
import { optional, required } from "../../arguments.ts";
import { spend } from "../../budget.ts";
import type { Call, Helper, Helpers, Host } from "../../engine.ts";
import { ARRAY_HELPERS } from "../../helpers/arrays.ts";
import { count, misuse, onArray, onValue } from "../../helpers/define.ts";
import { MAP_HELPERS } from "../../helpers/maps.ts";
import { joined } from "../../print.ts";
import { type Dict, descend, numberOf, type Value } from "../../value.ts";
import { order, truthy } from "../compare.ts";
import { print, printEscaped, quoted } from "../print.ts";
import { describe, isMap, KeyedMap, keyOf, Markup, pairsOf, textOf, typedKey, UNDEFINED } from "../values.ts";
import { adapted, optionsOf, withArguments } from "./define.ts";
import { randomOf } from "./random.ts";

const { length, reverse } = ARRAY_HELPERS as Record<"length" | "reverse", Helper>;
const { get } = MAP_HELPERS as Record<"get", Helper>;

/** These hand on the values that they are given, so safe ones stay safe. */
export const COLLECTION_FILTERS: Helpers = {
  default: onValue((value, call) => {
    const fallback = required({ ...call, filter: false }, "value", "value", 1);
    const isMissing = optional(call, "boolean", "boolean", 2) ? !truthy(value) : value === UNDEFINED;
    return isMissing ? fallback : value;
  }),
  length: onCollection(length),
  reverse: onCollection(reverse),
  first: onArray((items) => items[0] ?? null),
  last: onArray((items) => items.at(-1) ?? null),
  nth: onArray((items, call) => items[count(optionsOf(call), "n", 1)] ?? null),
  join: onArray(join),
  sort: onArray(sort),
  unique: onArray(unique),
  group_by: onArray(groupBy),
  shuffle: onArray(shuffle),
  keys: onMap((map) => Array.from(map.keys(), (name) => typedKey(map, name))),
  values: onMap((map) => pairsOf(map).map(([, value]) => value)),
  pairs: onMap(pairsOf),
  get: onMap((_, call, host) => {
    const key = required(optionsOf(call), "string", "key", 1);
    return get.run(withArguments(call, { key }), host);
  }),
};

function onCollection(helper: Helper): Helper {
  const forText = adapted(helper);
  return onValue((value, call, host) => (value instanceof Markup ? forText : helper).run(call, host));
}

function onMap(run: (map: Dict, call: Call, host: Host) => Value): Helper {
  return onValue((value, call, host) => {
    if (!isMap(value)) throw misuse(call, "a map", textOf(value) ?? value);
    return run(value, call, host);
  });
}

/** If any part is safe, the others are escaped, and the result is safe. */
function join(items: readonly Value[], call: Call): Value {
  const separator = optional(optionsOf(call), "string", "sep", 1) ?? "";
  const given = optional(call, "value", "sep", 1) ?? "";
  const isAnySafe = given instanceof Markup || items.some((item) => item instanceof Markup);
  return isAnySafe ? new Markup(joined(items, printEscaped, printEscaped(given))) : joined(items, print, separator);
}

/** None comes last. */
function sort(items: readonly Value[], call: Call): Value {
  const attribute = optional(optionsOf(call), "string", "attribute", 1);
  const keys = attribute === undefined ? items : attributes(items, attribute, call);
  const keyed = keys.map((key, index) => ({ key, item: items[index] as Value }));
  keyed.sort((a, b) =>
    a.key === null || b.key === null ? Number(a.key === null) - Number(b.key === null) : order(a.key, b.key),
  );
  return keyed.map(({ item }) => item);
}

function unique(items: readonly Value[]): Value {
  const identities = mapAll(items, (item) => (typeof item === "bigint" ? item : (numberOf(item) ?? quoted(item))));
  const seen = new Set<unknown>();
  return items.filter((_, index) => !seen.has(identities[index]) && seen.add(identities[index]));
}

/** The groups are in the order that they are met. Items whose attribute is none are left out. */
function groupBy(items: readonly Value[], call: Call): Value {
  const groups = new KeyedMap();
  if (items.length === 0) return groups;
  attributes(items, required(optionsOf(call), "string", "attribute", 1), call).forEach((value, index) => {
    if (value === null) return;
    const key = keyOf(value);
    if (key === undefined) throw new SiteError({ cause: `\`group_by\` cannot make a key of ${describe(value)}` });
    if (!groups.has(String(key))) groups.put(key, []);
    (groups.get(String(key)) as Value[]).push(items[index] as Value);
  });
  return groups;
}

function attributes(items: readonly Value[], attribute: string, call: Call): Value[] {
  const path = attribute.split(".");
  return mapAll(items, (item) => {
    const value = item === null ? null : descend(item, path);
    if (value !== undefined) return value;
    throw new SiteError({
      cause: `\`${call.name}\` met an item that has no \`${attribute}\``,
      remedy: `Leave those out first: [item for item in items if item?.${path.join("?.")} is defined]`,
    });
  });
}

function shuffle(items: readonly Value[], call: Call, host: Host): Value {
  spend(host, items.length);
  const random = randomOf(call, host);
  const drawn = items.map((item) => ({ item, lot: random() }));
  return drawn.sort((a, b) => a.lot - b.lot).map(({ item }) => item);
}
