import type { Dict } from "../../templates/value.ts";
import { LISTS, termKey } from "../keys.ts";
import type { Pass } from "../pass.ts";
import type { ListedTerm } from "../records.ts";
import type { Taxonomy } from "../settings.ts";
import { findTaxonomy, termPages } from "./taxonomy.ts";

/** The taxonomies of the pass's language as Griffin shows them: `collections.NAME.VALUE` is a list of pages. */
export function collectionsView(pass: Pass): Dict {
  const { settings, subject } = pass;
  return {
    get(name) {
      const taxonomy = findTaxonomy(settings, name, subject.lang);
      return taxonomy && collectionView(pass, taxonomy);
    },
    keys: () => settings.taxonomies.filter(({ lang }) => lang === subject.lang).map(({ name }) => name),
  };
}

/** The pages of each value. Any spelling of a value answers. */
export function collectionView(pass: Pass, taxonomy: Taxonomy): Dict {
  return {
    looped: true,
    get(value) {
      const key = termKey(pass.settings, taxonomy, value);
      return pass.reader.length(LISTS.term(key)) > 0 ? termPages(pass, key) : undefined;
    },
    keys() {
      const terms = pass.reader.slice<ListedTerm>(LISTS.terms(taxonomy));
      // Whoever lists the values reads them next, one by one.
      for (const { key } of terms) pass.reader.prefetch("lists", LISTS.term(key));
      return terms.map(({ name }) => name);
    },
  };
}
