import { posix } from "node:path";
import { sectionFileOf } from "../../worker/core/site/keys.ts";
import type { Settings } from "../../worker/core/site/settings.ts";

type Languages = Pick<Settings, "defaultLanguage" | "languages">;

/** The route of a page at this path: "/blog/hello/". It cannot climb above the root. */
export function routeKey(path: string): string {
  return normalize(`/${path}/`);
}

/** The route of a file at this path. A folder's index.html answers for the folder. */
export function fileKey(path: string): string {
  return normalize(`/${path}`).replace(/\/index\.html$/, "/");
}

/** An alias is a folder, unless it names an HTML file. */
export function aliasKey(alias: string): string {
  return alias.endsWith(".html") ? fileKey(alias) : routeKey(alias);
}

/** Splits a name such as "hello.fr". Undefined if the site has several languages and what follows a dot is none. */
export function splitLanguage(stem: string, site: Languages): { name: string; lang: string } | undefined {
  const dot = stem.lastIndexOf(".");
  if (site.languages.length === 1 || dot === -1) return { name: stem, lang: site.defaultLanguage };
  const lang = stem.slice(dot + 1);
  return site.languages.some(({ code }) => code === lang) ? { name: stem.slice(0, dot), lang } : undefined;
}

/** The id of a folder's section. The folder is "" or ends in a slash. */
export function sectionId(folder: string, lang: string, site: Languages): string {
  return folder + sectionFileOf(site, lang);
}

/** What a language's paths start with: "" or "/fr". */
export function languagePrefix(lang: string, site: Pick<Settings, "defaultLanguage">): string {
  return lang === site.defaultLanguage ? "" : `/${lang}`;
}

/** "a/b/" for "a/b/c.md" and for "a/b/c/"; "" at the top. */
export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf("/", path.length - 2) + 1);
}

function normalize(path: string): string {
  return (/\/[/.]/.test(path) ? posix.normalize(path) : path).normalize("NFC");
}
