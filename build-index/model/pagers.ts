import type { Route } from "../../worker/core/site/records.ts";
import { pagersFolder } from "../../worker/core/site/urls.ts";
import type { Sketch } from "./graph-builder.ts";
import { redirectToRoute } from "./redirects.ts";

export interface Pagination {
  path: string;
  paginateBy: number;
  paginatePath: string | null;
  /** How many pages are listed. */
  count: number;
}

/** The routes of every pager but the first, which is the listing itself and which page/1/ redirects to. */
export function routePagers(sketch: Sketch, pagination: Pagination, routeOf: (pager: number) => Route): void {
  const folder = pagersFolder(pagination.path, pagination.paginatePath);
  sketch.routes.offer(`${folder}1/`, redirectToRoute(sketch.site, pagination.path));
  for (let pager = 2; pager <= pagerCount(pagination); pager++) {
    const path = `${folder}${pager}/`;
    if (sketch.routes.offer(path, routeOf(pager))) continue;
    sketch.warn({
      file: sketch.routes.ownerOf(path)?.file ?? undefined,
      cause: `This page has the URL ${path}, so part ${pager} of the listing ${pagination.path} is left out`,
      remedy: "Give the page another `slug`, or the listing another `paginate_path`",
    });
  }
}

export function addPagersToSitemap(sketch: Sketch, pagination: Pagination): void {
  const { paginated, redirects } = sketch.site.settings.sitemap;
  if (!paginated) return;
  const { path, paginatePath } = pagination;
  // Zola's sitemap, which is the one that lists redirects, doubles the slash for an empty `paginate_path`.
  const folder = redirects ? `${path}${paginatePath ?? "page"}/` : pagersFolder(path, paginatePath);
  for (let pager = redirects ? 1 : 2; pager <= pagerCount(pagination); pager++) {
    sketch.sitemap.push({ path: `${folder}${pager}/` });
  }
}

function pagerCount({ count, paginateBy }: Pagination): number {
  return Math.ceil(count / paginateBy);
}
