import type { Route } from "../../worker/core/site/records.ts";
import type { GraphBuilder } from "./graph-builder.ts";
import { addPagersToSitemap, routePagers } from "./pagers.ts";
import { redirectAsWritten, redirectToRoute } from "./redirects.ts";
import type { Document, Page, Section } from "./site.ts";

/** Gives each document that has a file its own path, and then its aliases. */
export function routeDocuments(
  builder: GraphBuilder,
  documents: readonly Document[],
  omitted: ReadonlySet<Document>,
): void {
  const { site, dialect, routes } = builder;
  for (const document of documents) {
    if (document.file === null || !document.render) continue;
    const route = omitted.has(document) ? undefined : routeOf(builder, document);
    if (route) routes.claim(document.path, route, document);
    const hasPage = route !== undefined && document.redirectTo === undefined;
    if (hasPage || dialect.urls.sitemapListsAbsentPages) addToSitemap(builder, document);
  }
  for (const document of documents) {
    for (const alias of document.aliases) {
      if (alias === document.path) continue;
      const redirect = redirectToRoute(site, document.path);
      if (document.render) routes.claim(alias, redirect, document);
      else routes.offer(alias, redirect);
    }
  }
}

/** Adds a section's pagers. One without a file gets its own route here too, if nothing else has taken it. */
export function routeListing(builder: GraphBuilder, section: Section, pages: readonly Page[]): void {
  const { id, path, paginateBy, paginatePath } = section;
  if (section.file === null) {
    if (!section.render || !builder.routes.offer(path, ownRoute(section))) return;
    addToSitemap(builder, section);
  }
  if (!paginateBy) return;
  const pagination = { path, paginateBy, paginatePath, count: pages.length };
  const served = section.render && section.redirectTo === undefined;
  if (served) routePagers(builder, pagination, (pager) => ({ kind: "section", id, pager }));
  const isListed = served || builder.dialect.urls.sitemapListsAbsentPages;
  if (isListed && section.inSitemap) addPagersToSitemap(builder, pagination);
}

function routeOf({ site, warn }: GraphBuilder, document: Document): Route | undefined {
  const { redirectTo, redirectLine, file } = document;
  if (redirectTo === undefined) return ownRoute(document);
  const redirect = redirectAsWritten(site, redirectTo);
  if (redirect) return redirect;
  warn({
    file: file ?? undefined,
    line: redirectLine,
    cause: `\`redirect_to\` names ${redirectTo}, which is no page, so the redirect is left out`,
    remedy: "Name a page or section by its file, from the content folder. A draft counts only with --drafts",
  });
  return undefined;
}

function ownRoute(document: Document): Route {
  const { kind, id } = document;
  return kind === "section" && document.paginateBy ? { kind, id, pager: 1 } : { kind, id };
}

function addToSitemap(builder: GraphBuilder, document: Document): void {
  const { path, id } = document;
  if (!document.inSitemap) return;
  if (document.kind === "section") builder.sitemap.push({ path, id });
  else if (document.listed) builder.sitemap.push({ path, updated: lastModified(builder, document), id });
}

/** The protocol's dates are the W3C's, where a time has an offset. */
function lastModified({ dialect }: GraphBuilder, page: Page): string | undefined {
  const date = page.updated ?? page.date;
  const isLocal = date !== undefined && /T[\d:.]+$/.test(date);
  return isLocal && !dialect.urls.sitemapKeepsLocalTimes ? `${date}Z` : date;
}
