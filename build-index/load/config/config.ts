import type { Reading } from "../../../worker/core/data/origin.ts";
import { formatOf } from "../../../worker/core/data/parse.ts";
import { parseToml } from "../../../worker/core/data/toml.ts";
import { parseYaml } from "../../../worker/core/data/yaml.ts";
import type { Dialect } from "../../../worker/core/dialects/dialect.ts";
import { SiteError } from "../../../worker/core/problem.ts";
import type { Language, Settings, Taxonomy } from "../../../worker/core/site/settings.ts";
import { BUILT_IN } from "../../../worker/core/site/template-lookup.ts";
import { pack } from "../../../worker/core/templates/packed.ts";
import type { Value } from "../../../worker/core/templates/value.ts";
import { languagePrefix, routeKey } from "../../model/document-paths.ts";
import type { CodeFiles, LoadOptions } from "../../model/site.ts";
import { Fields } from "../fields/fields.ts";
import { ENGINES } from "../files/names.ts";
import { readText, type Warn } from "../files/text.ts";
import type { SourceTree } from "../files/tree.ts";
import { readCodeFiles } from "./code-files.ts";
import { readGlobs } from "./globs.ts";
import { type LanguageOptions, readLanguages, readSearch } from "./languages.ts";
import type { MarkdownDefaults } from "./markdown.ts";
import { readMarkdown } from "./markdown.ts";
import { bringToCurrentVersion } from "./other-versions.ts";
import { configForTemplates } from "./view.ts";

export interface Config {
  /** The templates that it names are the built-in ones. */
  settings: Settings;
  code: CodeFiles;
  /** The table of Lazuli's own keys: `[lazuli]` in a Zola site. */
  lazuli: Fields;
  /** Whether a date at the start of a file's name stays in its slug. */
  keepDates: boolean;
  ignoredContent(path: string): boolean;
}

/** What a kind of site gets where its config says nothing. */
export interface ConfigDefaults extends Pick<Settings, "engine" | "brokenAnchors"> {
  markdown: MarkdownDefaults;
  feeds: boolean;
  feedLimit: number | null;
  /** Taxonomies that exist without being declared. */
  taxonomies: readonly string[];
  /** Whether Lazuli's own keys must be under `[lazuli]`, rather than at the top. */
  ownTable: boolean;
}

const SLUG_RULES = ["on", "safe", "off"] as const;

/** Zola's keys that say how to write its output, or check other sites' links. They mean nothing here. */
const IDLE_KEYS = ["output_dir", "hard_link_static", "preserve_dotfiles_in_output", "mode", "compile_sass"];
const IDLE_LINK_KEYS = ["skip_prefixes", "skip_anchor_prefixes", "external_level", "ignored_files"];

/** A config file in TOML or YAML. With no file, every key is absent. */
export function openConfig(tree: SourceTree, file: string | null, warn: Warn, reading?: Reading): Fields {
  if (file === null) return new Fields(new Map(), { file: undefined, text: "", firstLine: 1, warn });
  const text = readText(tree, file, warn);
  const origin = { file, reading };
  const isYaml = ["yaml", "json"].includes(formatOf(file));
  const data = isYaml ? (parseYaml(text, origin) ?? new Map()) : parseToml(text, origin, "opaque");
  if (data instanceof Map) return new Fields(data, { file, text, firstLine: 1, warn });
  throw new SiteError({ file, line: 1, cause: "The config holds no keys and values", remedy: "Write `key: value`" });
}

/** Reads the keys that every kind of site has. The caller reads its own, and then checks `fields`. */
export function readConfig(fields: Fields, options: LoadOptions, dialect: Dialect, defaults: ConfigDefaults): Config {
  bringToCurrentVersion(fields);
  for (const key of IDLE_KEYS) fields.value(key);
  for (const key of IDLE_LINK_KEYS) fields.table("link_checker").value(key);

  const lazuli = defaults.ownTable || fields.has("lazuli") ? fields.table("lazuli") : fields;
  const slugify = fields.table("slugify");
  const slugs = {
    paths: slugify.oneOf("paths", SLUG_RULES) ?? "on",
    taxonomies: slugify.oneOf("taxonomies", SLUG_RULES) ?? "on",
    anchors: slugify.oneOf("anchors", SLUG_RULES) ?? "on",
  };
  const { feeds, taxonomies } = defaults;
  const languages = readLanguages(fields, { feeds, taxonomies, slugRule: slugs.taxonomies });
  const baseUrl = readBaseUrl(fields, options.baseUrl);
  const shared = {
    defaultLanguage: languages[0].code,
    markdown: readMarkdown(fields, defaults.markdown),
    sitemap: {
      enabled: fields.flag("generate_sitemap") ?? true,
      paginated: fields.oneOf("exclude_paginated_pages_in_sitemap", ["none", "all"]) !== "all",
    },
    robots: fields.flag("generate_robots_txt") ?? true,
  };
  const search = readSearch(fields.table("search"));
  const viewed = {
    ...shared,
    baseUrl,
    languages,
    mode: options.mode,
    author: fields.text("author") ?? null,
    extra: fields.map("extra") ?? new Map<string, Value>(),
    indexFormat: search.format,
  };
  const languageOf = (language: LanguageOptions): Language => ({
    code: language.code,
    config: pack(configForTemplates(viewed, language)),
    translations: language.translations,
    feed: language.feeds,
    feedFiles: language.feedFilenames.map((name) => ({ name, template: builtInFeed(name) })),
    search: !language.buildSearchIndex
      ? null
      : { ...(search.format.startsWith("fuse") ? search : language.search), format: search.format },
  });

  return {
    settings: {
      dialect,
      ...shared,
      ...readOwnKeys(fields, lazuli, defaults),
      baseUrl: baseUrl.replace(/\/+$/, ""),
      languages: languages.map(languageOf),
      taxonomies: taxonomiesOf(languages, fields.text("taxonomy_root") ?? ""),
      slugs,
      feeds: { limit: fields.count("feed_limit") ?? defaults.feedLimit },
      layoutFolders: [],
      brokenAnchors: fields.table("link_checker").has("internal_level")
        ? shared.markdown.brokenLinks
        : defaults.brokenAnchors,
    },
    code: readCodeFiles(lazuli, options.tree),
    lazuli,
    keepDates: slugify.flag("paths_keep_dates") ?? false,
    ignoredContent: readGlobs(fields, "ignored_content"),
  };
}

function readBaseUrl(fields: Fields, override: string | undefined): string {
  const written = fields.text("base_url")?.trim() ?? "";
  if (override !== undefined) return override;
  if (written === "" || written.startsWith("/")) return written;
  const url = written.includes("://") ? written : `https://${written}`;
  if (!URL.canParse(url) || /[?#\s]/.test(url)) {
    fields.fail("base_url", `"${written}" is not a base URL`, 'Write one such as "https://example.org/blog"');
  } else if (url !== written) fields.warn("base_url", `\`base_url\` has no scheme, and was read as ${url}`);
  return url;
}

function readOwnKeys(
  config: Fields,
  own: Fields,
  defaults: ConfigDefaults,
): Pick<Settings, "minify" | "images" | "engine" | "edgeSearch"> {
  const all = own.value("minify") instanceof Map ? undefined : own.flag("minify");
  const minify = own.value("minify") instanceof Map ? own.table("minify") : undefined;
  const [html, css] = [config.flag("minify_html"), own.flag("minify_css")];
  const images = own.table("images");
  return {
    minify: { html: minify?.flag("html") ?? all ?? html ?? false, css: minify?.flag("css") ?? all ?? css ?? false },
    images: {
      ahead: images.oneOf("ahead", ["needed", "all"]) ?? "needed",
      responsiveMarkdown: images.flag("responsive_markdown") ?? false,
    },
    engine: own.oneOf("engine", ENGINES) ?? defaults.engine,
    edgeSearch: own.flag("edge_search"),
  };
}

function taxonomiesOf(languages: [LanguageOptions, ...LanguageOptions[]], root: string): Taxonomy[] {
  const site = { defaultLanguage: languages[0].code };
  return languages.flatMap(({ code, taxonomies }) =>
    taxonomies.map(({ render, paginateBy, ...taxonomy }) => ({
      ...taxonomy,
      lang: code,
      path: routeKey(`${languagePrefix(code, site)}/${root}/${taxonomy.slug}`),
      listTemplate: render ? `${BUILT_IN}taxonomy_list.html` : null,
      termTemplate: render ? `${BUILT_IN}taxonomy_single.html` : null,
      paginateBy,
    })),
  );
}

function builtInFeed(name: string): string {
  if (name.endsWith(".json")) return `${BUILT_IN}feed.json`;
  return BUILT_IN + (name.includes("rss") ? "rss.xml" : "atom.xml");
}
