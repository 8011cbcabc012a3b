import { append } from "../../worker/core/groups.ts";
import { SiteError } from "../../worker/core/problem.ts";
import { foldName, termKey } from "../../worker/core/site/keys.ts";
import type { Taxonomy } from "../../worker/core/site/settings.ts";
import { slugifyPath } from "../../worker/core/text/slug.ts";
import type { GraphBuilder } from "./graph-builder.ts";

import { byteKey, naturalKey, sortedBy } from "./order.ts";
import type { Page } from "./site.ts";
import { termSlug, withHash } from "./term-slugs.ts";

export interface Term {
  key: string;
  name: string;
  slug: string;
  pages: Page[];
}

/** A taxonomy's terms in display order. `pages` are newest first, and stay so within each spelling of a term. */
export function findTerms(builder: GraphBuilder, taxonomy: Taxonomy, pages: readonly Page[]): Term[] {
  const { settings } = builder.site;
  const { sameTerm, strictTaxonomies } = builder.dialect.listings;
  const spellings = pagesByValue(taxonomy, pages);
  const terms = new Map<string, Term>();
  for (const [name, members] of sortedBy(spellings, ([name]) => byteKey(name))) {
    if (strictTaxonomies && slugifyPath(name, settings.slugs.taxonomies) === "") {
      const cause = `The term "${name}" has nothing to make a slug of`;
      throw new SiteError({ file: members[0]?.file ?? undefined, cause, remedy: "Give it a letter or a digit" });
    }
    const key = termKey(settings, taxonomy, name);
    const term = terms.get(key);
    if (term) term.pages = term.pages.concat(members);
    else terms.set(key, { key, name, slug: termSlug(name, sameTerm, settings.slugs.taxonomies), pages: members });
  }
  if (sameTerm === "slug") return sortedBy(terms.values(), ({ slug }) => byteKey(slug));

  const places = new Map(pages.map((page, place) => [page, place]));
  for (const term of terms.values()) {
    term.pages = [...new Set(term.pages)].sort((a, b) => (places.get(a) ?? 0) - (places.get(b) ?? 0));
  }
  separateSlugs(builder, taxonomy, [...terms.values()]);
  return sortedBy(terms.values(), ({ name }) => naturalKey(name));
}

function pagesByValue(taxonomy: Taxonomy, pages: readonly Page[]): Map<string, Page[]> {
  const groups = new Map<string, Page[]>();
  for (const page of pages) {
    if (page.lang !== taxonomy.lang || page.hidden) continue;
    for (const [name, values] of page.taxonomies) {
      if (name !== taxonomy.name) continue;
      for (const value of values) if (value.trim() !== "") append(groups, value, page);
    }
  }
  return groups;
}

/** Where "resume" and "résumé" ask for one slug, the plainer keeps it. No term gets the URL of a page. */
function separateSlugs(builder: GraphBuilder, taxonomy: Taxonomy, terms: Term[]): void {
  const isPlain = ({ name, slug }: Term): boolean => foldName(name) === slug;
  const taken = new Set<string>();
  for (const term of [...terms.filter(isPlain), ...terms.filter((other) => !isPlain(other))]) {
    if (taken.has(term.slug) || builder.routes.ownerOf(`${taxonomy.path}${term.slug}/`)) {
      term.slug = withHash(term.slug, term.name);
    }
    taken.add(term.slug);
  }
}
