import type { Problem } from "../../worker/core/problem.ts";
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
import type { Sketch } from "./graph-builder.ts";
import { sortPages } from "./order.ts";
import { pageRecord, sectionRecord } from "./records.ts";
import { RouteTable } from "./route-table.ts";
import { arrangeSections, linkTranslations } from "./sections.ts";
import type { Document, Page, Site } from "./site.ts";
import { addSitemap } from "./sitemap.ts";
import { addTaxonomy } from "./taxonomies.ts";

/** The tables of a release that follow from front matter alone. */
export interface Outline {
  links: Map<string, Link>;
  terms: Map<string, TermRecord>;
  lists: Map<string, unknown[]>;
  routes: Map<string, Route>;
  pages: Map<string, PageRecord>;
  sections: Map<string, SectionRecord>;
}

/** Arranges the published `documents`. Throws one `SiteError` with every URL that two of them want. */
export function outline(site: Site, documents: readonly Document[], warn: (problem: Problem) => void): Outline {
  const pages = documents.filter((document) => document.kind === "page");
  const sections = documents.filter((document) => document.kind === "section");
  const sketch: Sketch = {
    site,
    pages: byId(pages, pageRecord),
    sections: byId(sections, sectionRecord),
    terms: new Map(),
    lists: new Map(),
    routes: new RouteTable(),
    sitemap: [],
    warn,
  };
  // Sorted once, so that the many sorts by date below find their input in order.
  const { sorted, unsortable } = sortPages(pages, "date");
  const newestFirst = sorted.concat(unsortable);

  const { members, omitted } = arrangeSections(sketch, sections, newestFirst);
  linkTranslations(sketch, documents);

  // From here on, order decides who gets a path that several want.
  routeDocuments(sketch, documents, omitted);
  for (const taxonomy of site.settings.taxonomies) addTaxonomy(sketch, taxonomy, newestFirst);
  addSiteFeeds(sketch, newestFirst);
  for (const section of sections) {
    const listed = members.get(section.id) ?? [];
    routeListing(sketch, section, listed);
    if (section.feeds) addFeeds(sketch, { folder: section.path, lang: section.lang, section: section.id }, listed);
  }
  if (site.settings.sitemap.enabled) addSitemap(sketch);
  if (site.settings.robots)
    sketch.routes.offer("/robots.txt", { kind: "template", template: site.routeTemplates.robots });
  sketch.routes.offer(NOT_FOUND, { kind: "template", template: site.routeTemplates.notFound });

  return {
    links: byId(site.documents, ({ path }) => ({ path })),
    terms: sketch.terms,
    lists: sketch.lists,
    routes: sketch.routes.finish(),
    pages: sketch.pages,
    sections: sketch.sections,
  };
}

function addSiteFeeds(sketch: Sketch, pages: readonly Page[]): void {
  const { languages, defaultLanguage } = sketch.site.settings;
  for (const { code, feed } of languages) {
    if (!feed) continue;
    const own = pages.filter(({ lang }) => lang === code);
    addFeeds(sketch, { folder: code === defaultLanguage ? "/" : `/${code}/`, lang: code }, own);
  }
}

function byId<D extends Document, R>(documents: readonly D[], recordOf: (document: D) => R): Map<string, R> {
  const records = new Map<string, R>();
  for (const document of documents) records.set(document.id, recordOf(document));
  return records;
}
