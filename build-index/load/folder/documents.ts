import { problemsOf, SiteError } from "../../../worker/core/problem.ts";
import { NOT_FOUND } from "../../../worker/core/site/records.ts";
import type { Settings } from "../../../worker/core/site/settings.ts";
import { BUILT_IN } from "../../../worker/core/site/template-lookup.ts";
import type { Packed } from "../../../worker/core/templates/packed.ts";
import { languagePrefix, routeKey, sectionId } from "../../model/document-paths.ts";
import type { Page, Section } from "../../model/site.ts";
import type { History } from "../files/history.ts";
import { lastSegment, titleFromName } from "../files/names.ts";
import type { WrittenDate } from "../front-matter/dates.ts";
import { dateFields, sharedFields } from "../front-matter/shared.ts";
import { DATED_URL, impliedDate, isHtml, isTemplatedFile, ownName } from "./address.ts";
import { type Folder, inherited, type PlacedFile } from "./folders.ts";
import type { Layouts } from "./layouts.ts";
import type { SpecialFile } from "./special-file.ts";

export interface DocumentContext {
  settings: Settings;
  layouts: Layouts;
  history: History;
  /** The templates of pages and listings that name none. */
  standard: { page: string; section: string };
  paginateBy: number | null;
  homeTitle: string;
}

/** Whether listings, the feed and the sitemap show it. */
export function isArticle({ special, path }: PlacedFile): boolean {
  return isHtml(path) && path !== NOT_FOUND && !special.redirectTo;
}

/** `folder` is the closest folder of pages around it. */
export function pageOf(source: PlacedFile, folder: Folder | undefined, context: DocumentContext): Page {
  const { special, place, path } = source;
  const { settings, history, layouts } = context;
  const isLanding = folder?.landing === source;
  const stated = statedDate(source);
  const created = stated ?? history.created(special.file);
  // The page that stands for a folder is no news, so the day that it was made keeps it out of feeds.
  const date = isLanding ? stated : created;
  const takesLayout = isHtml(path) && !isTemplatedFile(special);
  const layout = special.layout ?? (takesLayout ? inherited(folder, ({ listing }) => listing?.pageLayout) : undefined);
  return {
    kind: "page",
    ...sharedFields(special),
    file: special.file,
    digest: special.digest,
    id: place.id,
    draft: special.draft || isDraft(folder),
    lang: place.lang,
    canonical: place.folder + place.name + (isTemplatedFile(special) ? place.extension : ""),
    parent: folder && !isLanding && isArticle(source) ? sectionId(folder.name, folder.lang, settings) : null,
    path,
    template: layouts.named(layout, takesLayout ? context.standard.page : null),
    title: special.title ?? (titleFromName(ownName(place)) || context.homeTitle),
    anchorLinks: anchorLinksIn(folder, settings),
    slug: special.slug ?? ownName(place),
    ...dateFields({ ...special, date }),
    authors: special.authors,
    taxonomies: special.taxonomies,
    colocatedPath: place.name === "index" && !isLanding && place.folder !== "" ? place.folder : undefined,
    listed: isArticle(source),
    redirectTo: special.redirectTo?.text,
    redirectLine: special.redirectTo?.line,
    front: settings.dialect.templates.impliedFrontMatter
      ? datedFront(special, created, history)
      : { map: special.front },
    assets: [],
    body: special.body,
    formerPaths: special.formerPaths,
  };
}

/** `text` is the source of what stands above the listing. */
export function sectionOf(folder: Folder, text: SpecialFile | undefined, context: DocumentContext): Section {
  const { settings, history, layouts } = context;
  const { name, lang, parent } = folder;
  const listing = text?.listing ?? {};
  const permalink = text?.listing && (text.permalink ?? text.path);
  return {
    kind: "section",
    ...sharedFields(text),
    file: text?.file ?? null,
    digest: text?.digest ?? "",
    id: sectionId(name, lang, settings),
    lang,
    canonical: `${name}_index`,
    parent: parent ? sectionId(parent.name, lang, settings) : null,
    path: permalink === undefined ? folderPath(folder, settings) : routeKey(permalink),
    template: layouts.named(text?.layout, context.standard.section),
    title: text?.title ?? (titleFromName(lastSegment(name)) || context.homeTitle),
    anchorLinks: anchorLinksIn(folder, settings),
    sortBy: listing.sortBy ?? "date",
    transparent: listing.transparent ?? false,
    feeds: listing.feeds ?? false,
    paginateBy: listing.paginateBy === undefined ? context.paginateBy : listing.paginateBy || null,
    paginatePath: listing.paginatePath ?? "page",
    paginateReversed: listing.paginateReversed ?? false,
    draft: isDraft(folder),
    redirectTo: text?.redirectTo?.text,
    redirectLine: text?.redirectTo?.line,
    front: text && datedFront(text, history.created(text.file), history),
    assets: [],
    body: text?.body ?? { kind: "empty" },
    formerPaths: text?.formerPaths,
  };
}

/**
 * Whether a folder's index page is to be the text above its listing. Left to the built-in layout, it would hide the
 * listing, and nothing would lead to the pages.
 */
export function headsListing(folder: Folder, landing: Page, settings: Settings): boolean {
  const isPlain = landing.template === `${BUILT_IN}page.html` && landing.body.kind === "markdown";
  const isHere = landing.render && landing.path === folderPath(folder, settings);
  return isPlain && isHere && !folder.settings && landing.taxonomies.length === 0;
}

/**
 * Ordering dated URLs is a way to order by date that leaves the reversing to the site's own template. The built-in
 * one has to be given them newest first.
 */
export function isChronological(section: Section, pages: Iterable<Page>): boolean {
  if (section.sortBy !== "permalink" || !section.template?.startsWith(BUILT_IN)) return false;
  return [...pages].every(({ parent, path }) => parent !== section.id || DATED_URL.test(path));
}

function folderPath({ name, lang }: Folder, settings: Settings): string {
  return routeKey(`${languagePrefix(lang, settings)}/${name}`);
}

/** Its front matter, with the two dates that every page has. */
function datedFront(special: SpecialFile, created: WrittenDate, history: History): Packed {
  const map = special.front.slice();
  if (!special.date) map.push(["date", created.text]);
  if (!special.updated) map.push(["date_modified", history.modified(special.file).text]);
  return { map };
}

function isDraft(folder: Folder | undefined): boolean {
  return inherited(folder, ({ draft }) => draft || undefined) ?? false;
}

function statedDate({ special, place, path }: PlacedFile): WrittenDate | undefined {
  try {
    return special.date ?? impliedDate(place, path);
  } catch (error) {
    throw new SiteError(problemsOf(error, { file: special.file }));
  }
}

function anchorLinksIn(folder: Folder | undefined, settings: Settings): Page["anchorLinks"] {
  return folder?.settings?.special.listing?.anchorLinks ?? settings.markdown.anchorLinks;
}
