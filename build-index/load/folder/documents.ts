import { problemsOf, SiteError } from "../../../worker/core/problem.ts";
import { NOT_FOUND } from "../../../worker/core/site/records.ts";
import type { Settings } from "../../../worker/core/site/settings.ts";
import { BUILT_IN } from "../../../worker/core/site/template-lookup.ts";
import type { Packed } from "../../../worker/core/templates/packed.ts";
import { aliasKey, languagePrefix, routeKey, sectionId } from "../../model/document-paths.ts";
import type { Page, Section } from "../../model/site.ts";
import type { History } from "../files/history.ts";
import { lastSegment, titleFromName } from "../files/names.ts";
import type { Moment } from "../front-matter/dates.ts";
import { DATED_URL, dateInName, isHtml, isTemplatedFile, ownName } from "./address.ts";
import { type Folder, inherited, type Source } from "./folders.ts";
import type { Layouts } from "./layouts.ts";
import type { Entry } from "./special-file.ts";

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
export function isArticle({ entry, path }: Source): boolean {
  return isHtml(path) && path !== NOT_FOUND && !entry.redirectTo;
}

/** `folder` is the closest folder of pages around it. */
export function pageOf(source: Source, folder: Folder | undefined, context: DocumentContext): Page {
  const { entry, place, path } = source;
  const { settings, history, layouts } = context;
  const isLanding = folder?.landing === source;
  const stated = statedDate(source);
  const created = stated ?? history.created(entry.file);
  // The page that stands for a folder is no news, so the day that it was made keeps it out of feeds.
  const date = isLanding ? stated : created;
  const takesLayout = isHtml(path) && !isTemplatedFile(entry);
  const layout = entry.layout ?? (takesLayout ? inherited(folder, ({ listing }) => listing?.pageLayout) : undefined);
  return {
    kind: "page",
    file: entry.file,
    digest: entry.digest,
    id: place.id,
    draft: entry.draft || isDraft(folder),
    lang: place.lang,
    canonical: place.folder + place.name + (isTemplatedFile(entry) ? place.extension : ""),
    parent: folder && !isLanding && isArticle(source) ? sectionId(folder.name, folder.lang, settings) : null,
    path,
    template: layouts.named(layout, takesLayout ? context.standard.page : null),
    title: entry.title ?? (titleFromName(ownName(place)) || context.homeTitle),
    anchorLinks: anchorLinksIn(folder, settings),
    slug: entry.slug ?? ownName(place),
    date: date?.text,
    time: date?.time,
    updated: entry.updated?.text,
    updatedTime: entry.updated?.time,
    publishAt: entry.publishAt,
    authors: entry.authors,
    taxonomies: entry.taxonomies,
    colocatedPath: place.name === "index" && !isLanding && place.folder !== "" ? place.folder : undefined,
    listed: isArticle(source),
    render: entry.render,
    description: entry.description,
    weight: entry.weight,
    aliases: entry.aliases.map(aliasKey),
    redirectTo: entry.redirectTo?.text,
    inSearchIndex: entry.inSearchIndex,
    extra: entry.extra,
    front: datedFront(entry, created, history),
    assets: [],
    body: entry.body,
  };
}

/** `text` is the source of what stands above the listing. */
export function sectionOf(folder: Folder, text: Entry | undefined, context: DocumentContext): Section {
  const { settings, history, layouts } = context;
  const { name, lang, parent } = folder;
  const listing = text?.listing ?? {};
  const permalink = text?.listing && (text.permalink ?? text.path);
  return {
    kind: "section",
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
    render: text?.render ?? true,
    draft: isDraft(folder),
    description: text?.description,
    weight: text?.weight,
    aliases: text?.aliases.map(aliasKey) ?? [],
    redirectTo: text?.redirectTo?.text,
    inSearchIndex: text?.inSearchIndex ?? true,
    extra: text?.extra,
    front: text && datedFront(text, history.created(text.file), history),
    assets: [],
    body: text?.body ?? { kind: "empty" },
  };
}

/**
 * Whether a folder's index page is to be the text above its listing. Left to the built-in layout, it would hide the
 * listing, and nothing would lead to the pages.
 */
export function headsListing(folder: Folder, landing: Page, settings: Settings): boolean {
  const isPlain = landing.template === `${BUILT_IN}page.html` && landing.body.kind === "markdown";
  const isHere = landing.render && landing.publishAt === undefined && landing.path === folderPath(folder, settings);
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
function datedFront(entry: Entry, created: Moment, history: History): Packed {
  const map = entry.front.slice();
  if (!entry.date) map.push(["date", created.text]);
  if (!entry.updated) map.push(["date_modified", history.modified(entry.file).text]);
  return { map };
}

function isDraft(folder: Folder | undefined): boolean {
  return inherited(folder, ({ draft }) => draft || undefined) ?? false;
}

function statedDate({ entry, place, path }: Source): Moment | undefined {
  try {
    return entry.date ?? dateInName(place, path);
  } catch (error) {
    throw new SiteError(problemsOf(error, { file: entry.file }));
  }
}

function anchorLinksIn(folder: Folder | undefined, settings: Settings): Page["anchorLinks"] {
  return folder?.settings?.entry.listing?.anchorLinks ?? settings.markdown.anchorLinks;
}
