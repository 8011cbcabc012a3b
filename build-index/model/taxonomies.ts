import { LISTS } from "../../worker/core/site/keys.ts";
import type { ListedTerm, Route } from "../../worker/core/site/records.ts";
import type { Taxonomy } from "../../worker/core/site/settings.ts";
import { addFeeds } from "./feeds.ts";
import type { Sketch } from "./graph-builder.ts";
import { addPagersToSitemap, routePagers } from "./pagers.ts";
import type { Page } from "./site.ts";
import { findTerms, type Term } from "./terms.ts";

/** Adds a taxonomy's terms, with their lists and routes. `pages` are newest first, those without a date last. */
export function addTaxonomy(sketch: Sketch, taxonomy: Taxonomy, pages: readonly Page[]): void {
  const { name, lang, listTemplate, termTemplate } = taxonomy;
  const listed: ListedTerm[] = [];
  for (const term of findTerms(sketch, taxonomy, pages)) {
    const path = `${taxonomy.path}${term.slug}/`;
    listed.push({ key: term.key, name: term.name, slug: term.slug, path, count: term.pages.length });
    sketch.terms.set(term.key, { taxonomy: name, lang, name: term.name, slug: term.slug, path });
    sketch.lists.set(LISTS.term(term.key), idsOf(term.pages));
    if (termTemplate !== null) routeTerm(sketch, taxonomy, term, path);
  }
  sketch.lists.set(LISTS.terms(taxonomy), listed);

  if (listTemplate === null) return;
  if (listed.length > 0) place(sketch, taxonomy, taxonomy.path, { kind: "taxonomy", taxonomy: name, lang });
  if (listed.length > 0 || sketch.site.settings.sitemap.redirects) sketch.sitemap.push({ path: taxonomy.path });
}

function routeTerm(sketch: Sketch, taxonomy: Taxonomy, { key, pages }: Term, path: string): void {
  const { paginateBy, paginatePath, lang } = taxonomy;
  sketch.sitemap.push({ path });
  if (taxonomy.feed) addFeeds(sketch, { folder: path, lang, term: key }, pages);
  if (!paginateBy) {
    place(sketch, taxonomy, path, { kind: "term", term: key });
    return;
  }
  const shown = pages.filter((page) => page.render);
  const list = shown.length < pages.length ? LISTS.pagers(key) : undefined;
  if (list) sketch.lists.set(list, idsOf(shown));
  const routeOf = (pager: number): Route => ({ kind: "term", term: key, pager, list });
  place(sketch, taxonomy, path, routeOf(1));
  routePagers(sketch, { path, paginateBy, paginatePath, count: shown.length }, routeOf);
  addPagersToSitemap(sketch, { path, paginateBy, paginatePath, count: pages.length });
}

/**
 * Under the slug rule a taxonomy takes the URL of a document, as Zola's do: themes keep an `_index.md` there for its
 * title. Under the name rule the document stays.
 */
function place(sketch: Sketch, taxonomy: Taxonomy, path: string, route: Route): void {
  const owner = sketch.routes.ownerOf(path);
  if (owner && taxonomy.sameTerm === "slug") {
    sketch.routes.remove(path);
    sketch.warn({
      file: owner.file ?? undefined,
      cause: `The taxonomy \`${taxonomy.name}\` has a page at ${path}, which is shown in place of this one`,
      remedy: "Move this file, or set `render = false` in it",
    });
  }
  sketch.routes.offer(path, route);
}

function idsOf(pages: readonly Page[]): string[] {
  return pages.map(({ id }) => id);
}
