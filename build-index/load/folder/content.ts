import { type Problem, problemsOf } from "../../../worker/core/problem.ts";
import type { Content, Page, Section } from "../../model/site.ts";
import { type Audience, type Hideable, visibleTo } from "../../model/visibility.ts";
import type { Warn } from "../files/text.ts";
import { pathOf, placeOf } from "./address.ts";
import { placeFiles } from "./colocated.ts";
import type { Conventions } from "./conventions.ts";
import { type DocumentContext, headsListing, isArticle, isChronological, pageOf, sectionOf } from "./documents.ts";
import { type Folder, Folders, type PlacedFile } from "./folders.ts";
import { withIndexes } from "./presentation/indexes.ts";
import { present } from "./presentation/present.ts";
import type { Presentation } from "./presentation/presentation.ts";
import type { SpecialFile } from "./special-file.ts";
import type { Survey } from "./survey.ts";

interface ContentContext extends DocumentContext {
  conventions: Conventions;
  /** Absent if the site's own layouts present it. */
  presentation: Presentation | undefined;
  /** Gets what is wrong. */
  problems: Problem[];
  warn: Warn;
}

type Source = PlacedFile & Hideable;

/** Gives a function that arranges the part of a site that an audience may see. */
export function contentOf(survey: Survey, context: ContentContext): (audience: Audience) => Content {
  const sources = survey.specialFiles.flatMap((special) => sourceOf(special, context) ?? []);
  const { contentFolder } = context.conventions;
  const plain = survey.plain.map((file) => file.slice(contentFolder.length));
  return (audience) => {
    const { hasSource, hasFile } = visibleTo(audience, sources, context.settings.defaultLanguage);
    const { documents, files } = arrangeForTheme(sources.filter(hasSource), plain.filter(hasFile), context);
    const stylesheets = survey.stylesheets.filter(({ file }) => hasFile(file.slice(contentFolder.length)));
    return { documents, files: [...files, ...survey.passthrough], stylesheets };
  };
}

function arrangeForTheme(
  visible: readonly Source[],
  plain: readonly string[],
  context: ContentContext,
): Omit<Content, "stylesheets"> {
  const { presentation, settings } = context;
  if (!presentation) return arrange(visible, plain, context);
  const pages = visible.filter(({ special }) => special.file !== presentation.summary);
  const sources = presentation.keepsValues ? pages : withIndexes(pages, plain, settings);
  const content = arrange(sources, plain, context);
  present(content.documents, sources, presentation);
  return content;
}

/** Makes the pages and listings of special files, and gives plain files their paths. */
function arrange(
  sources: readonly Source[],
  plain: readonly string[],
  context: ContentContext,
): Omit<Content, "stylesheets"> {
  const { contentFolder, listings } = context.conventions;
  const folders = new Folders(
    sources.filter(({ role }) => listings && role === "article"),
    sources.filter(({ role }) => role === "section"),
    context.settings.defaultLanguage,
  );
  const pages = new Map<PlacedFile, Page>();
  for (const source of sources.filter(({ special }) => !special.listing)) {
    try {
      pages.set(source, pageOf(source, folders.around(source.place), context));
    } catch (error) {
      context.problems.push(...problemsOf(error));
    }
  }
  const sections = folders.all().map((folder) => listingOf(folder, pages, context));
  for (const section of sections) {
    if (isChronological(section, pages.values())) section.sortBy = "date";
    if (!listings) section.render = false;
  }

  const bundles = sources.filter(({ place }) => place.name === "index" && !folders.at(place.folder, place.lang));
  const files = placeFiles(plain, bundles, pages).map(({ path, file }) => ({ path, file: contentFolder + file }));
  return { documents: [...sections, ...pages.values()], files };
}

function sourceOf(special: SpecialFile, { settings, conventions, layouts, warn }: ContentContext): Source | undefined {
  const place = placeOf(special.id ?? special.file.slice(conventions.contentFolder.length), settings);
  if (special.listing && place.name.toLowerCase() !== "_index") {
    const remedy = "Add the language to the config, or rename the file";
    warn({ file: special.file, cause: "This listing is in a language that the site lacks, and was left out", remedy });
    return undefined;
  }
  const placed = { special, place, path: pathOf(special, place, settings, layouts.makesHtml(special.layout)) };
  return { ...placed, id: place.id, lang: place.lang, role: roleOf(placed), visibility: special };
}

function roleOf(placed: PlacedFile): Hideable["role"] {
  if (placed.special.listing) return "section";
  return isArticle(placed) ? "article" : "other";
}

function listingOf(folder: Folder, pages: ReadonlyMap<PlacedFile, Page>, context: DocumentContext): Section {
  const landing = folder.landing && pages.get(folder.landing);
  if (!landing || !headsListing(folder, landing, context.settings))
    return sectionOf(folder, folder.settings?.special, context);
  // The page stays, without a route, so that links to its file still lead to the folder.
  Object.assign(landing, { render: false, listed: false, aliases: [] });
  return sectionOf(folder, folder.landing?.special, context);
}
