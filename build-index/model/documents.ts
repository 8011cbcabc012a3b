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
    const served = !omitted.has(document);
    if (served) routes.claim(document.path, routeOf(builder, document), document);
    const hasPage = served && document.redirectTo === undefined;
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
    if (!section.render || !builder.routes.offer(path, routeOf(builder, section))) return;
    addToSitemap(builder, section);
  }
  if (!paginateBy) return;
  const pagination = { path, paginateBy, paginatePath, count: pages.length };
  const served = section.render && section.redirectTo === undefined;
  if (served) routePagers(builder, pagination, (pager) => ({ kind: "section", id, pager }));
  const isListed = served || builder.dialect.urls.sitemapListsAbsentPages;
  if (isListed && section.inSitemap) addPagersToSitemap(builder, pagination);
}

function routeOf(builder: GraphBuilder, document: Document): Route {
  const { kind, id, redirectTo } = document;
  if (redirectTo !== undefined) return redirectAsWritten(builder.site, redirectTo, document.file);
  return kind === "section" && document.paginateBy ? { kind, id, pager: 1 } : { kind, id };
}

function addToSitemap(builder: GraphBuilder, document: Document): void {
  const { path, id } = document;
  if (!document.inSitemap) return;
  if (document.kind === "section") builder.sitemap.push({ path, id });
  else if (document.listed) builder.sitemap.push({ path, updated: document.updated ?? document.date, id });
}
