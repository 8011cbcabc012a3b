import type { Dialect } from "../dialects/dialect.ts";
import type { MarkdownSettings } from "../markdown/settings.ts";
import type { EngineName } from "../templates/engine.ts";
import type { Packed } from "../templates/packed.ts";
import type { SlugRule } from "../text/slug.ts";

/** A site's config, whichever kind of site it is. */
export interface Settings {
  dialect: Dialect;
  /** Without a final slash. Empty for none: links are then root-relative, and feeds use the request's origin. */
  baseUrl: string;
  defaultLanguage: string;
  /** The default language comes first. */
  languages: Language[];
  taxonomies: Taxonomy[];
  markdown: MarkdownSettings;
  slugs: { paths: SlugRule; taxonomies: SlugRule; anchors: SlugRule };
  feeds: { limit: number | null };
  sitemap: { enabled: boolean; paginated: boolean };
  robots: boolean;
  /** Whether the Worker answers searches. A loader leaves it undefined where the config does not say. */
  edgeSearch?: boolean;
  minify: { html: boolean; css: boolean };
  images: {
    /** Which variants the prebuild makes: those that the Worker cannot afford, or all. */
    ahead: "needed" | "all";
    /** Whether Markdown images get a `srcset`. */
    responsiveMarkdown: boolean;
  };
  /** What a link to an anchor that its page lacks is. */
  brokenAnchors: "error" | "warn";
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
}
