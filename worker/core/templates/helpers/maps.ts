import { SiteError } from "../../problem.ts";
import { optional, required } from "../arguments.ts";
import type { Helpers } from "../engine.ts";
import { type Dict, dict, entriesOf, type Value } from "../value.ts";

export const MAP_HELPERS: Helpers = {
  get: {
    run(call) {
      const key = required(call, "string", "key", 1);
      const found = required(call, "map", "value", 0).get(key);
      const value = found === undefined ? optional(call, "value", "default", 2) : found;
      if (value !== undefined) return value;
      throw new SiteError({ cause: `The map has no key "${key}"`, remedy: "Give `get` a fallback with default=…" });
    },
  },
  entries: { run: (call) => keysAndValues(required(call, "map", "value", 0)) },
};

/** A map as Mustache can loop over it. */
export function keysAndValues(map: Dict): Value[] {
  return entriesOf(map).map(([key, value]) => dict({ key, value }));
}
