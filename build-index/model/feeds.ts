import { LISTS } from "../../worker/core/site/keys.ts";
import type { GraphBuilder } from "./graph-builder.ts";
import { sortPages } from "./order.ts";
import type { Page } from "./site.ts";

/** Whose feeds they are, and the folder that they lie in. */
interface FeedOwner {
  folder: string;
  lang: string;
  section?: string;
  term?: string;
}

/** Adds each of the language's feed files for these pages. */
export function addFeeds(builder: GraphBuilder, { folder, ...owner }: FeedOwner, pages: readonly Page[]): void {
  const { languages, feeds } = builder.site.settings;
  const dated = sortPages(
    pages.filter((page) => page.listed && !page.outOfFeeds),
    "date",
  ).sorted;
  let updated = dated[0]?.date;
  for (const page of dated) if (page.updated !== undefined && page.updated > (updated ?? "")) updated = page.updated;

  const list = LISTS.feed(folder);
  const files = languages.find(({ code }) => code === owner.lang)?.feedFiles ?? [];
  const added = files.filter(({ name, template }) =>
    builder.routes.offer(folder + name, { kind: "feed", template, list, updated, ...owner }),
  );
  if (added.length === 0) return;
  builder.lists.set(
    list,
    dated.slice(0, feeds.limit ?? undefined).map(({ id }) => id),
  );
}
