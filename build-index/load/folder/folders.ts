import { folderOf } from "../../model/document-paths.ts";
import type { Place } from "./address.ts";
import type { SpecialFile } from "./special-file.ts";

/** A special file, where it stands, and its route's key. */
export interface PlacedFile {
  special: SpecialFile;
  place: Place;
  path: string;
}

/** A folder that has a listing, in one language. */
export interface Folder {
  /** "" or "blog/". */
  name: string;
  lang: string;
  parent: Folder | undefined;
  /** Its `_index.md`. */
  settings?: PlacedFile;
  /** Its `index.md`, or an index page of another kind. */
  landing?: PlacedFile;
}

/**
 * The folders of pages. One that holds no page but its index is no such folder: it is a page of the folder above,
 * with its images beside it.
 */
export class Folders {
  /** By name, each in every language. */
  readonly #folders = new Map<string, Folder[]>();

  /** `articles` are the pages that listings show. */
  constructor(articles: readonly PlacedFile[], listings: readonly PlacedFile[], defaultLanguage: string) {
    this.#open("", defaultLanguage);
    for (const listing of listings) this.#open(listing.place.folder, listing.place.lang).settings = listing;
    for (const { place } of articles)
      this.#open(place.name === "index" ? folderOf(place.folder) : place.folder, place.lang);
    for (const article of articles) {
      const folder = article.place.name === "index" ? this.at(article.place.folder, article.place.lang) : undefined;
      if (folder) folder.landing = article;
    }
  }

  all(): Folder[] {
    return [...this.#folders.values()].flat();
  }

  at(name: string, lang: string): Folder | undefined {
    return this.#folders.get(name)?.find((folder) => folder.lang === lang);
  }

  /** The folder that a page is in, or else the closest one above. */
  around({ folder, lang }: Place): Folder | undefined {
    let name = folder;
    while (name !== "" && !this.at(name, lang)) name = folderOf(name);
    return this.at(name, lang);
  }

  #open(name: string, lang: string): Folder {
    let folder = this.at(name, lang);
    if (!folder) {
      folder = { name, lang, parent: name === "" ? undefined : this.#open(folderOf(name), lang) };
      this.#folders.set(name, [...(this.#folders.get(name) ?? []), folder]);
    }
    return folder;
  }
}

/** The closest setting of a folder or those above it. */
export function inherited<T>(
  folder: Folder | undefined,
  read: (settings: SpecialFile) => T | undefined,
): T | undefined {
  for (let above = folder; above; above = above.parent) {
    const value = above.settings && read(above.settings.special);
    if (value !== undefined) return value;
  }
  return undefined;
}
