import type { Search } from "../../../worker/core/site/settings.ts";
import { linkPath } from "../../../worker/core/site/urls.ts";
import { groupPages } from "../../model/sections.ts";
import type { Document, GeneratedFile, Site } from "../../model/site.ts";
import { elasticlunrIndex, elasticlunrScript, type Field, type IndexedPage } from "./elasticlunr.ts";
import { searchableText } from "./text.ts";

/** A search index for each language that asks for one, and the script that reads it. */
export async function searchFiles(
  site: Site,
  documents: readonly Document[],
  html: (id: string) => string,
): Promise<GeneratedFile[]> {
  const files: GeneratedFile[] = [];
  const { languages } = site.settings;
  for (const { code, search } of languages) {
    if (!search) continue;
    const fields = fieldsOf(search);
    const entries = searchable(site, documents, code, isFuse(search)).map((document) =>
      entryOf(site, document, fields.includes("body") ? searchableText(html(document.id), search.truncateContent) : ""),
    );
    const json = isFuse(search) ? fuseIndex(fields, entries) : elasticlunrIndex(code, fields, entries);
    files.push(
      search.format.endsWith("json")
        ? { path: `/search_index.${code}.json`, text: json }
        : { path: `/search_index.${code}.js`, text: `window.searchIndex = ${json}` },
    );
  }
  if (languages.some(({ search }) => search && !isFuse(search))) {
    files.push({ path: "/elasticlunr.min.js", text: elasticlunrScript() });
  }
  return files;
}

function isFuse({ format }: Search): boolean {
  return format.startsWith("fuse");
}

function fieldsOf(search: Search): Field[] {
  const { title, description, date, path, content: body } = search.fields;
  const wanted: Record<Field, boolean> = { title, description, date: date && !isFuse(search), path, body };
  return (Object.keys(wanted) as Field[]).filter((field) => wanted[field]);
}

/** Pages are found through their sections, as in Zola, whose Fuse index also skips those of one that redirects. */
function searchable(site: Site, documents: readonly Document[], lang: string, fuse: boolean): Document[] {
  const own = documents.filter((document) => document.lang === lang);
  const sections = own.filter((document) => document.kind === "section");
  const pages = own.filter((document) => document.kind === "page");
  const { members } = groupPages(sections, pages, site.settings.dialect.listings.unsortedPages);
  const found = sections
    .filter(({ inSearchIndex, redirectTo }) => inSearchIndex && !(fuse && redirectTo !== undefined))
    .flatMap((section) => [section, ...(members.get(section.id) ?? [])])
    .filter(({ inSearchIndex, redirectTo }) => inSearchIndex && redirectTo === undefined);
  return [...new Map(found.map((document) => [document.path, document])).values()];
}

function entryOf({ settings }: Site, document: Document, body: string): IndexedPage {
  const path = linkPath(settings, document.path);
  const { title = "", description = "" } = document;
  const date = document.kind === "page" ? timestampOf(document.date) : "";
  return { url: settings.baseUrl + path, title, description, date, path, body };
}

/** RFC 3339 in full: a date is at midnight, and a time without an offset is in UTC. */
function timestampOf(date: string | undefined): string {
  if (date === undefined) return "";
  if (!date.includes(":")) return `${date}T00:00:00Z`;
  return /(Z|[+-]\d\d:\d\d)$/i.test(date) ? date : `${date}Z`;
}

function fuseIndex(fields: readonly Field[], entries: readonly IndexedPage[]): string {
  return JSON.stringify(entries, ["url", ...fields]);
}
