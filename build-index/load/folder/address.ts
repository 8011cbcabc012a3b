import type { Settings } from "../../../worker/core/site/settings.ts";
import { slugifyPath } from "../../../worker/core/text/slug.ts";
import { aliasKey, fileKey, folderOf, languagePrefix, routeKey, splitLanguage } from "../../model/document-paths.ts";
import { lastSegment, splitName } from "../files/names.ts";
import { dateInName, parseDate, type WrittenDate } from "../front-matter/dates.ts";
import type { SpecialFile } from "./special-file.ts";

/** Where a source stands in the site, going by its file's name alone. */
export interface Place {
  id: string;
  /** "" or "blog/". */
  folder: string;
  /** Without language or extension: "hello", "index" or "_index". */
  name: string;
  extension: string;
  lang: string;
}

export function placeOf(file: string, settings: Settings): Place {
  const id = file.normalize("NFC");
  const { folder, stem, extension } = splitName(id);
  const { name, lang } = splitLanguage(stem, settings) ?? { name: stem, lang: settings.defaultLanguage };
  return { id, folder, name, extension, lang };
}

/** The key of a page's route. `inHtml` says whether its layout makes HTML. */
export function pathOf(
  special: SpecialFile,
  { folder, name, extension, lang }: Place,
  settings: Settings,
  inHtml = true,
): string {
  if (special.permalink)
    return namesFile(special, special.permalink, inHtml) ? fileKey(special.permalink) : routeKey(special.permalink);
  if (special.path) return aliasKey(special.path);
  const isIndex = name === "index";
  const above = isIndex && special.slug ? folderOf(folder) : folder;
  const path = `${languagePrefix(lang, settings)}/${above}${slugifyPath(special.slug ?? name, settings.slugs.paths)}`;
  if (!special.asFolder && isTemplatedFile(special) && extension !== "") return fileKey(path + extension);
  if (path === "/404") return "/404.html";
  if (settings.dialect.urls.pages === "files" && !isIndex && !special.asFolder) return fileKey(`${path}.html`);
  return routeKey(isIndex && !special.slug ? folderOf(path) : path);
}

/** The endings that text may well be served with. Any other, as in "intro-to-asp.net", is part of a page's name. */
const DOCUMENT_ENDING = /\.(?:x?html?|json|xml|rss|atom|txt|csv|ics|md|css|webmanifest)$/i;

function namesFile(special: SpecialFile, permalink: string, inHtml: boolean): boolean {
  const isPage = inHtml && special.body.kind !== "preprocessed" && !isTemplatedFile(special);
  return (isPage ? DOCUMENT_ENDING : /\.[a-z][a-z\d]*$/i).test(permalink);
}

/** Whether it is a template that keeps its own extension, and not text that becomes HTML. */
export function isTemplatedFile({ body }: SpecialFile): boolean {
  return body.kind === "template" && !body.markdown;
}

export function isHtml(path: string): boolean {
  return path.endsWith("/") || /\.html?$/i.test(path);
}

/** What names a page: its file, or its folder if the file is an index. */
export function ownName({ folder, name }: Place): string {
  return name === "index" || name === "_index" ? lastSegment(folder) : name;
}

export const DATED_URL = /(?:^|\/)(\d{4})[-/](0[1-9]|1[0-2])[-/](0[1-9]|[12]\d|3[01])(?!\d)/;

/** The date in a page's name, its URL or its folders. Throws if there is no such day. */
export function impliedDate(place: Place, path: string): WrittenDate | undefined {
  const named = dateInName(ownName(place));
  if (named) return named;
  const dated = DATED_URL.exec(path) ?? DATED_URL.exec(place.id);
  return dated ? parseDate(dated.slice(1).join("-")) : undefined;
}
