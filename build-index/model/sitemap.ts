import { LISTS } from "../../worker/core/site/keys.ts";
import type { Route } from "../../worker/core/site/records.ts";
import type { GraphBuilder } from "./graph-builder.ts";
import { byteKey, sortedBy } from "./order.ts";

/** Well within the protocol's 50,000 URLs a file, and where Zola splits. */
const ENTRIES_A_FILE = 30_000;

export function addSitemap({ site, sitemap, lists, routes }: GraphBuilder): void {
  // The protocol has no empty sitemap.
  if (sitemap.length === 0) return;
  const { sitemap: template, sitemapIndex } = site.routeTemplates;
  const entries = sortedBy(sitemap, ({ path }) => byteKey(path)).filter(
    ({ path }, index, all) => path !== all[index - 1]?.path,
  );
  const parts = Math.ceil(entries.length / ENTRIES_A_FILE);
  const split = entries.length >= ENTRIES_A_FILE;
  const part = (index: number): Route => ({
    kind: "sitemap",
    template,
    start: index * ENTRIES_A_FILE,
    end: (index + 1) * ENTRIES_A_FILE,
  });

  if (!routes.offer("/sitemap.xml", split ? { kind: "sitemap-index", template: sitemapIndex, parts } : part(0))) return;
  lists.set(LISTS.sitemap, entries);
  for (let index = 0; split && index < parts; index++) routes.offer(`/sitemap${index + 1}.xml`, part(index));
}
