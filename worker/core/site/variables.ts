import { unpack } from "../templates/packed.ts";
import { type Dict, dict, entriesOf, type Value } from "../templates/value.ts";
import { LISTS } from "./keys.ts";
import type { Pass } from "./pass.ts";
import type { PageRecord, RenderedRoute, SectionRecord, TermRecord } from "./records.ts";
import type { Taxonomy } from "./settings.ts";
import { linkPath, permalinkOf } from "./urls.ts";
import { collectionsView, collectionView } from "./views/collections.ts";
import { configView } from "./views/config.ts";
import { documentView, listedPageView, sectionPath, sectionView } from "./views/document.ts";
import { listView } from "./views/list.ts";
import { paginatorView } from "./views/paginator.ts";
import { sitemapViews } from "./views/sitemap.ts";
import { findTaxonomy, kindView, termPages, termView, termViews } from "./views/taxonomy.ts";

type RouteOf<Kind> = Extract<RenderedRoute, { kind: Kind }>;
type Variables = Map<string, Value>;

/** What Zola 0.22.0 tells templates that its version is. */
const ZOLA_VERSION = "0.21.0";

export function documentVariables(
  pass: Pass,
  id: string,
  record: PageRecord | SectionRecord,
  pager?: number,
): Variables {
  const variables = located(pass, record.lang, pager === undefined ? record.path : pass.subject.path);
  if ("slug" in record)
    return variables
      .set("page", documentView(pass, id, record))
      .set("zola_version", pass.dialect.templates.zolaVersion ?? ZOLA_VERSION);
  if (pager === undefined) {
    return variables.set("current_path", sectionPath(pass, record)).set("section", documentView(pass, id, record));
  }
  const { path, paginatePath, paginateReversed: reversed } = record;
  const listing = { path, list: LISTS.section(id), paginateBy: record.paginateBy ?? 1, paginatePath, reversed };
  const section = sectionView(pass, id, pass.dialect.listings.pagesBesidePaginator);
  return variables.set("paginator", paginatorView(pass, listing, pager)).set("section", section);
}

export function taxonomyVariables(pass: Pass, taxonomy: Taxonomy): Variables {
  const variables = located(pass, taxonomy.lang, taxonomy.path);
  variables.set("taxonomy", kindView(taxonomy)).set("terms", termViews(pass, taxonomy));
  if (!pass.dialect.templates.collections) return variables;
  return variables.set("collection_name", taxonomy.name).set("collection_values", collectionView(pass, taxonomy));
}

export function termVariables(pass: Pass, route: RouteOf<"term">, term: TermRecord, taxonomy: Taxonomy): Variables {
  const { term: key, pager, list = LISTS.term(key) } = route;
  const { paginatePath, paginateBy } = taxonomy;
  const listing = { path: term.path, list, paginateBy: paginateBy ?? 1, paginatePath, reversed: false };
  const paginator = pager === undefined ? undefined : paginatorView(pass, listing, pager);
  paginator?.set("total_pages", pass.reader.length(LISTS.term(key)));

  const variables = located(pass, term.lang, pass.subject.path);
  if (paginator) variables.set("paginator", paginator);
  variables.set("taxonomy", kindView(taxonomy)).set("term", termView(pass, { ...term, key }));
  if (!pass.dialect.templates.collections) return variables;
  return variables
    .set("collection_name", taxonomy.name)
    .set("collection_value", term.name)
    .set("collection_value_pages", paginator?.get("pages") ?? termPages(pass, key));
}

export function feedVariables(pass: Pass, route: RouteOf<"feed">): Variables {
  const term = route.term === undefined ? undefined : pass.reader.get("terms", route.term);
  const taxonomy = term && findTaxonomy(pass.settings, term.taxonomy, term.lang);
  const pages = listView<string>(pass.reader, route.list, (id) => listedPageView(pass, id));

  const variables = common(pass, route.lang).set("feed_url", feedUrl(pass));
  if (route.updated !== undefined) variables.set("last_updated", route.updated);
  variables.set("pages", pages);
  if (route.section !== undefined) variables.set("section", sectionView(pass, route.section));
  if (!term || !taxonomy) return variables;
  return variables
    .set("taxonomy", kindView(taxonomy))
    .set("term", dict({ name: term.name, slug: term.slug, permalink: permalinkOf(pass, term.path) }));
}

export function sitemapVariables(pass: Pass, route: RouteOf<"sitemap" | "sitemap-index">): Variables {
  const variables: Variables = pass.dialect.templates.extendedFields ? common(pass, pass.subject.lang) : new Map();
  if (route.kind === "sitemap") return variables.set("entries", sitemapViews(pass, route.start, route.end));
  const sitemaps = Array.from({ length: route.parts }, (_, index) => permalinkOf(pass, `/sitemap${index + 1}.xml`));
  return variables.set("sitemaps", sitemaps);
}

export function templateVariables(pass: Pass, route: RouteOf<"template">): Variables {
  const given = route.variables === undefined ? [] : entriesOf(unpack(route.variables) as Dict);
  return new Map([...common(pass, pass.subject.lang), ...given]);
}

function feedUrl(pass: Pass): string {
  const { settings, subject } = pass;
  const isKnown = settings.languages[0]?.feedFiles.some(({ name }) => subject.path.endsWith(name));
  const url = permalinkOf(pass, subject.path);
  return pass.dialect.urls.slashAfterUnknownFeed && !isKnown ? `${url}/` : url;
}

function common(pass: Pass, lang: string): Variables {
  const variables: Variables = new Map<string, Value>().set("config", configView(pass, lang)).set("lang", lang);
  const { zolaVersion } = pass.dialect.templates;
  if (zolaVersion !== null) variables.set("zola_version", zolaVersion);
  return pass.dialect.templates.collections ? variables.set("collections", collectionsView(pass)) : variables;
}

function located(pass: Pass, lang: string, path: string): Variables {
  const spelt = linkPath(pass.settings, path);
  return common(pass, lang)
    .set("current_path", spelt)
    .set("current_url", pass.baseUrl + spelt);
}
