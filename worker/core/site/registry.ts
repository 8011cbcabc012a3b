import type { Helper } from "../templates/engine.ts";
import { LANGUAGE_HELPERS } from "../templates/helpers/index.ts";
import type { SiteCode } from "./code.ts";
import { CONTENT_HELPERS } from "./helpers/content.ts";
import { HASH_HELPERS } from "./helpers/file-hash.ts";
import { FOLDER_HELPERS } from "./helpers/folder.ts";
import { URL_HELPERS } from "./helpers/get-url.ts";
import { IMAGE_HELPERS } from "./helpers/images.ts";
import { DATA_HELPERS } from "./helpers/load-data.ts";
import { MARKDOWN_HELPERS } from "./helpers/markdown.ts";
import { NAVIGATION_HELPERS } from "./helpers/navigation.ts";
import { SEARCH_HELPERS } from "./helpers/search.ts";
import { TAXONOMY_HELPERS } from "./helpers/taxonomies.ts";
import { DIRECTION_HELPERS } from "./helpers/text-direction.ts";
import { userHelper } from "./helpers/user.ts";
import type { Pass } from "./pass.ts";

const BUILT_IN = [
  LANGUAGE_HELPERS,
  CONTENT_HELPERS,
  DIRECTION_HELPERS,
  NAVIGATION_HELPERS,
  SEARCH_HELPERS,
  TAXONOMY_HELPERS,
  URL_HELPERS,
  HASH_HELPERS,
  DATA_HELPERS,
  MARKDOWN_HELPERS,
  IMAGE_HELPERS,
  FOLDER_HELPERS,
];

const registries = new WeakMap<SiteCode, ReadonlyMap<string, Helper<Pass>>>();

/** Every helper that a site's templates can call. Its own replace built-in ones of the same name. */
export function helpersFor(code: SiteCode): ReadonlyMap<string, Helper<Pass>> {
  const known = registries.get(code);
  if (known) return known;
  const helpers = new Map<string, Helper<Pass>>(BUILT_IN.flatMap((group) => Object.entries(group)));
  for (const [name, helper] of Object.entries(code.helpers)) helpers.set(name, userHelper(helper));
  registries.set(code, helpers);
  return helpers;
}
