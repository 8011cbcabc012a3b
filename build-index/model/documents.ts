import type { Route } from "../../worker/core/site/records.ts";
import type { Sketch } from "./graph-builder.ts";
import { addPagersToSitemap, routePagers } from "./pagers.ts";
import { redirectAsWritten, redirectToRoute } from "./redirects.ts";
import type { Document, Page, Section } from "./site.ts";

/** Gives each document that has a file its own path, and then its aliases. */
export function routeDocuments(sketch: Sketch, documents: readonly Document[], omitted: ReadonlySet<Document>): void {
  const { site, routes } = sketch;
  for (const document of documents) {
    if (document.file === null || !document.render) continue;
    const served = !omitted.has(document);
    if (served) routes.claim(document.path, routeOf(sketch, document), document);
    if ((served && document.redirectTo === undefined) || site.settings.sitemap.redirects)
      addToSitemap(sketch, document);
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
export function routeListing(sketch: Sketch, section: Section, pages: readonly Page[]): void {
  const { id, path, paginateBy, paginatePath } = section;
  if (section.file === null) {
    if (!section.render || !sketch.routes.offer(path, routeOf(sketch, section))) return;
    addToSitemap(sketch, section);
  }
  if (!paginateBy) return;
  const pagination = { path, paginateBy, paginatePath, count: pages.length };
  const served = section.render && section.redirectTo === undefined;
  if (served) routePagers(sketch, pagination, (pager) => ({ kind: "section", id, pager }));
  if (served || sketch.site.settings.sitemap.redirects) addPagersToSitemap(sketch, pagination);
}

function routeOf(sketch: Sketch, document: Document): Route {
  const { kind, id, redirectTo } = document;
  if (redirectTo !== undefined) return redirectAsWritten(sketch.site, redirectTo);
  return kind === "section" && document.paginateBy ? { kind, id, pager: 1 } : { kind, id };
}

function addToSitemap(sketch: Sketch, document: Document): void {
  const { path, id } = document;
  if (document.kind === "section") sketch.sitemap.push({ path, id });
  else if (document.listed) sketch.sitemap.push({ path, updated: document.updated ?? document.date, id });
}
