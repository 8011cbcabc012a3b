import type { Route } from "../../worker/site/records.ts";
import { pagersFolder } from "../../worker/site/urls.ts";
import type { Draft } from "./draft.ts";
import { redirectToRoute } from "./redirects.ts";

export interface Pagination {
  path: string;
  paginateBy: number;
  paginatePath: string | null;
  /** How many pages are listed. */
  count: number;
}

/** The routes of every pager but the first, which is the listing itself and which page/1/ redirects to. */
export function routePagers(draft: Draft, pagination: Pagination, routeOf: (pager: number) => Route): void {
  const folder = pagersFolder(pagination.path, pagination.paginatePath);
  draft.routes.offer(`${folder}1/`, redirectToRoute(draft.site, pagination.path));
  for (let pager = 2; pager <= pagerCount(pagination); pager++) {
    const path = `${folder}${pager}/`;
    if (draft.routes.offer(path, routeOf(pager))) continue;
    draft.warn({
      file: draft.routes.ownerOf(path)?.file ?? undefined,
      cause: `This page has the URL ${path}, so part ${pager} of the listing ${pagination.path} is left out`,
      remedy: "Give the page another `slug`, or the listing another `paginate_path`",
    });
  }
}

export function addPagersToSitemap(draft: Draft, pagination: Pagination): void {
  const { paginated, redirects } = draft.site.settings.sitemap;
  if (!paginated) return;
  const folder = pagersFolder(pagination.path, pagination.paginatePath);
  for (let pager = redirects ? 1 : 2; pager <= pagerCount(pagination); pager++) {
    draft.sitemap.push({ path: `${folder}${pager}/` });
  }
}

function pagerCount({ count, paginateBy }: Pagination): number {
  return Math.ceil(count / paginateBy);
}
