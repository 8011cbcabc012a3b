import type { Extensions } from "../../../worker/core/markdown/settings.ts";

/** What translating a page's tags may ask of the site. */
export interface ForeignPage {
  extensions: Extensions;
  /** A plain value from the page's front matter, or from the config. */
  field(key: string): string | undefined;
  setting(key: string): string | undefined;
  /** Where the page or file of this name is. If there is none, that is reported. */
  urlOf(name: string): string;
  /** The text of a file that the page includes. If there is none, that is reported. */
  read(path: string): string | undefined;
  /** Counts a use of markup that has no translation. `name` is how the warning spells it. */
  untranslated(name: string, raw: string, outcome?: Outcome): void;
}

export type Outcome = "removed" | "shown";
