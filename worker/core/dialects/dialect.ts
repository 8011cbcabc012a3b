import type { Reading } from "../data/origin.ts";
import type { ReadingSpeed } from "../text/reading-speed.ts";

/**
 * All that differs between kinds of site once they are loaded. Shared code asks for one of these traits, and never
 * which kind of site it has. What a config file can change is a setting, not a trait.
 */
export interface Dialect {
  /** Stored in releases. */
  name: string;
  /** How data files and front matter are read where their spelling leaves room. */
  reading: Reading;
  templates: TemplateTraits;
  urls: UrlTraits;
  listings: ListingTraits;
  markdown: MarkdownTraits;
}

export interface TemplateTraits {
  /** Whether `include` and its kin give a template's exact name, or a path from the calling file. */
  lookup: "by-name" | "by-path";
  /** Whether layouts wrap each other, and front matter is at the top level and under `page`. */
  dataCascade: boolean;
  /** Whether every page has a `title`, `date` and `url` at the top level. If not, front matter hides any variable. */
  impliedFrontMatter: boolean;
  /** The helpers and variables that templates get on top of the usual ones, from `site/preludes/`. */
  prelude: "griffin" | "still" | "dragon" | null;
  /** Whether `heroImage` in global data is also available as `hero_image`. */
  snakeCaseKeys: boolean;
  /** Whether taxonomies are also available as `collections`, `collection_name` and so on. */
  collections: boolean;
  /** Whether a home page with no `_index.md` lacks a word count, and the leading slash of its path. */
  sparseImpliedHome: boolean;
  /** Whether `get_page`, `trans` and their kin default to the caller's `lang` variable, rather than the site's language. */
  langFromScope: boolean;
  /** Whether a listed page has its neighbours too, and no `metadata_only` or `include_pages` leaves pages out. */
  wholeDocuments: boolean;
  /** Whether there are Zola 0.23's fields: `hidden`, a section's neighbours, a photo's `created` and so on. */
  extendedFields: boolean;
  /** Whether an SVG that is `2in` wide has a width of 192 pixels, or of 2. */
  svgUnits: boolean;
  /** What every template sees as `zola_version`. With null, only those of pages see one. */
  zolaVersion: string | null;
}

export interface UrlTraits {
  /** Whether about.md is at /about/ or at /about.html. */
  pages: "folders" | "files";
  /** Whether the URL that Still gave a resized picture, such as a-41840077-400w.png, leads to the picture itself. */
  formerResizedImages: boolean;
  /** Whether permalinks are percent-encoded in full, or only where a browser would misread them (% # ?). */
  encoding: "full" | "minimal";
  /** Whether `feed_url` ends in a slash when the default language has no feed of that name. */
  slashAfterUnknownFeed: boolean;
  /** Whether the sitemap also lists URLs that have no page: redirects, such as page/1/, and empty taxonomies. */
  sitemapListsAbsentPages: boolean;
  /** Whether the sitemap keeps stray slashes in a `paginate_path`, as in /blog//2/. */
  sitemapKeepsSlashes: boolean;
  /** Whether the sitemap gives a time that was written with no offset as it is, or as one in UTC. */
  sitemapKeepsLocalTimes: boolean;
}

export interface ListingTraits {
  /** What becomes of a page that lacks what its section sorts by. */
  unsortedPages: "omit" | "last";
  /** Whether `section.pages` is still filled beside a `paginator`. */
  pagesBesidePaginator: boolean;
  /** Which values are one term: those with one slug, or those that differ only in case, so that C and C++ are two. */
  sameTerm: "slug" | "name";
  /** Whether a taxonomy's page takes the URL of a document. Themes keep an `_index.md` there for its title. */
  taxonomyReplacesDocument: boolean;
  /** Whether such a document, or a term whose name gives no slug, stops the build. */
  strictTaxonomies: boolean;
  /** How a section or term orders pages of one date, by their URLs. */
  sameDate: "ascending" | "descending";
  /** Whether subsections always go by weight, or by title where their parent's pages do. */
  subsectionOrder: "weight" | "sort-by";
  /** Whether translations are in the order of the config's languages, or of their codes. */
  translationOrder: "config" | "code";
}

export interface MarkdownTraits {
  /** Whether links other than `@/` stay as they are written, rather than being checked and made absolute. */
  verbatimLinks: boolean;
  /** Whether `[x](./notes.md)` becomes a link to the page made from that file. */
  sourceLinks: boolean;
  /** What a call of a shortcode that the site lacks is: a mistake, or text such as a code sample. */
  unknownShortcodes: "error" | "text";
  /** Whether a shortcode's body keeps the `>` marks of a quotation around it. */
  bodiesKeepQuoteMarks: boolean;
  /** Whether a fence with a tab after it closes a code block. */
  tabAfterClosingFence: boolean;
  /** Where code that is not highlighted names its language. Highlighters in the browser look for a class. */
  codeLanguage: "data-lang" | "class";
  /** Whether a heading that names no id gets one from its text. */
  impliedHeadingIds: boolean;
  /** Whether a lazy image is written as raw HTML, and all text from there on too. */
  rawLazyImages: boolean;
  /** Whether Markdown can call shortcodes. */
  shortcodes: boolean;
  /** Whether a footnote at the bottom is `1` with links to "#id", or `[1]` with links that name the page too. */
  footnoteLinks: "plain" | "bracketed";
  /** Whether `@/` also reaches a file that lies beside a page. */
  assetLinks: boolean;
  /** What is read in a minute, for the languages where that is not the usual number of words. */
  readingSpeeds: Record<string, ReadingSpeed>;
  /** Whether a summary that ends in a paragraph with an external link leaves it open, and marks no cut. */
  openSummaryAfterLink: boolean;
}
