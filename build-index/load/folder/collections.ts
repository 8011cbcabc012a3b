import type { Settings, Taxonomy } from "../../../worker/core/site/settings.ts";
import { BUILT_IN } from "../../../worker/core/site/template-lookup.ts";
import { slugifyPath } from "../../../worker/core/text/slug.ts";
import { languagePrefix, routeKey } from "../../model/document-paths.ts";
import type { Fields } from "../fields/fields.ts";
import { type LayoutName, layoutAt } from "./front-matter.ts";
import type { Layouts } from "./layouts.ts";

/** Griffin's collection: pages grouped by the values of a front matter key. */
export interface Collection {
  name: string;
  permalink?: string;
  listLayout?: LayoutName;
  showLayout?: LayoutName;
  paginateBy?: number;
  feed?: boolean;
}

export function readCollection(name: string, fields: Fields): Collection {
  return {
    name,
    permalink: fields.text("permalink"),
    listLayout: layoutAt(fields, "list_layout"),
    showLayout: layoutAt(fields, "show_layout"),
    paginateBy: fields.count("paginate_by"),
    feed: fields.flag("feed"),
  };
}

/** The config's taxonomies, and one like `tags` for each other name that a page's `[taxonomies]` uses. */
export function withUsedTaxonomies({ taxonomies, slugs }: Settings, used: Iterable<string>): Taxonomy[] {
  const undeclared = [...new Set(used)].filter((name) => !taxonomies.some((taxonomy) => taxonomy.name === name)).sort();
  const models = taxonomies.filter(({ name }) => name === "tags");
  const added = undeclared.flatMap((name) => {
    const slug = slugifyPath(name, slugs.taxonomies) || name;
    return models.map((tags) => ({ ...tags, name, slug, path: routeKey(`${tags.path}../${slug}`) }));
  });
  return [...taxonomies, ...added];
}

/** A taxonomy with what its collection sets, and the site's layouts. */
export function applyCollection(
  taxonomy: Taxonomy,
  site: { collections: readonly Collection[]; settings: Settings; paginateBy: number | null },
  layouts: Layouts,
): Taxonomy {
  const { permalink, listLayout, showLayout, paginateBy, feed } =
    site.collections.find(({ name }) => name === taxonomy.name) ?? {};
  const termTemplate = layouts.named(showLayout, taxonomy.termTemplate && layouts.standard("taxonomy_single.html"));
  // A site's own layout gets all of a value's pages at once, as in Griffin, unless it asks for fewer.
  const usual = termTemplate?.startsWith(BUILT_IN) ? site.paginateBy : null;
  return {
    ...taxonomy,
    path: permalink ? routeKey(`${languagePrefix(taxonomy.lang, site.settings)}/${permalink}`) : taxonomy.path,
    listTemplate: layouts.named(listLayout, taxonomy.listTemplate && layouts.standard("taxonomy_list.html")),
    termTemplate,
    paginateBy: (paginateBy ?? taxonomy.paginateBy ?? usual) || null,
    feed: feed ?? taxonomy.feed,
  };
}
