/** Arranges a site for the built-in theme: dated posts as a blog, and other pages as a manual. */

import { routeKey } from "../../../model/document-paths.ts";
import type { Chapter, Document, Page } from "../../../model/site.ts";
import { impliedDate } from "../address.ts";
import type { PlacedFile } from "../folders.ts";
import { arrangeListings } from "./listings.ts";
import { nameDocument } from "./names.ts";
import { findPosts } from "./posts.ts";
import type { Presentation, SourceOf } from "./presentation.ts";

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
    const navigation = nameDocument(document, source, chapterTitles.get(source?.place.id ?? ""), site);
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

function dropDate(page: Page): void {
  const front = page.front as { map: [string, unknown][] };
  Object.assign(page, {
    date: undefined,
    time: undefined,
    front: { map: front.map.filter(([key]) => key !== "date") },
  });
}
