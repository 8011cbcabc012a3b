import { type Dict, dict, type Value } from "../../templates/value.ts";
import { LISTS } from "../keys.ts";
import type { Pass } from "../pass.ts";
import type { ListedTerm } from "../records.ts";
import type { Settings, Taxonomy } from "../settings.ts";
import { linkPath, permalinkOf } from "../urls.ts";
import { listedPageView } from "./document.ts";
import { listView } from "./list.ts";
import { getters, View } from "./view.ts";

type Term = Omit<ListedTerm, "count"> & { count?: number };

const TERM = getters<{ pass: Pass; term: Term; withPages: boolean }>({
  name: ({ term }) => term.name,
  slug: ({ term }) => term.slug,
  path: ({ pass, term }) => linkPath(pass.settings, term.path),
  permalink: ({ pass, term }) => permalinkOf(pass, term.path),
  pages: ({ pass, term, withPages }) => (withPages ? termPages(pass, term.key) : []),
  page_count: ({ pass, term }) => term.count ?? pass.reader.length(LISTS.term(term.key)),
});

const TAXONOMY = getters<{ pass: Pass; taxonomy: Taxonomy }>({
  kind: ({ taxonomy }) => kindView(taxonomy),
  lang: ({ taxonomy }) => taxonomy.lang,
  permalink: ({ pass, taxonomy }) => permalinkOf(pass, taxonomy.path),
  items: ({ pass, taxonomy }) => termViews(pass, taxonomy),
});

export function findTaxonomy(settings: Settings, name: string, lang: string): Taxonomy | undefined {
  return settings.taxonomies.find((taxonomy) => taxonomy.name === name && taxonomy.lang === lang);
}

/** A taxonomy with its terms, as `get_taxonomy` gives it. */
export function taxonomyView(pass: Pass, taxonomy: Taxonomy): Dict {
  return new View(TAXONOMY, { pass, taxonomy });
}

/** A taxonomy's entry in the config. */
export function kindView(taxonomy: Taxonomy): Dict {
  return dict({
    name: taxonomy.name,
    slug: taxonomy.slug,
    paginate_by: taxonomy.paginateBy,
    paginate_path: taxonomy.paginatePath,
    render: taxonomy.listTemplate !== null || taxonomy.termTemplate !== null,
    feed: taxonomy.feed,
  });
}

export function termView(pass: Pass, term: Term, withPages = true): Dict {
  return new View(TERM, { pass, term, withPages });
}

export function termViews(pass: Pass, taxonomy: Taxonomy): readonly Value[] {
  return listView<ListedTerm>(pass.reader, LISTS.terms(taxonomy), (term) => termView(pass, term));
}

export function termPages(pass: Pass, key: string): readonly Value[] {
  return listView<string>(pass.reader, LISTS.term(key), (id) => listedPageView(pass, id));
}
