import { describe, expect, it } from "vitest";
import type { Site } from "../../../build-index/model/site.ts";
import { toJson } from "../../../worker/core/templates/json.ts";
import { unpack } from "../../../worker/core/templates/packed.ts";
import { loadSite, refusal, zolaSite } from "../../support/loading.ts";

const view = (site: Site, language = 0): string => toJson(unpack(site.settings.languages[language]?.config ?? null));

describe("what templates see", () => {
  it("has Zola's keys, in Zola's order", async () => {
    const site = await loadSite(
      zolaSite('taxonomies = [{ name = "My Tags" }]\n[extra]\nt = { z = 1, a = 2020-01-01 }'),
    );
    const expected = {
      base_url: "https://example.org",
      mode: "build",
      title: null,
      description: null,
      languages: {},
      default_language: "en",
      generate_feed: false,
      generate_feeds: false,
      feed_filenames: ["atom.xml"],
      taxonomies: [
        { name: "My Tags", slug: "my-tags", paginate_by: null, paginate_path: null, render: true, feed: false },
      ],
      author: null,
      build_search_index: false,
      extra: { t: { a: { $__toml_private_datetime: "2020-01-01" }, z: 1 } },
    };
    expect(view(site)).toContain(JSON.stringify(expected).slice(0, -1));
    expect(site.warnings).toEqual([]);
  });

  it("differs by language", async () => {
    const site = await loadSite(
      zolaSite('title = "Hi"\n[languages.en]\ndescription = "D"\n[languages.fr]\ntitle = "Salut"'),
    );
    expect(JSON.parse(view(site))).toMatchObject({
      title: "Hi",
      description: "D",
      languages: { fr: { title: "Salut" } },
    });
    expect(JSON.parse(view(site, 1))).toMatchObject({ title: "Salut", description: null, languages: { en: {} } });
  });

  it("has the theme's extras below the site's", async () => {
    const theme = { "themes/t/templates/a.html": "", "themes/t/theme.toml": "[extra]\na = 1\nt = { x = 1, y = 1 }" };
    const site = await loadSite(zolaSite('theme = "t"\n[extra.t]\ny = 2', theme));
    expect(view(site)).toContain('"extra":{"a":1,"t":{"x":1,"y":2}}');
  });
});

it.each<[string, object]>([
  [
    'taxonomy_root = "blog"\n[languages.fr]\ntaxonomies = [{ name = "tags" }]',
    { taxonomies: [{ path: "/fr/blog/tags/" }] },
  ],
  [
    '[markdown.highlighting]\nlight_theme = "a"\ndark_theme = "b"',
    { markdown: { highlighting: { themes: { dark: "b" } } } },
  ],
  ['[link_checker]\ninternal_level = "warn"\nskip_prefixes = []', { markdown: { brokenLinks: "warn" } }],
  ['minify_html = "true"', { minify: { html: true, css: false } }],
  ['[lazuli]\nminify = true\nimages.ahead = "all"', { minify: { html: true, css: true }, images: { ahead: "all" } }],
])("reads %j", async (config, settings) => {
  expect(await loadSite(zolaSite(config))).toMatchObject({ settings, warnings: [] });
});

it.each<[string, object, RegExp]>([
  ["generate_feed = true", { languages: [{ feed: true }] }, /generate_feeds = true/],
  [
    'feed_filename = "rss.xml"',
    { languages: [{ feedFiles: [{ name: "rss.xml" }] }] },
    /feed_filenames = \["rss.xml"\]/,
  ],
  ["generate_rss = true", { languages: [{ feed: true, feedFiles: [{ name: "rss.xml" }] }] }, /generate_feeds/],
  [
    '[markdown]\nhighlight_code = true\nhighlight_theme = "one-dark"',
    { markdown: { highlighting: { themes: { single: "one-dark-pro" } } } },
    /theme = "one-dark-pro"/,
  ],
  [
    '[markdown]\nhighlight_code = true\nhighlight_theme = "css"',
    { markdown: { highlighting: { style: "class" } } },
    /style = "class"/,
  ],
  [
    '[markdown]\nhighlight_code = true\nhighlight_theme = "css"\nhighlight_themes_css = [{ theme = "zenburn", filename = "a.css" }]',
    { markdown: { highlighting: { stylesheets: [{ theme: "gruvbox-dark-medium", file: "a.css" }] } } },
    /style = "class"/,
  ],
  [
    'languages = [{ code = "fr", feed = true }]\ntaxonomies = [{ name = "t", lang = "fr" }]\ntranslations.fr.a = "b"',
    { languages: [{ code: "en" }, { feed: true, translations: [["a", "b"]] }], taxonomies: [{ lang: "fr" }] },
    /\[languages.CODE\]/,
  ],
])("accepts the older %j, with one warning", async (config, settings, remedy) => {
  expect(await loadSite(zolaSite(config))).toMatchObject({
    settings,
    warnings: [{ remedy: expect.stringMatching(remedy) }],
  });
});

it.each([
  ["compile_sas = true", 2, "compile_sass"],
  ["[markdown]\nrender_emojis = true", 3, "render_emoji"],
  ['[[taxonomies]]\nname = "a"\nfeed = true\n[[taxonomies]]\nname = "b"\nfede = true', 7, "feed"],
])("suggests a key for %j", async (config, line, key) => {
  const { warnings } = await loadSite(zolaSite(config));
  expect(warnings).toMatchObject([{ file: "config.toml", line, remedy: `Did you mean \`${key}\`?` }]);
});

it.each<[string, number, RegExp]>([
  ["title = ", 2, /not valid TOML/],
  ['[slugify]\npaths = "yes"', 3, /`slugify.paths` must be one of "on", "safe", "off"/],
  ['theme = "absent"', 2, /no folder themes\/absent/],
  ['default_language = "../x"', 2, /not a language code/],
  ['feed_filenames = ["../x.xml"]', 2, /not a file name/],
  ["[markdown.highlighting]", 2, /needs a theme/],
  ['ignored_content = ["{a"]', 2, /not a valid pattern/],
  ['[lazuli]\nhooks = "absent.ts"', 3, /not a file/],
])("refuses %j", async (config, line, cause) => {
  expect(await refusal(() => loadSite(zolaSite(config)))).toMatchObject([
    { file: "config.toml", line, cause: expect.stringMatching(cause) },
  ]);
});

it("warns of an ignored_content pattern that Zola would never match", async () => {
  const site = await loadSite(zolaSite('ignored_content = ["notes/*"]', { "content/notes/a.md": "+++\n+++" }));
  expect(site).toMatchObject({ documents: { length: 2 }, warnings: [{ remedy: 'Write "*/notes/*"' }] });
});
