import type { Packed } from "../templates/packed.ts";
import { defineResource } from "./resource.ts";

export interface LinkQuery {
  /** The id of the document that has the link. */
  from: string;
  /** Decoded, with no query or fragment. */
  path: string;
  /** Whether it may be a name alone, as a wikilink's is. */
  byName?: boolean;
}

export interface LinkTarget {
  /** A route's key. */
  path: string;
  /** If it is a page or section. */
  id?: string;
}

/** What a link leads to, in any of its usual spellings. */
export const targetResource = defineResource<LinkQuery, LinkTarget | null>("link-target");

/** Whether an anchor is the text of one of a document's headings, and no id that its author wrote. */
export const headingTextResource = defineResource<{ id: string; anchor: string }, boolean>("heading-text");

export interface Note {
  file: string;
  line: number;
  text: string;
  title?: string;
  front?: Packed;
}

/** The Markdown of a published document, by its id, for another to embed. */
export const noteResource = defineResource<string, Note | null>("note", (id) => id);

/** The text of a file that the file `from` includes. A path that starts with `@/` is from the site's folder. */
export const includeResource = defineResource<{ from: string; path: string }, string | null>("include");
