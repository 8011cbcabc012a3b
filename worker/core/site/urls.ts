import { encodePath } from "../text/url.ts";
import type { Pass } from "./pass.ts";
import type { Settings } from "./settings.ts";

/** What a browser would misread in a path, or what would end the attribute around it. */
const MISREAD = /[%#?"<>\\\p{Cc}]/gu;

/** A route's key as links spell it. */
export function linkPath(settings: Settings, path: string): string {
  return settings.dialect.urls.encoding === "full" ? encodePath(path) : path.replace(MISREAD, encodeURIComponent);
}

export function permalinkOf(pass: Pass, path: string): string {
  return pass.baseUrl + linkPath(pass.settings, path);
}

/** Where a listing's later pagers live, each in a folder named by its number. */
export function pagersFolder(path: string, paginatePath: string | null): string {
  const folder = (paginatePath ?? "page").split("/").filter(Boolean);
  return path + folder.map((name) => `${name}/`).join("");
}
