import { slugifyPath } from "../text/slug.ts";
import type { Settings, Taxonomy } from "./settings.ts";

/** The keys of the `lists` table. All hold page ids, but for `terms`, `sitemap` and `menu`, which hold their entries. */
export const LISTS = {
  section: (id: string): string => `section:${id}`,
  term: (key: string): string => `term:${key}`,
  pagers: (key: string): string => `pagers:${key}`,
  terms: (taxonomy: Taxonomy): string => `terms:${taxonomy.lang}/${taxonomy.name}`,
  feed: (folder: string): string => `feed:${folder}`,
  sitemap: "sitemap",
  menu: (group: string): string => `menu:${group}`,
} as const;

/** A term's key in the `terms` table, from any spelling of it. */
export function termKey(settings: Settings, taxonomy: Taxonomy, name: string): string {
  const slug = settings.dialect.listings.sameTerm === "slug" ? slugifyPath(name, settings.slugs.taxonomies) : "";
  return `${taxonomy.lang}/${taxonomy.name}/${slug.normalize() || foldName(name)}`;
}

/** A name without what never tells two terms apart: case, Unicode form and outer spaces. */
export function foldName(name: string): string {
  return name.trim().toLowerCase().normalize();
}

/** The ids that the sections above a document would have, outermost first. Not all of them need exist. */
export function sectionIdsAbove(id: string, sectionFile: string): string[] {
  const ids = [sectionFile];
  for (let slash = id.indexOf("/"); slash !== -1; slash = id.indexOf("/", slash + 1)) {
    ids.push(id.slice(0, slash + 1) + sectionFile);
  }
  return ids.filter((above) => above !== id);
}

/** The file name of a language's sections. */
export function sectionFileOf(settings: Pick<Settings, "defaultLanguage">, lang: string): string {
  return lang === settings.defaultLanguage ? "_index.md" : `_index.${lang}.md`;
}
