import type { Search } from "../../../worker/core/site/settings.ts";
import { linkPath } from "../../../worker/core/site/urls.ts";
import { groupPages } from "../../model/sections.ts";
import type { Document, Site } from "../../model/site.ts";
import { searchableText } from "./text.ts";

export type Field = "title" | "description" | "date" | "path" | "body";

/** One searchable page: its URL, and the fields that the config asks for. */
export type Entry = { url: string } & Partial<Record<Field, string>>;

export function isFuse({ format }: Search): boolean {
  return format.startsWith("fuse");
}

export function fieldsOf(search: Search): Field[] {
  const { title, description, date, path, content: body } = search.fields;
  const wanted: Record<Field, boolean> = { title, description, date: date && !isFuse(search), path, body };
  return (Object.keys(wanted) as Field[]).filter((field) => wanted[field]);
}

/** Pages are found through their sections, as in Zola, whose Fuse index also skips those of one that redirects. */
export function searchable(site: Site, documents: readonly Document[], lang: string, search: Search): Document[] {
  const own = documents.filter((document) => document.lang === lang);
  const sections = own.filter((document) => document.kind === "section");
  const pages = own.filter((document) => document.kind === "page");
  const { members } = groupPages(sections, pages, site.settings.dialect.listings.unsortedPages);
  const found = sections
    .filter(({ inSearchIndex, redirectTo }) => inSearchIndex && !(isFuse(search) && redirectTo !== undefined))
    .flatMap((section) => [section, ...(members.get(section.id) ?? [])])
    .filter(({ inSearchIndex, redirectTo }) => inSearchIndex && redirectTo === undefined);
  return [...new Map(found.map((document) => [document.path, document])).values()];
}

export function urlOf({ settings }: Site, { path }: Document): string {
  return settings.baseUrl + linkPath(settings, path);
}

export function entryOf(site: Site, document: Document, search: Search, htmlOf: (id: string) => string): Entry {
  const values: Record<Field, () => string> = {
    title: () => document.title ?? "",
    description: () => document.description ?? "",
    date: () => (document.kind === "page" ? timestampOf(document.date) : ""),
    path: () => linkPath(site.settings, document.path),
    body: () => searchableText(htmlOf(document.id), search.truncateContent),
  };
  const entry: Entry = { url: urlOf(site, document) };
  for (const field of fieldsOf(search)) entry[field] = values[field]();
  return entry;
}

/** RFC 3339 in full: a date is at midnight, and a time without an offset is in UTC. */
function timestampOf(date: string | undefined): string {
  if (date === undefined) return "";
  if (!date.includes(":")) return `${date}T00:00:00Z`;
  return /(Z|[+-]\d\d:\d\d)$/i.test(date) ? date : `${date}Z`;
}
