import { expect, test } from "vitest";
import { analyzerFor } from "../../../build-index/compile/search/languages.ts";
import { searchableText } from "../../../build-index/compile/search/text.ts";
import { openRelease } from "../../../build-index/pipeline/open.ts";
import { buildSite } from "../../support/site.ts";

async function indexFiles(search: string): Promise<Map<string, string>> {
  const release = await openRelease(
    await buildSite({
      "config.toml": `base_url = "https://example.org"\nbuild_search_index = true\n[lazuli]\nedge_search = false\n[search]\n${search}`,
      "content/dogs.md": '+++\ntitle = "Dogs"\ndate = 2020-01-02\n+++\nDogs *bark* at dogs.',
    }),
  );
  const files = new Map<string, string>();
  for (const [path, route] of release.routes()) {
    if (route.kind === "file") files.set(path, Buffer.concat([...release.readFile(route.file)]).toString());
  }
  return files;
}

test.each([
  ["elasticlunr_javascript", ["/elasticlunr.min.js", "/search_index.en.js"], "window.searchIndex = {"],
  ["elasticlunr_json", ["/elasticlunr.min.js", "/search_index.en.json"], "{"],
  ["fuse_javascript", ["/search_index.en.js"], "window.searchIndex = ["],
  ["fuse_json", ["/search_index.en.json"], "["],
])("the format %s gives %j", async (format, paths, start) => {
  const files = await indexFiles(`index_format = "${format}"`);
  expect([...files.keys()]).toEqual(paths);
  expect(files.get(paths.at(-1) ?? "")?.slice(0, start.length)).toBe(start);
});

test("a Fuse index holds the fields that the config asks for", async () => {
  const files = await indexFiles('index_format = "fuse_json"\ninclude_path = true\ntruncate_content_length = 9');
  expect(JSON.parse(files.get("/search_index.en.json") ?? "")).toEqual([
    { url: "https://example.org/", title: "", body: "", path: "/" },
    { url: "https://example.org/dogs/", title: "Dogs", body: "Dogs bark", path: "/dogs/" },
  ]);
});

test("an elasticlunr index weighs a stem by the root of its count, in the title and body together", async () => {
  const files = await indexFiles('index_format = "elasticlunr_json"\ninclude_date = true');
  const { index, documentStore } = JSON.parse(files.get("/search_index.en.json") ?? "");
  const url = "https://example.org/dogs/";
  expect(index.body.root.d.o.g).toEqual({ docs: { [url]: { tf: Math.sqrt(3) } }, df: 1 });
  expect(documentStore.docInfo[url]).toMatchObject({ title: 1, body: 3 });
  expect(documentStore.docs[url].date).toBe("2020-01-02T00:00:00Z");
});

test("indexed text is prose alone, and stays escaped", () => {
  const html = '<p title="a>b">1 &lt; 2,  <b>&eacute;</b></p>\n\n<pre>code</pre><script>x</script><!-- y --><p>end</p>';
  expect(searchableText(html, null)).toBe("1 &lt; 2, é\nend");
});

test.each([
  ["en", "The running-dogs,", ["run", "dog"]],
  ["de", "Die Häuser", ["haus"]],
  ["pt-BR", "os cavalos", ["caval"]],
  ["ja", "東京に行く", ["東京", "に", "行く"]],
  ["ca", "Els cavalls!", ["els", "cavalls"]],
])("in %s, %j is indexed as %j", (lang, text, terms) => {
  const { split, stem } = analyzerFor(lang);
  expect(split(text).map(stem).filter(Boolean)).toEqual(terms);
});
