/** What is hidden, and what it hides with it. Every kind of site asks here. */

import { folderOf } from "./document-paths.ts";

/** What a source says about being seen. Times are milliseconds since 1970. */
export interface Visibility {
  draft?: boolean;
  publishAt?: number;
  expiresAt?: number;
  /** Its front matter could not be read, and may have asked for any of these. */
  withheld?: boolean;
}

/** Who is looking. Without a `time`, they see all that is ever published. */
export interface Audience {
  drafts: boolean;
  time?: number;
}

/** A source as the rules see it. */
export interface Hideable {
  /** From the content folder, in NFC. */
  id: string;
  lang: string;
  /** "other" is a source that files do not belong to, such as a redirect or a templated script. */
  role: "section" | "article" | "other";
  visibility: Visibility;
}

export interface Visible {
  hasSource(source: Pick<Hideable, "id" | "lang" | "visibility">): boolean;
  /** For a file that is no page, by its path from the content folder. */
  hasFile(file: string): boolean;
}

export function isHidden(visibility: Visibility, { drafts, time }: Audience): boolean {
  const { draft, withheld, publishAt = Number.NEGATIVE_INFINITY, expiresAt = Number.POSITIVE_INFINITY } = visibility;
  if (withheld || (draft && !drafts)) return true;
  return time !== undefined && (time < publishAt || time >= expiresAt);
}

/** The times at which these appear or expire. */
export function scheduleOf(visibilities: readonly Visibility[]): number[] {
  return visibilities.flatMap(({ publishAt, expiresAt }) => [publishAt, expiresAt].filter((at) => at !== undefined));
}

/**
 * A hidden section hides all that is below it in its language, and files count as of the default language. A file is
 * also hidden where the closest folder of pages around it, other than the top one, has none that shows.
 */
export function visibleTo(audience: Audience, sources: readonly Hideable[], defaultLanguage: string): Visible {
  const hidden = sources.filter(({ visibility }) => isHidden(visibility, audience));
  if (hidden.length === 0) return { hasSource: () => true, hasFile: () => true };
  const sections = hidden.filter(({ role }) => role === "section");
  const inHiddenSection = (id: string, lang: string): boolean =>
    sections.some((section) => section.lang === lang && id.startsWith(folderOf(section.id)));
  const hasSource: Visible["hasSource"] = ({ id, lang, visibility }) =>
    !isHidden(visibility, audience) && !inHiddenSection(id, lang);

  const showsPages = new Map([["", true]]);
  for (const source of sources) {
    const own = folderOf(source.id);
    if (source.role === "other" || showsPages.get(own)) continue;
    showsPages.set(own, false);
    if (!hasSource(source)) continue;
    for (let folder = own; !showsPages.get(folder); folder = folderOf(folder)) showsPages.set(folder, true);
  }
  return {
    hasSource,
    hasFile(file) {
      const id = file.normalize("NFC");
      let folder = folderOf(id);
      while (!showsPages.has(folder)) folder = folderOf(folder);
      return showsPages.get(folder) === true && !inHiddenSection(id, defaultLanguage);
    },
  };
}
