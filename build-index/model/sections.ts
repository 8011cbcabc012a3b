import type { ListingTraits } from "../../worker/core/dialects/dialect.ts";
import { append } from "../../worker/core/groups.ts";
import { LISTS, sectionIdsAbove } from "../../worker/core/site/keys.ts";
import type { DocumentRecord, PageRecord, SectionRecord } from "../../worker/core/site/records.ts";
import type { GraphBuilder } from "./graph-builder.ts";

import { byteKey, naturalKey, sortedBy, sortPages } from "./order.ts";
import type { Document, Page, Section } from "./site.ts";

/** Which pages each section lists. */
export interface Membership {
  /** In display order, by section id. */
  members: Map<string, Page[]>;
  /** Pages that no section could sort. They get no route. */
  omitted: Set<Page>;
}

/** Gives each section its pages, its subsections and its ancestors, and each page its neighbours. */
export function arrangeSections(
  builder: GraphBuilder,
  sections: readonly Section[],
  pages: readonly Page[],
): Membership {
  const { unsortedPages, sameDate } = builder.dialect.listings;
  linkSections(builder, sections);
  const membership = groupPages(sections, pages, unsortedPages, sameDate);
  for (const section of sections) {
    const members = membership.members.get(section.id) ?? [];
    builder.lists.set(
      LISTS.section(section.id),
      members.map(({ id }) => id),
    );
    if (section.sortBy !== "none" && !section.transparent) linkNeighbours(builder.pages, members);
  }
  setAncestors(builder, sections, pages);
  for (const page of membership.omitted) {
    builder.warn({
      file: page.file ?? undefined,
      cause: "This page is left out: it lacks the date, weight or title that its section sorts by",
      remedy: "Add that to its front matter, or change the section's `sort_by`",
    });
  }
  return membership;
}

/** A page belongs to its own section and, for as long as that is transparent, to the one above. */
export function groupPages(
  sections: readonly Section[],
  pages: readonly Page[],
  unsorted: ListingTraits["unsortedPages"],
  sameDate?: ListingTraits["sameDate"],
): Membership {
  const owners = ownersOf(sections);
  const found = new Map<string, Page[]>();
  for (const page of pages) {
    for (const section of ownersOfPage(owners, page)) append(found, section.id, page);
  }
  const members = new Map<string, Page[]>();
  const omitted = new Set<Page>();
  for (const section of sections) {
    const { sorted, unsortable } = sortPages(found.get(section.id) ?? [], section.sortBy, sameDate);
    members.set(section.id, unsorted === "last" ? sorted.concat(unsortable) : sorted);
    if (unsorted === "omit") for (const page of unsortable) omitted.add(page);
  }
  // A page stays if another section, above a transparent one, could sort it.
  if (omitted.size > 0) {
    for (const page of [...members.values()].flat()) omitted.delete(page);
  }
  return { members, omitted };
}

export function linkTranslations(builder: GraphBuilder, documents: readonly Document[]): void {
  const { languages } = builder.site.settings;
  if (languages.length < 2) return;
  const groups = new Map<string, string[]>();
  const codes = languages.map(({ code }) => code);
  if (builder.dialect.listings.translationOrder === "code") codes.sort();
  for (const code of codes) {
    for (const { id, lang, kind, render, canonical } of documents) {
      if (lang === code && (render || kind === "section")) append(groups, canonical, id);
    }
  }
  for (const { id, canonical } of documents) {
    const record = builder.pages.get(id) ?? (builder.sections.get(id) as SectionRecord);
    record.translations = groups.get(canonical);
  }
}

/** For each section's id, the sections that list its pages, innermost first. */
function ownersOf(sections: readonly Section[]): Map<string, Section[]> {
  const byId = new Map(sections.map((section) => [section.id, section]));
  const climb = (section: Section | undefined): Section[] => {
    if (!section) return [];
    return section.transparent && section.parent !== null ? [section, ...climb(byId.get(section.parent))] : [section];
  };
  return new Map(sections.map((section) => [section.id, climb(section)]));
}

function ownersOfPage(owners: Map<string, Section[]>, page: Page): Section[] {
  if (!page.render || !page.listed || page.parent === null) return [];
  return owners.get(page.parent) ?? [];
}

function linkSections(builder: GraphBuilder, sections: readonly Section[]): void {
  const { listings, templates } = builder.dialect;
  const children = new Map<string | null, Section[]>();
  const byWeight = sortedBy(sections, ({ id }) => byteKey(id)).sort((a, b) => (a.weight ?? 0) - (b.weight ?? 0));
  for (const section of byWeight) if (!section.hidden) append(children, section.parent, section);
  for (const { id, sortBy } of sections) {
    const record = builder.sections.get(id) as SectionRecord;
    const above = sectionIdsAbove(id, id.slice(id.lastIndexOf("/") + 1));
    record.ancestors = above.filter((other) => builder.sections.has(other));
    let subsections = children.get(id) ?? [];
    if (listings.subsectionOrder === "sort-by" && (sortBy === "title" || sortBy === "title_bytes")) {
      subsections = sortedBy(subsections, ({ title = "" }) =>
        sortBy === "title" ? naturalKey(title) : byteKey(title),
      );
    }
    record.subsections = subsections.map((subsection) => subsection.id);
    if (templates.extendedFields) linkNeighbours(builder.sections, subsections);
  }
}

function linkNeighbours(records: ReadonlyMap<string, DocumentRecord>, members: readonly Document[]): void {
  for (const [index, { id }] of members.entries()) {
    const record = records.get(id) as DocumentRecord;
    record.lower = members[index - 1]?.id;
    record.higher = members[index + 1]?.id;
  }
}

/** A page's ancestors end at the outermost section that lists it: transparent ones are not among them. */
function setAncestors(builder: GraphBuilder, sections: readonly Section[], pages: readonly Page[]): void {
  const lines = new Map<string | null, string[]>();
  for (const [id, owners] of ownersOf(sections)) {
    const outermost = owners.at(-1)?.id ?? id;
    lines.set(id, [...(builder.sections.get(outermost)?.ancestors ?? []), outermost]);
  }
  for (const page of pages) {
    if (page.render) (builder.pages.get(page.id) as PageRecord).ancestors = lines.get(page.parent);
  }
}
