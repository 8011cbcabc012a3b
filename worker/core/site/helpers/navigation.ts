import type { Helpers } from "../../templates/engine.ts";
import type { Pass } from "../pass.ts";
import { navigationView } from "../views/navigation.ts";
import { requireRoute } from "./content.ts";

export const NAVIGATION_HELPERS: Helpers<Pass> = {
  get_navigation: {
    run(call, pass) {
      requireRoute(call, pass);
      return navigationView(pass);
    },
  },
};
