import { expect, test } from "vitest";
import { rendererOf } from "../markdown/pages.ts";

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
