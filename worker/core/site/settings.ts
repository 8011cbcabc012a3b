import type { Reading } from "../data/origin.ts";
import type { MarkdownSettings } from "../markdown/settings.ts";
import type { EngineName } from "../templates/engine.ts";
import type { Packed } from "../templates/packed.ts";
import type { SlugRule } from "../text/slug.ts";

/** A site's config, whichever layout it came from. */
export interface Settings {
  /** Without a final slash. Empty for none: links are then root-relative, and feeds use the request's origin. */
  baseUrl: string;
  defaultLanguage: string;
  /** The default language comes first. */
  languages: Language[];
  taxonomies: Taxonomy[];
  markdown: MarkdownSettings;
  slugs: { paths: SlugRule; taxonomies: SlugRule; anchors: SlugRule };
  feeds: { limit: number | null };
  /** `redirects` is whether it also lists what only redirects, such as page/1/. */
  sitemap: { enabled: boolean; paginated: boolean; redirects: boolean };
  robots: boolean;
  minify: { html: boolean; css: boolean };
  images: {
    /** Which variants the prebuild makes: those that the Worker cannot afford, or all. */
    ahead: "needed" | "all";
    /** Whether Markdown images get a `srcset`. */
    responsiveMarkdown: boolean;
  };
  /**
   * Whether templates see the data cascade: front matter at the top level and under `page`, `children`,
   * `collections`, and keys in snake_case too.
   */
  cascade: boolean;
  /** Whether permalinks are percent-encoded in full, or only where a browser would misread them (% # ?). */
  encodeUrls: boolean;
  /** What becomes of a page that lacks what its section sorts by. */
  unsortedPages: "omit" | "last";
  /** What a link to an anchor that its page lacks is. */
  brokenAnchors: "error" | "warn";
  /** How `load_data` reads. */
  reading: Reading;
  /** For strings that `render` evaluates. */
  engine: EngineName;
  /** Where a template name is looked for when no template has exactly that name. */
  layoutFolders: string[];
}

export interface Language {
  code: string;
  /** What templates see as `config`. */
  config: Packed;
  translations: [key: string, text: string][];
  /** Whether there is a feed of all pages. */
  feed: boolean;
  /** Each feed's file name and the template that renders it; sections and terms use them too. */
  feedFiles: { name: string; template: string }[];
  search: Search | null;
}

export interface Search {
  format: "elasticlunr_javascript" | "elasticlunr_json" | "fuse_javascript" | "fuse_json";
  fields: { title: boolean; description: boolean; date: boolean; path: boolean; content: boolean };
  truncateContent: number | null;
}

/** A grouping of one language's pages by a front matter value. Griffin calls it a collection. */
export interface Taxonomy {
  name: string;
  lang: string;
  slug: string;
  /** The list of terms is here, and each term below it: "/fr/tags/". */
  path: string;
  /** Null for no such pages. */
  listTemplate: string | null;
  termTemplate: string | null;
  paginateBy: number | null;
  paginatePath: string | null;
  feed: boolean;
  /** Which values are one term: those with one slug, or those that differ only in case, so that C and C++ are two. */
  sameTerm: "slug" | "name";
}
