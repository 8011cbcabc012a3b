/** What a release stores of a site's menu. It is plain JSON, and part of the stored format. */

/** A page, a group of pages, or both. */
export interface MenuEntry {
  title: string;
  /** The key of its own route. */
  path?: string;
  /** An address outside the site. */
  url?: string;
  children?: MenuEntry[];
  /** Where its children are in a large menu: their key in the `lists` table, and the route of the first. */
  stored?: { list: string; start?: string };
  /** It only stands for part of a group that is too long to show whole. */
  range?: true;
}

/** How the built-in theme presents a site. */
export interface SiteStyle {
  /** A manual has one. A blog has its few pages in the header. */
  sidebar: boolean;
  /** Whether pages' dates are ones that the author gave. */
  dated: boolean;
  backlinks: boolean;
}

/** A document's place in the menu. It holds no position, so that a new page changes only its neighbours. */
export interface MenuPlace {
  /** What stands above its text, if not its title. False if the text has the heading in it. */
  heading?: string | false;
  /** The stored lists that lead to it. */
  lists?: string[];
  /** Ids. */
  previous?: string;
  next?: string;
  /** On a language's home. */
  style?: SiteStyle;
}
