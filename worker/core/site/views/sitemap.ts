import type { Dict } from "../../templates/value.ts";
import { LISTS } from "../keys.ts";
import type { Pass } from "../pass.ts";
import type { SitemapEntry } from "../records.ts";
import { permalinkOf } from "../urls.ts";
import { extraOf, recordOf } from "./document-fields.ts";
import { getters, View } from "./view.ts";

const ENTRY = getters<{ pass: Pass; entry: SitemapEntry }>({
  permalink: ({ pass, entry }) => permalinkOf(pass, entry.path),
  updated: ({ entry }) => entry.updated ?? null,
  extra: ({ pass, entry }) => (entry.id === undefined ? null : extraOf(recordOf(pass, entry.id))),
});

export function sitemapViews(pass: Pass, start: number, end: number): Dict[] {
  return pass.reader.slice<SitemapEntry>(LISTS.sitemap, start, end).map((entry) => new View(ENTRY, { pass, entry }));
}
