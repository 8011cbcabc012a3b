import type { Helpers } from "../../templates/engine.ts";
import type { Pass } from "../pass.ts";
import { COLLECTION_HELPERS } from "./collections.ts";
import { INCLUDE_HELPERS } from "./include.ts";
import { LINK_HELPERS } from "./link.ts";
import { SOURCE_FILE_HELPERS } from "./source-files.ts";

/** The helpers of Still and Dragon. */
export const FOLDER_HELPERS: Helpers<Pass> = {
  ...INCLUDE_HELPERS,
  ...LINK_HELPERS,
  ...SOURCE_FILE_HELPERS,
  ...COLLECTION_HELPERS,
};
