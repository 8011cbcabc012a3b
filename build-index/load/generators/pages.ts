/** What several generators do alike with a page or a file. */

import { fileKey } from "../../model/document-paths.ts";
import { isMarkdown, splitName } from "../files/names.ts";
import type { Treatment } from "../folder/conventions.ts";
import type { SpecialFile } from "../folder/special-file.ts";

const MEDIA =
  /^\.(?:a?png|jpe?g|gif|webp|avif|svg|ico|heic|bmp|mp[34]|m4[av]|webm|mov|og[gv]|wav|pdf|epub|zip|woff2?)$/;

/** For a generator that copies nothing by itself, so that pages may lie among a project's code. */
export function onlyPagesAndMedia(path: string): Treatment {
  const { extension } = splitName(path);
  return isMarkdown(extension) || MEDIA.test(extension) ? "usual" : "omitted";
}

export function alsoAt(page: SpecialFile, ...paths: string[]): SpecialFile {
  return { ...page, formerPaths: [...(page.formerPaths ?? []), ...paths] };
}

/** For a generator that writes a.md as a.html. */
export function alsoAsHtml(page: SpecialFile, path: string): SpecialFile {
  const { folder, stem } = splitName(path);
  return alsoAt(page, fileKey(`${folder}${stem}.html`));
}

/** Jekyll and Hugo hold back a page until its date. */
export function heldUntilItsDate(page: SpecialFile): SpecialFile {
  const time = page.date?.time ?? 0;
  return time > Date.now() && page.publishAt === undefined ? { ...page, publishAt: time } : page;
}

/** Fills in a pattern such as "/:year/:title/". Undefined if it names something that the page lacks. */
export function fillPermalink(pattern: string, page: SpecialFile, own: Record<string, string>): string | undefined {
  const parts = new Map(Object.entries({ ...dateParts(page.date?.text), ...own }));
  const names = Array.from(pattern.matchAll(/:([a-z_]+)/g), ([, name]) => name as string);
  if (!names.every((name) => parts.has(name))) return undefined;
  return pattern.replace(/:([a-z_]+)/g, (_, name: string) => parts.get(name) as string);
}

function dateParts(date: string | undefined): Record<string, string> {
  if (date === undefined) return {};
  const [year = "", month = "", day = "", hour = "00", minute = "00", second = "00"] = date.split(/\D/);
  const yearDay = (Date.parse(date.slice(0, 10)) - Date.parse(`${year}-01-01`)) / 86_400_000 + 1;
  const short = { short_year: year.slice(2), i_month: String(Number(month)), i_day: String(Number(day)) };
  return { year, month, day, hour, minute, second, ...short, y_day: String(yearDay).padStart(3, "0") };
}
