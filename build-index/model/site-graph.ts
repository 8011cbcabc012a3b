import type { Problem } from "../../worker/core/problem.ts";
import { SEARCH_PATHS } from "../../worker/core/search/records.ts";
import { resultsVariables } from "../../worker/core/search/results.ts";
import {
  type Link,
  NOT_FOUND,
  type PageRecord,
  type Route,
  type SectionRecord,
  type TermRecord,
} from "../../worker/core/site/records.ts";
import { routeDocuments, routeListing } from "./documents.ts";
import { addFeeds } from "./feeds.ts";
import type { GraphBuilder } from "./graph-builder.ts";
import { addMenus } from "./navigation/menu.ts";
import { sortPages } from "./order.ts";
import { pageRecord, sectionRecord } from "./records.ts";
import { redirectToRoute } from "./redirects.ts";
import { RouteTable } from "./route-table.ts";
import { arrangeSections, linkTranslations } from "./sections.ts";
import type { Document, Page, Site } from "./site.ts";
import { addSitemap } from "./sitemap.ts";
import { addTaxonomy } from "./taxonomies.ts";

/** The tables of a release that follow from front matter alone. */
export interface SiteGraph {
  links: Map<string, Link>;
  terms: Map<string, TermRecord>;
  lists: Map<string, unknown[]>;
  routes: Map<string, Route>;
  pages: Map<string, PageRecord>;
  sections: Map<string, SectionRecord>;
}

/** Arranges the published `documents`. Throws one `SiteError` with every URL that two of them want. */
export function buildSiteGraph(
  site: Site,
  documents: readonly Document[],
  warn: (problem: Problem) => void,
): SiteGraph {
  const pages = documents.filter((document) => document.kind === "page");
  const sections = documents.filter((document) => document.kind === "section");
  const builder: GraphBuilder = {
    site,
    dialect: site.settings.dialect,
    pages: byId(pages, pageRecord),
    sections: byId(sections, sectionRecord),
    terms: new Map(),
    lists: new Map(),
    routes: new RouteTable(),
    sitemap: [],
    warn,
  };
  // Sorted once, so that the many sorts by date below find their input in order.
  const { sorted, unsortable } = sortPages(pages, "date", builder.dialect.listings.sameDate);
  const newestFirst = sorted.concat(unsortable);

  const { members, omitted } = arrangeSections(builder, sections, newestFirst);
  linkTranslations(builder, documents);

  // From here on, order decides who gets a path that several want.
  routeDocuments(builder, documents, omitted);
  for (const taxonomy of site.settings.taxonomies) addTaxonomy(builder, taxonomy, newestFirst);
  addSiteFeeds(builder, newestFirst);
  for (const section of sections) {
    const listed = members.get(section.id) ?? [];
    routeListing(builder, section, listed);
    if (section.feeds) addFeeds(builder, { folder: section.path, lang: section.lang, section: section.id }, listed);
  }
  addMenus(builder, documents);
  if (site.settings.sitemap.enabled) addSitemap(builder);
  if (site.settings.robots)
    builder.routes.offer("/robots.txt", { kind: "template", template: site.routeTemplates.robots });
  builder.routes.offer(NOT_FOUND, { kind: "template", template: site.routeTemplates.notFound });
  addSearchPage(builder);
  for (const { path, render, formerPaths = [] } of documents) {
    if (render) for (const former of formerPaths) builder.routes.offer(former, redirectToRoute(site, path));
  }

  return {
    links: byId(site.documents, ({ path }) => ({ path })),
    terms: builder.terms,
    lists: builder.lists,
    routes: builder.routes.finish(),
    pages: builder.pages,
    sections: builder.sections,
  };
}

/** It is checked as it is before a query. The Worker gives it other variables for each. */
function addSearchPage({ site, routes }: GraphBuilder): void {
  const template = site.routeTemplates.searchResults;
  if (template) routes.offer(SEARCH_PATHS.page, { kind: "template", template, variables: resultsVariables() });
}

function addSiteFeeds(builder: GraphBuilder, pages: readonly Page[]): void {
  const { languages, defaultLanguage } = builder.site.settings;
  for (const { code, feed } of languages) {
    if (!feed) continue;
    const own = pages.filter(({ lang }) => lang === code);
    addFeeds(builder, { folder: code === defaultLanguage ? "/" : `/${code}/`, lang: code }, own);
  }
}

function byId<D extends Document, R>(documents: readonly D[], recordOf: (document: D) => R): Map<string, R> {
  const records = new Map<string, R>();
  for (const document of documents) records.set(document.id, recordOf(document));
  return records;
}
