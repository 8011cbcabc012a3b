import { BUILT_IN } from "../../../../worker/core/site/template-lookup.ts";
import { pagersFolder } from "../../../../worker/core/site/urls.ts";
import { folderOf, routeKey } from "../../../model/document-paths.ts";
import type { Page, Section } from "../../../model/site.ts";
import { lastSegment } from "../../files/names.ts";
import type { Posts } from "./posts.ts";
import type { Presentation, SourceOf } from "./presentation.ts";

interface Arrangement extends Presentation {
  posts: Posts;
  isBlog: boolean;
  sourceOf: SourceOf;
}

/** A blog's home lists all of its posts. A manual's folders are not paginated, since the menu shows what they hold. */
export function arrangeListings(sections: readonly Section[], articles: readonly Page[], site: Arrangement): void {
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
