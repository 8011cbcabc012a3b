import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { OutFolder } from "../../../build-index/cli/export/out-folder.ts";
import { writeStaticSite } from "../../../build-index/cli/export/static-site.ts";
import { Builder } from "../../../build-index/pipeline/builder.ts";
import { scratchFolder } from "../../support/files.ts";
import { refusal } from "../../support/loading.ts";
import { buildSite, type Files, serveSite, writeSite } from "../../support/site.ts";

async function serve(files: Files) {
  const site = await serveSite(files, { baseUrl: "" });
  onTestFinished(site.close);
  return site;
}

test("footnotes match in any case, a summary is closed, and a CSV header may start with a blank", async () => {
  const site = await serve({
    "_config.toml": "[markdown]\nexternal_links_no_follow = true",
    "_layouts/page.html": "{{{ page.summary }}}|{{{ content }}}|{{#towns}}{{ city }};{{/towns}}",
    "_data/towns.csv": ",city\na,Oslo\nb,Bergen\n",
    "a.md": "[x](https://example.com) y <!-- more --> z[^Note] and[^NOTE]\n\n[^note]: Kept",
  });
  const [summary, content, towns] = (await site.text("/a/")).split("|");
  expect(summary).toMatch(/^<p>.*<\/p>\n$/s);
  expect(content?.match(/href="#fn-Note">1</g)).toHaveLength(2);
  expect(content).toMatch(/<li id="fn-Note">\n<p>Kept <a href="#fr-Note-1">↩<\/a> <a href="#fr-Note-2">/);
  expect(towns).toBe("Oslo;Bergen;");
});

test("the warning about a missing partial ends with its cure", async () => {
  const site = writeSite({ "_layouts/page.html": "{{> footer}}", "a.md": "" });
  const builder = new Builder({ site, state: scratchFolder() });
  onTestFinished(() => builder.close());
  for (const _ of ["cold", "warm"]) expect((await builder.build()).warnings).toHaveLength(1);
  writeSite({ "_layouts/partials/footer.html": "" }, site);
  expect((await builder.build()).warnings).toEqual([]);
});

test("an export with a name that no file can have writes nothing", async () => {
  const build = await buildSite({ "a.md": `---\ntags: ${"x".repeat(280)}\n---` });
  const [out, receipt] = [scratchFolder(), join(scratchFolder(), "receipt")];
  const problems = await refusal(() => writeStaticSite(build, new OutFolder(out, receipt), undefined));
  expect(problems).toMatchObject([{ cause: expect.stringMatching(/^Cannot export \/tags\/x{40}…\/: /) }]);
  expect([readdirSync(out), existsSync(receipt)]).toEqual([[], false]);
});

test("Markdown that is a template has its own links, summary, words and search text", async () => {
  const site = await serve({
    "_config.toml": 'build_search_index = true\nsearch.index_format = "fuse_json"',
    "_layouts/section.html": "{{#section.pages}}{{{ summary }}}|{{ word_count }}|{{{ content }}}{{/section.pages}}",
    "blog/trip/index.md":
      "---\nengine: tera\nplace: Oslo\n---\nTo {{ place }}\n\n<!-- more -->\n\n![](cover.png) [a](map.pdf)",
    "blog/trip/cover.png": "",
  });
  const [summary, words, content] = (await site.text("/blog/")).split("|");
  expect([summary, words]).toEqual(["<p>To Oslo</p>", "6"]);
  expect(content).toMatch(/src="\/blog\/trip\/cover.png".*href="\/blog\/trip\/map.pdf"/);
  expect(await site.text("/atom.xml")).toContain("&lt;p&gt;To Oslo&lt;/p&gt;</summary>");
  expect(await site.text("/search_index.en.json")).toContain("To Oslo");
});
