import { isListing } from "../files/names.ts";
import type { Book } from "./presentation/presentation.ts";
import type { SpecialFile } from "./special-file.ts";

/**
 * How another generator treats the files of a site, where that differs from a folder site. Its loader reads its config,
 * fills this in, and leaves the rest to the folder loader. Paths are from the root.
 */
export interface Conventions {
  /** The only folder that holds pages, with a final slash unless it is the root: "src/". */
  contentFolder: string;
  /** Whether folders have pages that list what is in them. */
  listings: boolean;
  /** Whether a file or folder is never looked into. */
  skips(name: string, path: string): boolean;
  treat(file: string): Treatment;
  /** Changes, adds or drops the pages that were read: to give one a `permalink` or a `layout`, for example. */
  adapt(specialFiles: SpecialFile[]): SpecialFile[] | Promise<SpecialFile[]>;
  /** Set for a generator whose templates are not run: what its config says of the pages. */
  book?: Book;
}

/**
 * "usual" goes by its extension and front matter, "template" is one even with neither, and "omitted" is not published.
 * `copyTo` serves it as it is, at these paths.
 */
export type Treatment = "usual" | "template" | "omitted" | { copyTo: string[] };

export const FOLDER_CONVENTIONS: Conventions = {
  contentFolder: "",
  listings: true,
  skips: (name) => name.startsWith("_") && !isListing(name),
  treat: () => "usual",
  adapt: (specialFiles) => specialFiles,
};
