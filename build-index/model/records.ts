import type { PageRecord, SectionRecord } from "../../worker/core/site/records.ts";
import type { Document, Page, Section } from "./site.ts";

/** What a document says of itself. The site graph adds its place among the others, and the pipeline its text's part. */
export function ownRecord(document: Document): PageRecord | SectionRecord {
  return document.kind === "page" ? pageRecord(document) : sectionRecord(document);
}

/** Every field is set, if only to undefined: records of one shape are quick to make and to serialise. */
export function pageRecord(page: Page): PageRecord {
  return {
    path: page.path,
    lang: page.lang,
    template: page.template,
    title: page.title,
    description: page.description,
    draft: page.draft || undefined,
    extra: page.extra,
    front: page.front,
    assets: unlessEmpty(page.assets),
    ancestors: undefined,
    translations: undefined,
    backlinks: undefined,
    words: 0,
    templated: hasTemplatedMarkdown(page) || undefined,
    slug: page.slug,
    date: page.date,
    updated: page.updated,
    authors: unlessEmpty(page.authors),
    taxonomies: unlessEmpty(page.taxonomies),
    colocatedPath: page.colocatedPath,
    lower: undefined,
    higher: undefined,
    hidden: page.hidden,
    aliases: page.writtenAliases,
    outOfFeeds: page.outOfFeeds,
  };
}

export function sectionRecord(section: Section): SectionRecord {
  return {
    path: section.path,
    lang: section.lang,
    template: section.template,
    title: section.title,
    description: section.description,
    draft: section.draft || undefined,
    extra: section.extra,
    front: section.front,
    assets: unlessEmpty(section.assets),
    words: 0,
    templated: hasTemplatedMarkdown(section) || undefined,
    implied: section.file === null || undefined,
    subsections: [],
    transparent: section.transparent,
    feeds: section.feeds,
    paginateBy: section.paginateBy,
    paginatePath: section.paginatePath,
    paginateReversed: section.paginateReversed,
    hidden: section.hidden,
    aliases: section.writtenAliases,
  };
}

export function hasTemplatedMarkdown({ body }: Document): boolean {
  return body.kind === "template" && body.markdown;
}

function unlessEmpty<T>(items: T[]): T[] | undefined {
  return items.length > 0 ? items : undefined;
}
