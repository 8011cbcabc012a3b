import { SiteError } from "../../../problem.ts";
import type { Helper, Host } from "../../engine.ts";
import { LANGUAGE_HELPERS } from "../../helpers/index.ts";
import { COLLECTION_FILTERS } from "./collections.ts";
import { DATE_FILTERS } from "./dates.ts";
import { adapted, takingText } from "./define.ts";
import { NUMBER_FILTERS } from "./numbers.ts";
import { STRING_FILTERS } from "./strings.ts";
import { TESTS } from "./tests.ts";

/** The filters whose input may be undefined. */
export const TAKES_UNDEFINED: ReadonlySet<string> = new Set(["default", "safe", "escape", "str", "json_encode"]);

/** The filters and tests of Tera 1 that are gone, and what to write for each. */
export const REMOVED: ReadonlyMap<string, string> = new Map([
  ["concat", "[...items, item]"],
  ["slice", "items[start:end]"],
  ["map", "[item.name for item in items]"],
  ["filter", "[item for item in items if item.name]"],
  ["addslashes", "replace(from=…, to=…)"],
  ["as_str", "str"],
  ["linebreaksbr", "newlines_to_br"],
  ["trim_start_matches", "trim_start(pat=…)"],
  ["trim_end_matches", "trim_end(pat=…)"],
  ["divisibleby", "divisible_by(divisor=…)"],
  ["object", "map"],
]);

const TAKES_TEXT = new Set([
  "get_url",
  "get_page",
  "get_section",
  "get_hash",
  "get_image_metadata",
  "load_data",
  "trans",
]);
const OWN = { ...STRING_FILTERS, ...COLLECTION_FILTERS };
const OWN_ON_PLAIN_VALUES = { ...NUMBER_FILTERS, ...DATE_FILTERS };
const adaptations = new WeakMap<Helper, Helper>();

/** Tera 2 has its own version of some helpers, and shares the rest. A site's own helper replaces either. */
export function findHelper(host: Pick<Host, "helper">, name: string, role: "filter" | "function"): Helper {
  const shared = host.helper(name);
  if (shared && shared !== LANGUAGE_HELPERS[name]) return adaptedOnce(shared, name);
  if (Object.hasOwn(OWN, name)) return OWN[name] as Helper;
  const helper = Object.hasOwn(OWN_ON_PLAIN_VALUES, name) ? OWN_ON_PLAIN_VALUES[name] : shared;
  if (!helper || REMOVED.has(name)) throw unknownName(role, name);
  return adaptedOnce(helper, name);
}

export function findTest(_: unknown, name: string): Helper {
  if (!Object.hasOwn(TESTS, name)) throw unknownName("test", name);
  return TESTS[name] as Helper;
}

function adaptedOnce(helper: Helper, name: string): Helper {
  if (!adaptations.has(helper)) adaptations.set(helper, adapted(TAKES_TEXT.has(name) ? takingText(helper) : helper));
  return adaptations.get(helper) as Helper;
}

function unknownName(role: string, name: string): SiteError {
  const successor = REMOVED.get(name);
  if (successor) return new SiteError({ cause: `Tera 2 has no ${role} \`${name}\``, remedy: `Write ${successor}` });
  return new SiteError({ cause: `There is no ${role} \`${name}\`` });
}
