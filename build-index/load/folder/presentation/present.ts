/** Arranges a site for the built-in theme: dated posts as a blog, and other pages as a manual. */

import { BUILT_IN } from "../../../../worker/core/site/template-lookup.ts";
import { pagersFolder } from "../../../../worker/core/site/urls.ts";
import { folderOf, routeKey } from "../../../model/document-paths.ts";
import type { Chapter, Document, Navigation, Page, Section } from "../../../model/site.ts";
import { lastSegment } from "../../files/names.ts";
import { impliedDate, ownName } from "../address.ts";
import type { PlacedFile } from "../folders.ts";
import { findPosts, type Posts } from "./posts.ts";
import { readableName } from "./site-name.ts";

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

type SourceOf = (document: Document) => PlacedFile | undefined;

/** With more pages than this beside its posts, a site needs a sidebar. */
const MOST_HEADER_PAGES = 6;
const BLOG_FOLDER = /(?:^|\/)(?:blog|posts|news|daily[^/]*|journal)\//i;

export function present(documents: readonly Document[], sources: readonly PlacedFile[], site: Presentation): void {
  const byFile = new Map(sources.map((source) => [source.special.file, source]));
  const sourceOf: SourceOf = ({ file }) => (file === null ? undefined : byFile.get(file));
  const sections = documents.filter((document) => document.kind === "section");
  const pages = documents.filter((document) => document.kind === "page");
  const articles = pages.filter(({ listed, render, parent }) => listed && render && parent !== null);
  const dated = new Set(pages.filter((page) => hasStatedDate(sourceOf(page))));
  const posts = findPosts(sections, articles, {
    isDated: (page) => dated.has(page) && !sourceOf(page)?.special.menu?.isEntry,
    mayBeBlog: ({ id, sortBy }) => sortBy !== "weight" && (!site.isManual || BLOG_FOLDER.test(id)),
  });
  const others = articles.length - posts.pages.size;
  const isBlog = !site.isManual && others <= Math.min(MOST_HEADER_PAGES, Math.max(1, posts.pages.size * 2));
  // With no date at all to go by, the feed goes on announcing pages as they are added.
  const dropsDates = dated.size > 0 && !site.keepsValues;

  const chapterTitles = new Map(titlesIn(site.chapters ?? []));
  for (const document of documents) {
    const source = sourceOf(document);
    const navigation = name(document, source, chapterTitles.get(source?.place.id ?? ""), site);
    const isInMenu = document.kind === "section" || (document.listed && !posts.pages.has(document));
    document.navigation = isInMenu ? navigation : { heading: navigation.heading };
    if (document.kind === "page" && dropsDates && !dated.has(document)) dropDate(document);
  }
  for (const home of sections.filter(({ parent }) => parent === null)) {
    const style = { sidebar: !isBlog, dated: dropsDates, backlinks: site.isVault ?? false };
    home.navigation = { ...home.navigation, style, chapters: site.chapters };
    if (site.summary)
      home.formerPaths = [...(home.formerPaths ?? []), "/SUMMARY/", routeKey(`${site.contentFolder}SUMMARY`)];
  }
  arrangeListings(sections, articles, { ...site, posts, isBlog, sourceOf });
}

function hasStatedDate(source: PlacedFile | undefined): boolean {
  return source !== undefined && (source.special.date ?? impliedDate(source.place, source.path)) !== undefined;
}

function titlesIn(chapters: readonly Chapter[]): [id: string, title: string][] {
  return chapters.flatMap(({ target, title, children = [] }): [string, string][] =>
    target && title ? [[target, title], ...titlesIn(children)] : titlesIn(children),
  );
}

/** Gives a document its title and position, and says what to call it in the menu and above its text. */
function name(
  document: Document,
  source: PlacedFile | undefined,
  chapterTitle: string | undefined,
  { entries, isVault, keepsValues }: Presentation,
): Navigation {
  const special = source?.special;
  const isFolder = document.kind === "section" || source?.place.name === "index";
  const entry = entries?.get(isFolder ? folderOf(document.id) : document.id);
  const fileName = source && !isFolder ? ownName(source.place) : lastSegment(folderOf(document.id));
  const isHome = fileName === "";

  // A note's first heading is often just that of its first part.
  const isNamedByFile = isVault && !(special?.heading?.opens && special.heading.isAlone);
  const heading = isNamedByFile ? undefined : special?.heading;
  const repeatsTitle = heading && /^\{\{\s*(?:page\.|\$frontmatter\.)?title\s*\}\}$/.test(heading.text);
  const written = special?.title ?? (repeatsTitle ? undefined : heading?.text) ?? chapterTitle ?? entry?.label;
  const title = written ?? (isVault ? fileName : readableName(fileName));
  const isSame = heading && (repeatsTitle || heading.text.toLowerCase() === title.toLowerCase());
  const isInText = isSame || (heading?.opens && heading.isAlone && !special?.date);

  if (!keepsValues) {
    document.title = written ?? (isVault && !isHome ? fileName : document.title);
    document.weight ??= special?.menu?.position ?? entry?.position;
  }
  const ownLabel = special?.menu?.label ?? entry?.label ?? (isVault && !isHome ? fileName : undefined);
  const shown = title === "" || title === document.title ? undefined : title;
  return { label: ownLabel ?? (isHome ? "Home" : title), heading: isInText ? false : shown };
}

function dropDate(page: Page): void {
  const front = page.front as { map: [string, never][] };
  Object.assign(page, {
    date: undefined,
    time: undefined,
    front: { map: front.map.filter(([key]) => key !== "date") },
  });
}

interface Arrangement extends Presentation {
  posts: Posts;
  isBlog: boolean;
  sourceOf: SourceOf;
}

/** A blog's home lists all of its posts. A manual's folders are not paginated, since the menu shows what they hold. */
function arrangeListings(sections: readonly Section[], articles: readonly Page[], site: Arrangement): void {
  const { posts, isBlog, keepsValues, contentFolder } = site;
  const counts = new Map<string | null, number>();
  for (const { parent } of articles) counts.set(parent, (counts.get(parent) ?? 0) + 1);
  const withOwnPosts = new Set([...posts.pages].map(({ parent }) => parent));
  const gathers = isBlog && !sections.some(({ id, parent }) => parent === null && withOwnPosts.has(id));

  for (const section of sections) {
    const folder = folderOf(section.id);
    const listing = site.sourceOf(section)?.special.listing;
    const pagers = section.paginateBy ? Math.ceil((counts.get(section.id) || 1) / section.paginateBy) : 0;
    const pagerPaths = Array.from(
      { length: pagers },
      (_, at) => `${pagersFolder(section.path, section.paginatePath)}${at + 1}/`,
    );
    const fromRoot = contentFolder === "" ? [] : [routeKey(contentFolder + folder)];
    section.formerPaths = [...(section.formerPaths ?? []), ...pagerPaths, ...fromRoot];

    const isHome = section.parent === null;
    const listsPosts = posts.sections.has(section) || (isHome && isBlog && posts.pages.size > 0);
    const isAskedFor = listing?.paginateBy !== undefined || listing?.sortBy === "date";
    if (!listsPosts && !isAskedFor && section.template?.startsWith(BUILT_IN)) section.paginateBy = null;
    const isPeriod = /^\d+$/.test(lastSegment(folder));
    if (listsPosts && !isHome && !keepsValues && listing?.transparent === undefined) {
      section.transparent = isPeriod || (gathers && section.sortBy === "date");
    }
  }
  if (!isBlog || keepsValues) return;
  for (const page of articles) if (!posts.pages.has(page)) page.parent = null;
}
