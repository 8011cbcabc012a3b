import { SiteError } from "../../worker/core/problem.ts";
import { LISTS } from "../../worker/core/site/keys.ts";
import type { ListedTerm, Route } from "../../worker/core/site/records.ts";
import type { Taxonomy } from "../../worker/core/site/settings.ts";
import { addFeeds } from "./feeds.ts";
import type { GraphBuilder } from "./graph-builder.ts";
import { addPagersToSitemap, routePagers } from "./pagers.ts";
import type { Page } from "./site.ts";
import { findTerms, type Term } from "./terms.ts";

/** Adds a taxonomy's terms, with their lists and routes. `pages` are newest first, those without a date last. */
export function addTaxonomy(builder: GraphBuilder, taxonomy: Taxonomy, pages: readonly Page[]): void {
  const { name, lang, listTemplate, termTemplate } = taxonomy;
  const listed: ListedTerm[] = [];
  for (const term of findTerms(builder, taxonomy, pages)) {
    const path = `${taxonomy.path}${term.slug}/`;
    listed.push({ key: term.key, name: term.name, slug: term.slug, path, count: term.pages.length });
    builder.terms.set(term.key, { taxonomy: name, lang, name: term.name, slug: term.slug, path });
    builder.lists.set(LISTS.term(term.key), idsOf(term.pages));
    if (termTemplate !== null) routeTerm(builder, taxonomy, term, path);
  }
  builder.lists.set(LISTS.terms(taxonomy), listed);

  if (listTemplate === null) return;
  if (listed.length > 0) place(builder, taxonomy, taxonomy.path, { kind: "taxonomy", taxonomy: name, lang });
  if (listed.length > 0 || builder.dialect.urls.sitemapListsAbsentPages) builder.sitemap.push({ path: taxonomy.path });
}

function routeTerm(builder: GraphBuilder, taxonomy: Taxonomy, { key, pages }: Term, path: string): void {
  const { paginateBy, paginatePath, lang } = taxonomy;
  builder.sitemap.push({ path });
  if (taxonomy.feed) addFeeds(builder, { folder: path, lang, term: key }, pages);
  if (!paginateBy) {
    place(builder, taxonomy, path, { kind: "term", term: key });
    return;
  }
  const shown = pages.filter((page) => page.render);
  const list = shown.length < pages.length ? LISTS.pagers(key) : undefined;
  if (list) builder.lists.set(list, idsOf(shown));
  const routeOf = (pager: number): Route => ({ kind: "term", term: key, pager, list });
  place(builder, taxonomy, path, routeOf(1));
  routePagers(builder, { path, paginateBy, paginatePath, count: shown.length }, routeOf);
  addPagersToSitemap(builder, { path, paginateBy, paginatePath, count: pages.length });
}

function place(builder: GraphBuilder, taxonomy: Taxonomy, path: string, route: Route): void {
  const owner = builder.routes.ownerOf(path);
  const remedy = "Move this file, or set `render = false` in it";
  if (owner && builder.dialect.listings.strictTaxonomies) {
    const cause = `The taxonomy \`${taxonomy.name}\` has a page at ${path} too`;
    throw new SiteError({ file: owner.file ?? undefined, cause, remedy });
  }
  if (owner && builder.dialect.listings.taxonomyReplacesDocument) {
    builder.routes.remove(path);
    builder.warn({
      file: owner.file ?? undefined,
      cause: `The taxonomy \`${taxonomy.name}\` has a page at ${path}, which is shown in place of this one`,
      remedy,
    });
  }
  builder.routes.offer(path, route);
}

function idsOf(pages: readonly Page[]): string[] {
  return pages.map(({ id }) => id);
}
