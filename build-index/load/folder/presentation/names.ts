import { folderOf } from "../../../model/document-paths.ts";
import type { Document, Navigation } from "../../../model/site.ts";
import { lastSegment } from "../../files/names.ts";
import { ownName } from "../address.ts";
import type { PlacedFile } from "../folders.ts";
import type { SpecialFile } from "../special-file.ts";
import type { TitleHeading } from "./heading.ts";
import type { Presentation } from "./presentation.ts";
import { readableName } from "./site-name.ts";

const PRINTS_TITLE = /^\{\{\s*(?:page\.|\$frontmatter\.)?title\s*\}\}$/;

/** Gives a document its title and position, and says what to call it in the menu and above its text. */
export function nameDocument(
  document: Document,
  source: PlacedFile | undefined,
  chapterTitle: string | undefined,
  { entries, isVault = false, keepsValues }: Presentation,
): Navigation {
  const special = source?.special;
  const isFolder = document.kind === "section" || source?.place.name === "index";
  const entry = entries?.get(isFolder ? folderOf(document.id) : document.id);
  const fileName = source && !isFolder ? ownName(source.place) : lastSegment(folderOf(document.id));
  const isHome = fileName === "";
  const noteName = isVault && !isHome ? fileName : undefined;

  const heading = headingOf(special, isVault);
  const headingText = heading && !PRINTS_TITLE.test(heading.text) ? heading.text : undefined;
  const written = special?.title ?? headingText ?? chapterTitle ?? entry?.label ?? noteName;
  const title = written ?? readableName(fileName);
  if (!keepsValues) {
    document.title = written ?? document.title;
    document.weight ??= special?.menu?.position ?? entry?.position;
  }

  const label = special?.menu?.label ?? entry?.label ?? noteName ?? (isHome ? "Home" : title);
  if (heading && standsForTitle(heading, title, special?.date !== undefined)) return { label, heading: false };
  return { label, heading: title === "" || title === document.title ? undefined : title };
}

/** A note's first heading is often just that of its first part. */
function headingOf(special: SpecialFile | undefined, isNote: boolean): TitleHeading | undefined {
  const heading = special?.heading;
  return !isNote || (heading?.opens && heading.isAlone) ? heading : undefined;
}

/** A manual's page may have a short title for menus and a longer heading. A post's title is always shown. */
function standsForTitle({ text, opens, isAlone }: TitleHeading, title: string, isDated: boolean): boolean {
  const isSame = PRINTS_TITLE.test(text) || text.toLowerCase() === title.toLowerCase();
  return isSame || (opens && isAlone && !isDated);
}
