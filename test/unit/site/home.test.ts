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
