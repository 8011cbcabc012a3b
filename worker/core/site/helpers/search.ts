import { SEARCH_PATHS } from "../../search/records.ts";
import type { Helpers } from "../../templates/engine.ts";
import type { Pass } from "../pass.ts";
import { permalinkOf } from "../urls.ts";

export const SEARCH_HELPERS: Helpers<Pass> = {
  get_search_url: {
    run: (_, pass) => (pass.settings.edgeSearch ? permalinkOf(pass, SEARCH_PATHS.page) : null),
  },
};
