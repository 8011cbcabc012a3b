import { problemsOf, SiteError } from "../../../worker/problem.ts";
import { NOT_FOUND } from "../../../worker/site/records.ts";
import type { Settings } from "../../../worker/site/settings.ts";
import { BUILT_IN } from "../../../worker/site/template-lookup.ts";
import type { Packed } from "../../../worker/templates/packed.ts";
import type { Moment } from "../dates.ts";
import { aliasKey, languagePrefix, routeKey, sectionId } from "../document-paths.ts";
import type { Page, Section } from "../site.ts";
import { dateInName, isHtml, isTemplatedFile, ownName } from "./address.ts";
import type { Entry } from "./entry.ts";
import { type Folder, inherited, type Source } from "./folders.ts";
import type { History } from "./history.ts";
import type { Layouts } from "./layouts.ts";
import { lastSegment, titleFromName } from "./names.ts";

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
    ...common(entry, created, history),
    id: place.id,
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
  };
}

/** `text` is the source of what stands above the listing. */
export function sectionOf(folder: Folder, text: Entry | undefined, context: DocumentContext): Section {
  const { settings, history, layouts } = context;
  const { name, lang, parent } = folder;
  const listing = text?.listing ?? {};
  return {
    kind: "section",
    ...(text ? common(text, text.date ?? history.created(text.file), history) : bare()),
    id: sectionId(name, lang, settings),
    lang,
    canonical: `${name}_index`,
    parent: parent ? sectionId(parent.name, lang, settings) : null,
    path: folderPath(folder, settings),
    template: layouts.named(text?.layout, context.standard.section),
    title: text?.title ?? (titleFromName(lastSegment(name)) || context.homeTitle),
    anchorLinks: anchorLinksIn(folder, settings),
    sortBy: listing.sortBy ?? "date",
    transparent: listing.transparent ?? false,
    feeds: listing.feeds ?? false,
    paginateBy: listing.paginateBy === undefined ? context.paginateBy : listing.paginateBy || null,
    paginatePath: listing.paginatePath ?? "page",
    paginateReversed: listing.paginateReversed ?? false,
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

function folderPath({ name, lang }: Folder, settings: Settings): string {
  return routeKey(`${languagePrefix(lang, settings)}/${name}`);
}

type Common = ReturnType<typeof bare> & Pick<Page, "description" | "weight" | "redirectTo" | "extra" | "front">;

function bare(): Pick<Page, "file" | "digest" | "render" | "draft" | "aliases" | "inSearchIndex" | "assets" | "body"> {
  const body = { kind: "empty" } as const;
  return { file: null, digest: "", render: true, draft: false, aliases: [], inSearchIndex: true, assets: [], body };
}

function common(entry: Entry, created: Moment, history: History): Common {
  const { file, digest, render, description, draft, weight, inSearchIndex, extra, body } = entry;
  const front: [string, Packed][] = [...entry.front];
  if (!entry.date) front.push(["date", created.text]);
  if (!entry.updated) front.push(["date_modified", history.modified(file).text]);
  return {
    file,
    digest,
    render,
    description,
    draft,
    weight,
    aliases: entry.aliases.map(aliasKey),
    redirectTo: entry.redirectTo?.text,
    inSearchIndex,
    extra,
    front: { map: front },
    assets: [],
    body,
  };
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
