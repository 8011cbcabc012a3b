import { type Problem, problemsOf } from "../../../worker/core/problem.ts";
import type { Document, Page, PlainFile, Section } from "../../model/site.ts";
import type { Warn } from "../files/text.ts";
import { pathOf, placeOf } from "./address.ts";
import { placeFiles } from "./colocated.ts";
import { type DocumentContext, headsListing, isArticle, isChronological, pageOf, sectionOf } from "./documents.ts";
import { type Folder, Folders, type PlacedFile } from "./folders.ts";
import type { SpecialFile } from "./special-file.ts";

interface ContentContext extends DocumentContext {
  drafts: boolean;
  /** Gets what is wrong. */
  problems: Problem[];
  warn: Warn;
}

/** Makes the pages and listings of a site's special files, and gives its plain files their paths. */
export function arrangeContent(
  specialFiles: readonly SpecialFile[],
  plain: readonly string[],
  context: ContentContext,
): { documents: Document[]; files: PlainFile[] } {
  const { settings, drafts } = context;
  const all = specialFiles.flatMap((special) => sourceOf(special, context) ?? []);
  const hidden = drafts ? [] : all.filter(({ special }) => special.draft && special.listing).map(({ place }) => place);
  const isShown = ({ special, place }: PlacedFile): boolean =>
    drafts || !(special.draft || hidden.some(({ folder, lang }) => lang === place.lang && place.id.startsWith(folder)));
  const arrange = (sources: readonly PlacedFile[]): Folders =>
    new Folders(
      sources.filter((source) => !source.special.listing && isArticle(source)),
      sources.filter(({ special }) => special.listing),
      settings.defaultLanguage,
    );
  const shown = all.filter(isShown);
  const folders = arrange(shown);

  const pages = new Map<PlacedFile, Page>();
  for (const source of shown.filter(({ special }) => !special.listing)) {
    try {
      pages.set(source, pageOf(source, folders.around(source.place), context));
    } catch (error) {
      context.problems.push(...problemsOf(error));
    }
  }
  const sections = folders.all().map((folder) => listingOf(folder, pages, context));
  for (const section of sections) if (isChronological(section, pages.values())) section.sortBy = "date";

  const everyFolder = shown.length === all.length ? folders : arrange(all);
  const bundles = all.filter(({ place }) => place.name === "index" && !everyFolder.at(place.folder, place.lang));
  const open = plain.filter(
    (file) =>
      !hidden.some(({ folder, lang }) => lang === settings.defaultLanguage && file.normalize("NFC").startsWith(folder)),
  );
  return { documents: [...sections, ...pages.values()], files: placeFiles(open, bundles, pages) };
}

function sourceOf(special: SpecialFile, { settings, warn }: ContentContext): PlacedFile | undefined {
  const place = placeOf(special.file, settings);
  if (special.listing && place.name.toLowerCase() !== "_index") {
    const remedy = "Add the language to the config, or rename the file";
    warn({ file: special.file, cause: "This listing is in a language that the site lacks, and was left out", remedy });
    return undefined;
  }
  return { special, place, path: pathOf(special, place, settings) };
}

function listingOf(folder: Folder, pages: ReadonlyMap<PlacedFile, Page>, context: DocumentContext): Section {
  const landing = folder.landing && pages.get(folder.landing);
  if (!landing || !headsListing(folder, landing, context.settings))
    return sectionOf(folder, folder.settings?.special, context);
  // The page stays, without a route, so that links to its file still lead to the folder.
  Object.assign(landing, { render: false, listed: false, aliases: [] });
  return sectionOf(folder, folder.landing?.special, context);
}
