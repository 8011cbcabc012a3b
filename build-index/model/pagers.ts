import type { Route } from "../../worker/core/site/records.ts";
import { pagersFolder } from "../../worker/core/site/urls.ts";
import type { GraphBuilder } from "./graph-builder.ts";
import { redirectToRoute } from "./redirects.ts";

export interface Pagination {
  path: string;
  paginateBy: number;
  paginatePath: string | null;
  /** How many pages are listed. */
  count: number;
}

/** The routes of every pager but the first, which is the listing itself and which page/1/ redirects to. */
export function routePagers(builder: GraphBuilder, pagination: Pagination, routeOf: (pager: number) => Route): void {
  const folder = pagersFolder(pagination.path, pagination.paginatePath);
  builder.routes.offer(`${folder}1/`, redirectToRoute(builder.site, pagination.path));
  for (let pager = 2; pager <= pagerCount(pagination); pager++) {
    const path = `${folder}${pager}/`;
    if (builder.routes.offer(path, routeOf(pager))) continue;
    builder.warn({
      file: builder.routes.ownerOf(path)?.file ?? undefined,
      cause: `This page has the URL ${path}, so part ${pager} of the listing ${pagination.path} is left out`,
      remedy: "Give the page another `slug`, or the listing another `paginate_path`",
    });
  }
}

export function addPagersToSitemap(builder: GraphBuilder, pagination: Pagination): void {
  if (!builder.site.settings.sitemap.paginated) return;
  const { sitemapKeepsSlashes, sitemapListsAbsentPages } = builder.dialect.urls;
  const { path, paginatePath } = pagination;
  const folder = sitemapKeepsSlashes ? `${path}${paginatePath ?? "page"}/` : pagersFolder(path, paginatePath);
  for (let pager = sitemapListsAbsentPages ? 1 : 2; pager <= pagerCount(pagination); pager++) {
    builder.sitemap.push({ path: `${folder}${pager}/` });
  }
}

function pagerCount({ count, paginateBy }: Pagination): number {
  return Math.ceil(count / paginateBy);
}
