import type { Chapter, Document } from "../../../model/site.ts";
import type { PlacedFile } from "../folders.ts";

/** What a project says of its pages outside their own files. */
export interface Book {
  chapters?: Chapter[];
  /** For pages by their ids, and for folders as "guide/". */
  entries?: ReadonlyMap<string, { label?: string; position?: number }>;
  /** Whether only a folder such as blog/ can hold posts. */
  isManual?: boolean;
  /** Whether pages are notes, which go by their files' names and show what links to them. */
  isVault?: boolean;
}

export interface Presentation extends Book {
  /** Whether some pages have templates of the site's own, which must go on seeing the same titles, dates and lists. */
  keepsValues: boolean;
  contentFolder: string;
  /** The file that `chapters` come from, if it is Markdown. Its URL leads home. */
  summary?: string;
}

export type SourceOf = (document: Document) => PlacedFile | undefined;
