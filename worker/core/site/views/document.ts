import type { Dict, Value } from "../../templates/value.ts";
import { withFrontMatter } from "../cascade.ts";
import { LISTS } from "../keys.ts";
import type { Pass } from "../pass.ts";
import type { DocumentRecord, PageRecord, SectionRecord } from "../records.ts";
import { RoutePass } from "../route-pass.ts";
import { linkPath } from "../urls.ts";
import { DocumentSource, SHARED } from "./document-fields.ts";
import { listView } from "./list.ts";
import { type Getters, getters, View } from "./view.ts";

const PAGE = getters<DocumentSource<PageRecord>>({
  relative_path: SHARED.relative_path,
  colocated_path: ({ record }) => record.colocatedPath ?? null,
  content: SHARED.content,
  permalink: SHARED.permalink,
  slug: ({ record }) => record.slug,
  ancestors: SHARED.ancestors,
  title: SHARED.title,
  description: SHARED.description,
  updated: ({ record }) => record.updated ?? null,
  date: ({ record }) => record.date ?? null,
  year: ({ record }) => datePart(record, 0, 4),
  month: ({ record }) => datePart(record, 5, 7),
  day: ({ record }) => datePart(record, 8, 10),
  taxonomies: ({ record }) => new Map(record.taxonomies),
  authors: ({ record }) => record.authors ?? [],
  extra: SHARED.extra,
  path: SHARED.path,
  components: SHARED.components,
  summary: (source) => (source.record.templated ? source.content : source.record).summary ?? null,
  toc: SHARED.toc,
  word_count: SHARED.word_count,
  reading_time: SHARED.reading_time,
  assets: ({ record }) => (record.assets ?? []).map((asset) => `/${asset}`),
  draft: SHARED.draft,
  lang: SHARED.lang,
  lower: (source) => neighbour(source, "lower", pageFrom),
  higher: (source) => neighbour(source, "higher", pageFrom),
  translations: SHARED.translations,
  backlinks: SHARED.backlinks,
});

const SECTION = getters<DocumentSource<SectionRecord>>({
  relative_path: SHARED.relative_path,
  colocated_path: () => null,
  content: SHARED.content,
  permalink: SHARED.permalink,
  draft: SHARED.draft,
  ancestors: SHARED.ancestors,
  title: SHARED.title,
  description: SHARED.description,
  extra: SHARED.extra,
  path: ({ pass, record }) => sectionPath(pass, record),
  components: (source) => (isBareHome(source.pass, source.record) ? [] : SHARED.components(source)),
  toc: SHARED.toc,
  word_count: (source) => (isBareHome(source.pass, source.record) ? null : SHARED.word_count(source)),
  reading_time: (source) => (isBareHome(source.pass, source.record) ? null : SHARED.reading_time(source)),
  lang: SHARED.lang,
  assets: ({ pass, record }) =>
    (record.assets ?? []).map((asset) => linkPath(pass.settings, record.path) + asset.split("/").pop()),
  pages: ({ pass, id, full }) =>
    full ? listView<string>(pass.reader, LISTS.section(id), (page) => pageView(pass, page)) : [],
  subsections: ({ record }) => record.subsections,
  translations: SHARED.translations,
  backlinks: SHARED.backlinks,
  generate_feeds: ({ record }) => record.feeds,
  transparent: ({ record }) => record.transparent,
  paginate_by: ({ record }) => record.paginateBy,
  paginate_reversed: ({ record }) => record.paginateReversed,
});

const VISIBILITY = {
  hidden: ({ record }: DocumentSource) => record.hidden ?? false,
  aliases: ({ record }: DocumentSource) => record.aliases ?? [],
};

const EXTENDED_PAGE = getters<DocumentSource<PageRecord>>({
  ...Object.fromEntries(PAGE),
  ...VISIBILITY,
  include_in_feeds: ({ record }) => !record.outOfFeeds,
});

const EXTENDED_SECTION = getters<DocumentSource<SectionRecord>>({
  ...Object.fromEntries(SECTION),
  ...VISIBILITY,
  lower: (source) => neighbour(source, "lower", sectionFrom),
  higher: (source) => neighbour(source, "higher", sectionFrom),
});

export function pageView(pass: Pass, id: string): Dict {
  return pageFrom(pass, id, true);
}

/** A page as paginators, terms and feeds list it: up to Zola 0.22, it has no neighbours there. */
export function listedPageView(pass: Pass, id: string): Dict {
  return pageFrom(pass, id, pass.dialect.templates.wholeDocuments);
}

export function sectionView(pass: Pass, id: string, withPages = true): Dict {
  return sectionFrom(pass, id, withPages || pass.dialect.templates.wholeDocuments);
}

/** The view of a record at hand. While a document is compiled, it leads to no other. */
export function documentView(pass: Pass, id: string, record: PageRecord | SectionRecord): Dict {
  const full = pass instanceof RoutePass;
  return "slug" in record ? pageFrom(pass, id, full, record) : sectionFrom(pass, id, full, record);
}

function pageFrom(pass: Pass, id: string, full: boolean, record?: PageRecord): Dict {
  const readers = pass.dialect.templates.extendedFields ? EXTENDED_PAGE : PAGE;
  return viewOf(readers, new DocumentSource(pass, id, "pages", full, record));
}

function sectionFrom(pass: Pass, id: string, full: boolean, record?: SectionRecord): Dict {
  const readers = pass.dialect.templates.extendedFields ? EXTENDED_SECTION : SECTION;
  return viewOf(readers, new DocumentSource(pass, id, "sections", full, record));
}

/** As templates see it. Zola gives a language's bare home no leading slash: "fr/". */
export function sectionPath(pass: Pass, record: SectionRecord): string {
  const path = linkPath(pass.settings, record.path);
  return isBareHome(pass, record) && path !== "/" ? path.slice(1) : path;
}

/** A Zola site's home with no `_index.md`, for which Zola fills in few fields. */
function isBareHome(pass: Pass, record: SectionRecord): boolean {
  return record.implied === true && pass.dialect.templates.sparseImpliedHome;
}

function viewOf<Stored extends DocumentRecord>(
  readers: Getters<DocumentSource<Stored>>,
  source: DocumentSource<Stored>,
): Dict {
  const view = new View(readers, source);
  if (!source.pass.dialect.templates.dataCascade) return view;
  let cascaded: Dict | undefined;
  const loaded = (): Dict => {
    cascaded ??= withFrontMatter(source.pass, source.id, source.record, view);
    return cascaded;
  };
  return { get: (key) => loaded().get(key), keys: () => loaded().keys() };
}

/** A neighbour has none of its own, so that a page can be written as JSON. */
function neighbour(
  source: DocumentSource,
  side: "lower" | "higher",
  view: (pass: Pass, id: string, full: boolean) => Dict,
): Value {
  const id = source.full ? source.record[side] : undefined;
  return id === undefined ? null : view(source.pass, id, false);
}

function datePart({ date }: PageRecord, start: number, end: number): number | null {
  return date === undefined ? null : Number(date.slice(start, end));
}
