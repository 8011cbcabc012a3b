import type { Helpers } from "../engine.ts";
import { ARRAY_HELPERS } from "./arrays.ts";
import { DATE_HELPERS } from "./dates.ts";
import { ENCODING_HELPERS } from "./encoding.ts";
import { FUNCTIONS } from "./functions.ts";
import { MAP_HELPERS } from "./maps.ts";
import { NUMBER_HELPERS } from "./numbers.ts";
import { STRING_HELPERS } from "./strings.ts";

/** The helpers that know nothing of a site. */
export const LANGUAGE_HELPERS: Helpers = {
  ...STRING_HELPERS,
  ...ENCODING_HELPERS,
  ...NUMBER_HELPERS,
  ...ARRAY_HELPERS,
  ...MAP_HELPERS,
  ...DATE_HELPERS,
  ...FUNCTIONS,
};
