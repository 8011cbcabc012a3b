/** What a release stores for search. Every type here is plain JSON, and part of the stored format. */

import type { BundleId } from "../release/bundle.ts";
import type { TableNode } from "../release/manifest.ts";
import { fold } from "./tokens.ts";

/** Stands for the tokens, the stemmers and the encoding of postings. A Worker searches only an index that it knows. */
export const INDEX_VERSION = 1;

/** Route keys. The first answers in JSON. */
export const SEARCH_PATHS = { api: "/_search", page: "/_search/", script: "/_search/dialog.js" };

export interface SearchIndex {
  version: number;
  /** The default language comes first. */
  languages: { code: string; stopWords: string[] }[];
  segments: { id: BundleId /** The numbers of its pages that have since expired or changed. */; removed: number[] }[];
}

/** The index of some of the pages, under the empty key of an `i` bundle. */
export interface Segment {
  /** From "STEM WORD" to the pages that have the word. A long list is in several rows, "STEM WORD PART". */
  postings: TableNode;
  /** From "FOLDED-WORD STEM" to the rough logarithm of the number of those pages. */
  words: TableNode;
}

/** A page as search sees it. All of its postings follow from this. */
export interface SearchText {
  path: string;
  lang: string;
  title: string;
  /** Its description, tags and the like, which count as its words but make no excerpt while it has text. */
  keywords: string;
  filters: string[];
  passages: Passage[];
}

/** The text from one heading to the next. The first passage may have no heading. */
export interface Passage {
  heading?: string;
  anchor?: string;
  text: string;
}

/** The key of a page's `SearchText`, from the number that its postings have. */
export function textKey(number: number): string {
  return number.toString(16).padStart(6, "0");
}

/** Stands in for a stem that every page has. Its postings hold the lengths of their pages. */
export const EVERY_PAGE = "#";

/** Stands in for a stem that just the pages of one language, section or tag have. */
export function filterTerm(name: "lang" | "section" | "tag", value: string): string {
  return `#${name}=${fold(value.normalize("NFKC").toLowerCase()).replaceAll(" ", "-")}`;
}
