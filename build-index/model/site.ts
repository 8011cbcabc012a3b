import type { HostRules } from "../../worker/core/http/host-rules.ts";
import type { AnchorLinks } from "../../worker/core/markdown/settings.ts";
import type { Problem } from "../../worker/core/problem.ts";
import type { MenuPlace } from "../../worker/core/site/navigation.ts";
import type { WrittenFields } from "../../worker/core/site/records.ts";
import type { Settings } from "../../worker/core/site/settings.ts";
import type { TemplateSource } from "../../worker/core/templates/engine.ts";
import type { Packed } from "../../worker/core/templates/packed.ts";
import type { Value } from "../../worker/core/templates/value.ts";
import type { SourceTree } from "../load/files/tree.ts";

/** A site whose config has been read. Hooks run at this point, before any other file is looked at. */
export interface Project {
  /** The site's own TypeScript, as files from its root. */
  code: CodeFiles;
  /** What hooks are told. Absolute. */
  directories: { input: string; layouts: string; partials: string; data: string };
  /** Folders outside the root that hold sources too. Absolute. */
  outside: string[];
  /** Throws one `SiteError` with everything that is wrong. */
  load(): Promise<Site>;
}

export interface CodeFiles {
  hooks: string | null;
  helpers: string[];
  plugins: string[];
  /** By file extension, with its dot. */
  preprocessors: Record<string, string>;
}

export interface LoadOptions {
  tree: SourceTree;
  /** The config file, if not the usual one. Absolute. */
  config?: string;
  /** Overrides the config's. */
  baseUrl?: string;
  drafts: boolean;
  passthrough: string[];
  /** What templates see as `config.mode`. */
  mode: "build" | "serve" | "check";
  /** A folder for what is compiled on the way, such as the site's TypeScript. Absolute. */
  cache: string;
  warn(problem: Problem): void;
}

/** The part of a site that can be hidden. */
export interface Content {
  documents: Document[];
  files: PlainFile[];
  /** Sass entry points. */
  stylesheets: Stylesheet[];
}

/**
 * Every kind of site loads into this. What still differs between them is in `settings.dialect`. Its own content is all
 * that is ever published, with drafts only if they were asked for.
 */
export interface Site extends Content {
  settings: Settings;
  rules: HostRules;
  /** From the root, with a final slash unless empty: "content/". A document's file is this and its id. */
  contentFolder: string;
  /** Where a path given to `load_data`, `resize_image` and their kin is looked for, in order. Like `contentFolder`. */
  searchFolders: string[];
  /** Where Zola would write the site. A template may name a compiled stylesheet by its path there. */
  outputFolder?: string;
  /** With the built-in ones. A shortcode is named "shortcodes/NAME.html" or "shortcodes/NAME.md". */
  templates: TemplateSource[];
  /** The templates of routes that no document names. `alias` is null for a real redirect. */
  routeTemplates: {
    notFound: string;
    robots: string;
    sitemap: string;
    sitemapIndex: string;
    alias: string | null;
    searchResults?: string;
  };
  /** The times at which something appears or expires, in any order. */
  schedule: number[];
  /** What is published at a time, arranged as if the rest had not been written. */
  contentAt(time: number): Content;
  /** Global data at a time, given the documents that are published then. */
  data(documents: readonly Document[], time: number): Map<string, Value>;
}

export interface PlainFile {
  /** The route's key: "/css/site.css", or "/demo/" for demo/index.html. */
  path: string;
  /** From the root. */
  file: string;
}

export interface Stylesheet extends PlainFile {
  /** What is compiled in place of the file's own text. */
  text?: string;
}

/** Made by the prebuild: CSS from Sass, highlighting themes, search indexes. */
export interface GeneratedFile {
  path: string;
  text: string;
}

export type Document = Page | Section;

/** What front matter says in the same way for pages and sections, in every kind of site. */
export interface SharedFields extends WrittenFields {
  draft: boolean;
  /** Whether it has a route. */
  render: boolean;
  weight?: number;
  /** Route keys that redirect here. */
  aliases: string[];
  inSearchIndex: boolean;
  inSitemap: boolean;
}

/** Plain JSON. */
interface DocumentFields extends SharedFields {
  /** The source's path from the content folder, in NFC: "blog/hello.md". */
  id: string;
  /** From the root, as the disk spells it. Null for a section that has no `_index.md`. */
  file: string | null;
  /** A hash of the file's bytes. */
  digest: string;
  lang: string;
  /** The same for all translations of one document. */
  canonical: string;
  /** The id of the section that it is directly in, if that exists. */
  parent: string | null;
  /** The route's key: "/blog/hello/". */
  path: string;
  /** A name in `Site.templates`, inherited or default ones filled in. Null for no layout. */
  template: string | null;
  /** Where its own route redirects, as written. */
  redirectTo?: string;
  redirectLine?: number;
  /** It has a route, but nothing lists it. */
  hidden?: true;
  /** Its aliases, where templates see them. */
  writtenAliases?: string[];
  /** All front matter, where the site has a data cascade. */
  front?: Packed;
  /** Colocated files, from the content folder. */
  assets: string[];
  anchorLinks: AnchorLinks;
  body: BodySource;
  /** Routes that redirect here if nothing else has them: where it used to be, or is in the tool it was written for. */
  formerPaths?: string[];
  /** Set where the built-in theme presents a folder site. */
  navigation?: Navigation;
}

export interface Navigation extends Pick<MenuPlace, "heading" | "style"> {
  /** What the menu calls it. A post has none, and is not there. */
  label?: string;
  /** On a home: the order that the author gave. */
  chapters?: Chapter[];
}

/** An entry of a table of contents, such as SUMMARY.md. */
export interface Chapter {
  title?: string;
  /** A document's id, or a section's route. */
  target?: string;
  /** It stands for all that is in the section `target`. */
  whole?: true;
  url?: string;
  children?: Chapter[];
}

export type BodySource =
  /** The decoded text of the file from `offset` on, which is on line `line`. The prebuild renders it first if it `isTemplate`. */
  | { kind: "markdown"; offset: number; line: number; isTemplate?: true }
  | { kind: "preprocessed"; offset: number; line: number; preprocessor: string }
  /** A name in `Site.templates`, rendered per request and then, if `markdown`, read as Markdown. */
  | { kind: "template"; template: string; markdown: boolean }
  | { kind: "empty" };

export interface Page extends DocumentFields {
  kind: "page";
  slug: string;
  /** "2021-04-30", or RFC 3339 with or without an offset: what templates see. */
  date?: string;
  updated?: string;
  /** The two as milliseconds since 1970, for sorting. */
  time?: number;
  updatedTime?: number;
  authors: string[];
  taxonomies: [name: string, values: string[]][];
  /** The folder of a colocated page, from the content folder, with a final slash. */
  colocatedPath?: string;
  /** False for what is no article, such as a templated script: it is in no section, feed or sitemap. */
  listed: boolean;
  outOfFeeds?: true;
}

export interface Section extends DocumentFields {
  kind: "section";
  sortBy: "none" | "date" | "update_date" | "title" | "title_bytes" | "weight" | "slug" | "permalink";
  transparent: boolean;
  feeds: boolean;
  paginateBy: number | null;
  paginatePath: string;
  paginateReversed: boolean;
}
