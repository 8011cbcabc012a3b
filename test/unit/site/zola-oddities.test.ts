import { expect, test } from "vitest";
import { rendererOf, siteOf } from "../markdown/pages.ts";

test("an empty paginate_path doubles a slash in the sitemap, as in Zola", async () => {
  const render = await rendererOf(
    siteOf([""], "", { "content/_index.md": '+++\npaginate_by = 1\npaginate_path = ""\n+++' }),
  );
  expect(render("/sitemap.xml")).toContain("<loc>https://e.org//1/</loc>");
});

test("a home section with no file has the few fields that Zola gives it", async () => {
  const render = await rendererOf({
    "config.toml": 'base_url = "https://e.org"\n[languages.fr]\n[languages.de]',
    "content/_index.de.md": "+++\n+++\nEin Wort",
    "templates/index.html": `{% set fields = [current_path, section.path, section.components, section.word_count, section.reading_time] %}
      {{ fields | json_encode | safe }}`,
  });
  expect(["/", "/fr/", "/de/"].map((path) => JSON.parse(render(path)))).toEqual([
    ["/", "/", [], null, null],
    ["fr/", "fr/", [], null, null],
    ["/de/", "/de/", ["de"], 2, 1],
  ]);
});

test("a feed whose name the default language lacks calls itself a folder, as in Zola", async () => {
  const french = '[languages.fr]\ngenerate_feeds = true\nfeed_filenames = ["rss.xml"]';
  const files = { "content/a.fr.md": "+++\ndate = 2020-01-01\n+++", "templates/rss.xml": "{{ feed_url | safe }}" };
  expect((await rendererOf(siteOf([], french, files)))("/fr/rss.xml")).toBe("https://e.org/fr/rss.xml/");
});

test("a template that needs the older highlight_theme gets it as written", async () => {
  const files = { "templates/index.html": "{{ config.markdown.highlight_theme }}" };
  expect((await rendererOf(siteOf([], '[markdown]\nhighlight_theme = "zenburn"', files)))("/")).toBe("zenburn");
});

test("highlight_code outside [markdown] turns nothing on, as since Zola 0.14", async () => {
  const render = await rendererOf(siteOf(["```js\na\n```"], "highlight_code = true"));
  expect(render("/p0/")).toContain("<pre><code");
});

test("zola_version is what Zola 0.22.0 says it is", async () => {
  expect((await rendererOf(siteOf([""], "", { "templates/page.html": "{{ zola_version }}" })))("/p0/")).toBe("0.21.0");
});
