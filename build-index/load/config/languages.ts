import type { Search } from "../../../worker/core/site/settings.ts";
import type { SlugRule } from "../../../worker/core/text/slug.ts";
import { slugifyPath } from "../../../worker/core/text/slug.ts";
import type { Fields } from "../fields/fields.ts";

/** What can be set for each language: at the top of the config for the default one, else under `[languages.CODE]`. */
export interface LanguageOptions {
  code: string;
  title: string | null;
  description: string | null;
  feeds: boolean;
  feedFilenames: string[];
  taxonomies: TaxonomyOptions[];
  buildSearchIndex: boolean;
  search: Search;
  translations: [key: string, text: string][];
}

export interface TaxonomyOptions {
  name: string;
  slug: string;
  paginateBy: number | null;
  paginatePath: string | null;
  render: boolean;
  feed: boolean;
}

interface LanguageDefaults {
  feeds: boolean;
  /** Taxonomies that exist without being declared. */
  taxonomies: readonly string[];
  slugRule: SlugRule;
}

const LANGUAGE_CODE = /^(?:[a-z]{2,3}|[a-z]{5,8})(?:[-_][a-z\d]{2,8})*$/i;
const INDEX_FORMATS = ["elasticlunr_javascript", "elasticlunr_json", "fuse_javascript", "fuse_json"] as const;

/** The default language comes first. */
export function readLanguages(config: Fields, defaults: LanguageDefaults): [LanguageOptions, ...LanguageOptions[]] {
  const main = config.text("default_language") ?? "en";
  const tables = config.table("languages");
  checkCode(config, "default_language", main);
  const others = tables.keys().filter((code) => code !== main);
  for (const code of others) checkCode(tables, code, code);
  return [
    readLanguage(main, [config, tables.table(main)], defaults),
    ...others.sort().map((code) => readLanguage(code, [tables.table(code)], defaults)),
  ];
}

export function readSearch(fields: Fields): Search {
  return {
    format: fields.oneOf("index_format", INDEX_FORMATS) ?? "elasticlunr_javascript",
    fields: {
      title: fields.flag("include_title") ?? true,
      description: fields.flag("include_description") ?? false,
      date: fields.flag("include_date") ?? false,
      path: fields.flag("include_path") ?? false,
      content: fields.flag("include_content") ?? true,
    },
    truncateContent: fields.count("truncate_content_length") ?? null,
  };
}

function checkCode(fields: Fields, key: string, code: string): void {
  if (!LANGUAGE_CODE.test(code))
    fields.fail(key, `"${code}" is not a language code`, 'Use one such as "en" or "pt-BR"');
}

/** Where several tables speak for one language, the last that says something wins. */
function readLanguage(code: string, tables: Fields[], defaults: LanguageDefaults): LanguageOptions {
  const last = <T>(read: (fields: Fields) => T | undefined): T | undefined =>
    tables.map(read).findLast((value) => value !== undefined);
  const anywhere = (key: string): boolean | undefined =>
    last((fields) => fields.flag(key) || undefined) ?? last((fields) => fields.flag(key));
  const searches = tables.map((fields) => ({
    given: fields.has("search"),
    search: readSearch(fields.table("search")),
  }));
  const declared = tables.flatMap((fields) => fields.tables("taxonomies"));
  const taxonomies = new Map(declared.map((fields) => [fields.text("name") ?? "", fields]));
  return {
    code,
    title: last((fields) => fields.text("title")) ?? null,
    description: last((fields) => fields.text("description")) ?? null,
    feeds: anywhere("generate_feeds") ?? defaults.feeds,
    feedFilenames: last(readFeedFilenames) ?? ["atom.xml"],
    taxonomies: [...new Set([...taxonomies.keys(), ...defaults.taxonomies])].map((name) =>
      readTaxonomy(name, taxonomies.get(name), defaults.slugRule),
    ),
    buildSearchIndex: anywhere("build_search_index") ?? false,
    search: ((searches.findLast(({ given }) => given) ?? searches[0]) as { search: Search }).search,
    translations: tables.flatMap((fields) => readTranslations(fields.table("translations"))),
  };
}

function readFeedFilenames(fields: Fields): string[] | undefined {
  const names = fields.texts("feed_filenames");
  const wrong = names?.find((name) => name.split("/").some((step) => /^\.*$/.test(step)));
  if (wrong !== undefined) fields.fail("feed_filenames", `"${wrong}" is not a file name`, 'Use one such as "atom.xml"');
  return names;
}

function readTaxonomy(name: string, fields: Fields | undefined, slugRule: SlugRule): TaxonomyOptions {
  if (name === "") fields?.fail("name", "A taxonomy needs a name", 'Write it as { name = "tags" }');
  // Zola takes a `slug`, and then overwrites it.
  fields?.value("slug");
  if (fields?.data.delete("rss")) {
    fields.warn(
      "rss",
      "`rss` is the older name of a taxonomy's `feed`, and as in Zola it has no effect",
      "Write `feed`",
    );
  }
  return {
    name,
    slug: slugifyPath(name, slugRule),
    paginateBy: fields?.count("paginate_by") ?? null,
    paginatePath: fields?.text("paginate_path") ?? null,
    render: fields?.flag("render") ?? true,
    feed: fields?.flag("feed") ?? false,
  };
}

function readTranslations(fields: Fields): [string, string][] {
  return fields.keys().map((key) => [key, fields.text(key) ?? ""]);
}
