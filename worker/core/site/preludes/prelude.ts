import type { Helpers } from "../../templates/engine.ts";
import type { Dict } from "../../templates/value.ts";
import type { Pass } from "../pass.ts";

/** What a generator gives its templates on top of ours. Its helpers hide built-in ones, but not the site's own. */
export interface Prelude {
  helpers: Helpers<Pass>;
  /** What a page and its layouts see, given the usual variables. */
  variables(pass: Pass, usual: Dict): Dict;
}
