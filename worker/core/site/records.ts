/** What a release stores about a site. Every type here is plain JSON, and part of the stored format. */

import type { Heading } from "../markdown/headings.ts";
import type { FileRef } from "../release/bundle.ts";
import type { Packed } from "../templates/packed.ts";
import type { MenuPlace } from "./navigation.ts";

/** What answers at a path. Its key is the decoded path in NFC, below the base URL: "/blog/hello/". */
export type Route =
  | RenderedRoute
  | { kind: "file"; type: string; file: FileRef }
  /** `to` is a full URL, or a path from the host's root. */
  | { kind: "redirect"; to: string };

export type RenderedRoute =
  | { kind: "page"; id: string }
  | { kind: "section"; id: string; pager?: number }
  | { kind: "taxonomy"; taxonomy: string; lang: string }
  /** `list` is set where the pagers leave out some of the term's pages. */
  | { kind: "term"; term: string; pager?: number; list?: string }
  | { kind: "feed"; template: string; lang: string; list: string; updated?: string; section?: string; term?: string }
  | { kind: "sitemap"; template: string; start: number; end: number }
  | { kind: "sitemap-index"; template: string; parts: number }
  /** A template with few variables: robots.txt, the 404 page, or a site's own page for aliases. */
  | { kind: "template"; template: string; variables?: Packed };

/** The route that answers, with status 404, for every path that has none. */
export const NOT_FOUND = "/404.html";

/** Where a page or section lives. It is apart from their records, so that a link reads little and rarely changes. */
export interface Link {
  path: string;
}

/** Front matter that goes from a page or section to its templates as it is written. */
export interface WrittenFields {
  title?: string;
  description?: string;
  extra?: Packed;
}

/** What pages and sections share. Their key, the id, is the source's path from the content folder. */
export interface DocumentRecord extends WrittenFields {
  path: string;
  lang: string;
  /** Null for no layout. */
  template: string | null;
  draft?: true;
  /** All front matter, where the site has a data cascade. */
  front?: Packed;
  assets?: string[];
  ancestors?: string[];
  /** Ids, as are `ancestors`. */
  translations?: string[];
  backlinks?: string[];
  lower?: string;
  higher?: string;
  hidden?: true;
  /** As they are written. */
  aliases?: string[];
  navigation?: MenuPlace;
  words: number;
  /** Its reading time, where that does not follow from `words`. */
  minutes?: number;
  /** Its Markdown is a template, so its summary and its words are known only once that is rendered. */
  templated?: true;
}

export interface PageRecord extends DocumentRecord {
  slug: string;
  date?: string;
  updated?: string;
  authors?: string[];
  taxonomies?: [name: string, values: string[]][];
  colocatedPath?: string;
  summary?: string;
  outOfFeeds?: true;
}

export interface SectionRecord extends DocumentRecord {
  /** No file stands for it. */
  implied?: boolean;
  subsections: string[];
  transparent: boolean;
  feeds: boolean;
  paginateBy: number | null;
  paginatePath: string;
  paginateReversed: boolean;
}

/** It has no count, so that a new post leaves the other pages with its tags as they are. */
export interface TermRecord {
  taxonomy: string;
  lang: string;
  name: string;
  slug: string;
  path: string;
}

/** An item of a taxonomy's list of terms: all that a tag cloud needs. */
export interface ListedTerm {
  key: string;
  name: string;
  slug: string;
  path: string;
  count: number;
}

export interface SitemapEntry {
  path: string;
  updated?: string;
  id?: string;
}

/** A document's text: compiled by the prebuild, or a template of its own that is rendered per request. */
export type Body = { html: string; toc: Heading[] } | { template: string; markdown: boolean };
