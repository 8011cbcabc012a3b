/** The config as templates see it. The keys, their order and their types are Zola's. */

import type { MarkdownSettings } from "../../../worker/core/markdown/settings.ts";
import type { Search, Settings } from "../../../worker/core/site/settings.ts";
import { type Dict, dict, type Value } from "../../../worker/core/templates/value.ts";
import type { LanguageOptions, TaxonomyOptions } from "./languages.ts";

interface ViewedConfig extends Pick<Settings, "defaultLanguage" | "markdown" | "sitemap" | "robots"> {
  /** As it was written. */
  baseUrl: string;
  mode: string;
  author: string | null;
  extra: Dict;
  indexFormat: Search["format"];
  languages: readonly LanguageOptions[];
}

export function configForTemplates(config: ViewedConfig, language: LanguageOptions): Dict {
  const others = config.languages.filter((other) => other !== language);
  return dict({
    base_url: config.baseUrl,
    mode: config.mode,
    title: language.title,
    description: language.description,
    languages: new Map(others.map((other) => [other.code, languageView(other)])),
    default_language: config.defaultLanguage,
    generate_feed: language.feeds,
    generate_feeds: language.feeds,
    feed_filenames: language.feedFilenames,
    taxonomies: language.taxonomies.map(taxonomyView),
    author: config.author,
    build_search_index: language.buildSearchIndex,
    extra: config.extra,
    markdown: markdownView(config.markdown),
    search: dict({ index_format: config.indexFormat }),
    generate_sitemap: config.sitemap.enabled,
    generate_robots_txt: config.robots,
    exclude_paginated_pages_in_sitemap: config.sitemap.paginated ? "none" : "all",
  });
}

function languageView(language: LanguageOptions): Dict {
  const { fields, truncateContent, format } = language.search;
  return dict({
    title: language.title,
    description: language.description,
    generate_feeds: language.feeds,
    feed_filenames: language.feedFilenames,
    taxonomies: language.taxonomies.map(taxonomyView),
    build_search_index: language.buildSearchIndex,
    search: dict({
      include_title: fields.title,
      include_content: fields.content,
      truncate_content_length: truncateContent,
      include_description: fields.description,
      include_date: fields.date,
      include_path: fields.path,
      index_format: format,
    }),
    translations: new Map(language.translations),
  });
}

function taxonomyView({ name, slug, paginateBy, paginatePath, render, feed }: TaxonomyOptions): Dict {
  return dict({ name, slug, paginate_by: paginateBy, paginate_path: paginatePath, render, feed });
}

function markdownView(markdown: MarkdownSettings): Dict {
  const { externalLinks } = markdown;
  return dict({
    highlighting: highlightingView(markdown),
    render_emoji: markdown.emoji,
    external_links_class: externalLinks.class,
    external_links_target_blank: externalLinks.targetBlank,
    external_links_no_follow: externalLinks.noFollow,
    external_links_no_referrer: externalLinks.noReferrer,
    external_links_external: externalLinks.external,
    smart_punctuation: markdown.smartPunctuation,
    definition_list: markdown.definitionLists,
    bottom_footnotes: markdown.bottomFootnotes,
    lazy_async_image: markdown.lazyImages,
    insert_anchor_links: markdown.anchorLinks,
    github_alerts: markdown.alerts,
  });
}

function highlightingView({ highlighting }: MarkdownSettings): Value {
  if (!highlighting) return null;
  const { themes } = highlighting;
  return dict({
    error_on_missing_language: highlighting.errorOnMissingLanguage,
    style: highlighting.style,
    ...("single" in themes ? { theme: themes.single } : { light_theme: themes.light, dark_theme: themes.dark }),
    extra_grammars: highlighting.extraGrammars,
    extra_themes: highlighting.extraThemes,
  });
}
