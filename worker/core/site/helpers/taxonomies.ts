import { SiteError } from "../../problem.ts";
import { optional, required } from "../../templates/arguments.ts";
import type { Call, Helpers } from "../../templates/engine.ts";
import { type Dict, isList } from "../../templates/value.ts";
import { termKey } from "../keys.ts";
import type { Pass } from "../pass.ts";
import type { Taxonomy } from "../settings.ts";
import { permalinkOf } from "../urls.ts";
import { findTaxonomy, taxonomyView, termView } from "../views/taxonomy.ts";
import { languageArgument, requireRoute } from "./content.ts";

export const TAXONOMY_HELPERS: Helpers<Pass> = {
  get_taxonomy: {
    run(call, pass) {
      requireRoute(call, pass);
      const taxonomy = taxonomyArgument(call, pass);
      return taxonomy && taxonomyView(pass, taxonomy);
    },
  },
  get_taxonomy_url: {
    safe: true,
    run(call, pass) {
      const taxonomy = taxonomyArgument(call, pass);
      if (!taxonomy) return null;
      // Zola's early manual leaves the name out to get the whole taxonomy, and passes a page's list of one term.
      const label = call.named.has("term") && !call.named.has("name") ? "term" : "name";
      const given = optional(call, "value", label, 1);
      if (given === undefined) return printableTaxonomy(pass, taxonomy);
      const [only] = isList(given) && given.length === 1 ? given : [];
      const name = typeof only === "string" ? only : required(call, "string", label, 1);
      const term = pass.reader.get("terms", termKey(pass.settings, taxonomy, name));
      if (!term) throw unknownTerm(call, taxonomy, name);
      return permalinkOf(pass, term.path);
    },
  },
  get_taxonomy_term: {
    run(call, pass) {
      requireRoute(call, pass);
      const name = required(call, "string", "term", 1);
      const taxonomy = taxonomyArgument(call, pass);
      if (!taxonomy) return null;
      const key = termKey(pass.settings, taxonomy, name);
      const term = pass.reader.get("terms", key);
      const { wholeDocuments } = pass.dialect.templates;
      const withPages = wholeDocuments || (optional(call, "boolean", "include_pages") ?? true);
      // Where values with one slug are one term, only the term's own name finds it, as in Zola 0.22.
      const anySpellingCounts = wholeDocuments || pass.dialect.listings.sameTerm === "name";
      if (term && (anySpellingCounts || term.name === name)) return termView(pass, { ...term, key }, withPages);
      if (isRequired(call)) throw unknownTerm(call, taxonomy, name);
      return null;
    },
  },
};

function printableTaxonomy(pass: Pass, taxonomy: Taxonomy): Dict {
  return Object.assign(taxonomyView(pass, taxonomy), { text: permalinkOf(pass, taxonomy.path) });
}

function isRequired(call: Call): boolean {
  return optional(call, "boolean", "required") ?? true;
}

function taxonomyArgument(call: Call, pass: Pass): Taxonomy | null {
  const kind = required(call, "string", "kind", 0);
  const lang = languageArgument(call, pass);
  const taxonomy = findTaxonomy(pass.settings, kind, lang);
  if (taxonomy || !isRequired(call)) return taxonomy ?? null;
  throw new SiteError({
    cause: `\`${call.name}\` found no taxonomy \`${kind}\` in the language \`${lang}\``,
    remedy: "Declare it in the config, or pass required=false",
  });
}

function unknownTerm(call: Call, taxonomy: Taxonomy, name: string): SiteError {
  return new SiteError({
    cause: `\`${call.name}\` found no term \`${name}\` in the taxonomy \`${taxonomy.name}\``,
    remedy: "Name a term that a published page has, and pass lang=… for another language than the default",
  });
}
