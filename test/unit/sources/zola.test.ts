import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import type { Site } from "../../../build-index/model/site.ts";
import { type Files, writeSite } from "../../support/files.ts";
import { loadSite, refusal, zolaSite } from "../../support/loading.ts";

const page = (matter = ""): string => `+++\n${matter}\n+++\nText\n`;
const find = (site: Site, id: string): unknown => site.documents.find((document) => document.id === id);
const ids = (site: Site): string[] => site.documents.map(({ id }) => id).sort();
const served = (site: Site): Record<string, string> =>
  Object.fromEntries(site.files.map(({ path, file }) => [path, file]));
const FRENCH = "[languages.fr]\n";

describe("a page's place", () => {
  it.each<[string, string, string, object]>([
    ["", "My Blog/Héllo World.md", "", { path: "/My Blog/hello-world/", slug: "hello-world", parent: null }],
    ["", "2021-04-30-post.md", "", { path: "/post/", date: "2021-04-30", parent: "_index.md" }],
    ["", "2021-04-30_post/index.md", "date = 2020-01-01", { path: "/post/", date: "2020-01-01" }],
    ["", "a/b/index.md", 'slug = "C d"', { path: "/a/c-d/", colocatedPath: "a/b/" }],
    ["", "a.md", 'path = "x/y.html"', { path: "/x/y.html/", slug: "a" }],
    ["", "a.md", 'path = "../../x"', { path: "/x/" }],
    ["", "a.md", 'aliases = ["b", "/c.html", "d/index.html"]', { aliases: ["/b/", "/c.html", "/d/"] }],
    ["", "a.md", 'date = "2020-1-2"', { date: "2020-01-02T00:00:00Z" }],
    ["", "a.md", 'date = "2020-01-02 03:04:05"', { date: "2020-01-02T03:04:05" }],
    ["", "a.md", 'date = "2020-01-02 03:04:05 +00:00"', { date: "2020-01-02T03:04:05Z" }],
    ["", "v1.2.md", "", { path: "/v1-2/", lang: "en" }],
    ["slugify.paths_keep_dates = true", "2021-04-30-post.md", "", { path: "/2021-04-30-post/" }],
    ['slugify.paths = "safe"', "Cafe\u0301 #1?.md", "", { id: "Café #1?.md", path: "/Café #1/" }],
    [FRENCH, "a/index.fr.md", "", { path: "/fr/a/", lang: "fr", canonical: "a/index", parent: "_index.fr.md" }],
    [FRENCH, "a.en.md", "", { path: "/a-en/", lang: "en" }],
  ])("with %j, of %s with %j", async (config, name, matter, expected) => {
    const site = await loadSite(zolaSite(config, { [`content/${name}`]: page(matter) }));
    expect(site.documents.find(({ kind }) => kind === "page")).toMatchObject(expected);
  });
});

it("passes page_template down to any depth, and insert_anchor_links to a section's own pages", async () => {
  const site = await loadSite(
    zolaSite("", {
      "templates/post.html": "",
      "templates/page.html": "",
      "content/a/_index.md": page('page_template = "post.html"\ninsert_anchor_links = "left"'),
      "content/a/one/index.md": page(),
      "content/a/b/_index.md": page(),
      "content/a/b/two.md": page(),
      "content/a/c/orphan.md": page(),
    }),
  );
  expect(["a/one/index.md", "a/b/two.md", "a/c/orphan.md"].map((id) => find(site, id))).toMatchObject([
    { template: "post.html", anchorLinks: "left" },
    { template: "post.html", anchorLinks: "none" },
    { template: "page.html", anchorLinks: "none" },
  ]);
});

it("hides drafts, their files and all below a draft section, unless they are asked for", async () => {
  const folder = writeSite(
    zolaSite("", {
      "content/a/index.md": page('draft = "true"'),
      "content/a/photo.jpg": "",
      "content/b/_index.md": page("draft = true"),
      "content/b/c/_index.md": page(),
      "content/b/c/d.md": page(),
      "content/b/c/e.pdf": "",
    }),
  );
  const [live, preview] = [await loadSite(folder), await loadSite(folder, { drafts: true })];
  expect([ids(live), live.files]).toEqual([["_index.md"], []]);
  expect([ids(preview).length, Object.keys(served(preview))]).toEqual([5, ["/a/photo.jpg", "/b/c/e.pdf"]]);
});

it("publishes colocated files under their page, but for ignored and private ones", async () => {
  const others = ["B.png", "a.png", "deep/c.txt", "sheet.xlsx", ".env", "a.png~", "Makefile"].map((name) => [
    `content/p/${name}`,
    "",
  ]);
  const site = await loadSite(
    zolaSite('ignored_content = ["*.{xlsx,ods}", "**/README.md"]', {
      ...Object.fromEntries(others),
      "content/p/index.md": page('slug = "q"'),
      "content/README.md": "No front matter",
      "content/loose/unowned.png": "",
    }),
  );
  expect(find(site, "p/index.md")).toMatchObject({ assets: ["p/a.png", "p/B.png", "p/deep/c.txt"] });
  expect(Object.keys(served(site))).toEqual(["/q/a.png", "/q/B.png", "/q/deep/c.txt"]);
});

it("lays the site over its theme", async () => {
  const theme: Files = {
    "templates/page.html": "theme",
    "templates/tags/list.html": "",
    "static/a.js": "",
    "static/b.js": "",
    "sass/t.scss": "",
  };
  const site = await loadSite(
    zolaSite('theme = "t"\ncompile_sass = true\ntaxonomies = [{ name = "tags" }]\nignored_static = ["*.psd"]', {
      ...Object.fromEntries(Object.entries(theme).map(([name, text]) => [`themes/t/${name}`, text])),
      "templates/page.html": "site",
      "templates/robots.txt": "",
      "static/a.js": "",
      "static/art/x.psd": "",
      "static/.env": "",
      "static/.well-known/security.txt": "",
      "static/demo/index.html": "",
      "static/_redirects": "/a /b",
      "sass/css/site.sass": "",
      "sass/_partials/x.scss": "",
    }),
  );
  const templates = Object.fromEntries(site.templates.map((template) => [template.name, template]));
  expect(templates).toMatchObject({
    "page.html": { text: "site", autoescape: true },
    "t/templates/page.html": { text: "theme" },
    "robots.txt": { autoescape: false },
  });
  expect(site.settings.taxonomies).toMatchObject([
    { listTemplate: "tags/list.html", termTemplate: "__lazuli/taxonomy_single.html" },
  ]);
  expect(served(site)).toEqual({
    "/a.js": "static/a.js",
    "/b.js": "themes/t/static/b.js",
    "/.well-known/security.txt": "static/.well-known/security.txt",
    "/demo/": "static/demo/index.html",
  });
  expect(site.stylesheets.map(({ path }) => path)).toEqual(["/t.css", "/css/site.css"]);
  expect(site.rules.redirects).toHaveLength(1);
});

it("announces a symbolic link that leaves the site, and follows none to a dotfile", async () => {
  const folder = writeSite(zolaSite("", { ".env": "secret", "static/a.txt": "" }));
  symlinkSync(writeSite({ "b.txt": "" }), join(folder, "static/shared"));
  symlinkSync("../.env", join(folder, "static/env.txt"));
  symlinkSync("nowhere", join(folder, "static/broken"));
  const site = await loadSite(folder);
  expect(Object.keys(served(site))).toEqual(["/a.txt", "/shared/b.txt"]);
  expect(site.warnings.map(({ file }) => file)).toEqual(["static/env.txt", "static/shared"]);
});

it("opens loaders and preprocessors to a Zola site", async () => {
  const config = '[lazuli]\npreprocessors.adoc = "a.ts"\n[[lazuli.data]]\ntype = "loader"\npath = "a.ts"\ninto = "n"';
  const site = await loadSite(zolaSite(config, { "a.ts": "export const load = () => 7;", "content/b.adoc": "= B" }));
  expect(site.data([]).get("n")).toBe(7);
  expect(find(site, "b.adoc")).toMatchObject({ path: "/b/", body: { kind: "preprocessed", preprocessor: ".adoc" } });
});

it("takes a YAML number for text as it is written, but under extra for a number", async () => {
  const site = await loadSite(zolaSite("", { "content/a.md": "---\ntitle: 1.10\nextra:\n  v: 1.10\n---\n" }));
  expect(find(site, "a.md")).toMatchObject({ title: "1.10", extra: { map: [["v", 1.1]] } });
  expect(site.warnings).toMatchObject([{ line: 4, cause: "1.10 is read as the number 1.1" }]);
});

it.each<[string, Files, RegExp]>([
  ["an older section key", { "content/_index.md": page("generate_feed = true") }, /older name of `generate_feeds`/],
  ["an unknown section key", { "content/_index.md": page("sortby = 1") }, /`sortby` is not a known key/],
  [
    "a mistyped page key",
    { "content/a.md": page("darft = true"), "content/b.md": page("darft = true") },
    /`darft`.*1 more/,
  ],
  ["an upper-case extension", { "content/a.MD": page() }, /only a file that ends in `.md`/],
  ["an alias that a page hides", { "content/a.md": page(), "content/b.md": page('aliases = ["a"]') }, /has no effect/],
  ["config.feed_filename", { "templates/index.html": "{{ config.feed_filename }}" }, /config.feed_filenames/],
  [
    "config.feed_filename that is tested only after it is used",
    { "templates/index.html": '{% if config.feed_filename == "a" %}{% elif config.feed_filename %}{% endif %}' },
    /config.feed_filenames/,
  ],
])("warns once of %s", async (_, files, cause) => {
  expect((await loadSite(zolaSite("", files))).warnings).toMatchObject([{ cause: expect.stringMatching(cause) }]);
});

it("reports a template's syntax error along with a page's mistake", async () => {
  const files = { "content/a.md": "Only text", "templates/page.html": "{% if %}" };
  expect(await refusal(() => loadSite(zolaSite("", files)))).toMatchObject([
    { file: "content/a.md" },
    { file: "templates/page.html" },
  ]);
});

it("reports all that is wrong at once, each with its line", async () => {
  const problems = await refusal(() =>
    loadSite(
      zolaSite(FRENCH, {
        "content/a.md": page("title = A"),
        "content/b.md": "Only text",
        "content/c.de.md": page(),
        "content/d.md": page('title = "D"\ntemplate = "post.htm"'),
        "content/e.md": page('[taxonomies]\ntags = ["x"]'),
        "content/empty.md": "",
        "templates/post.html": "",
      }),
    ),
  );
  expect(problems).toMatchObject([
    { file: "content/a.md", line: 2 },
    { file: "content/b.md", cause: "The file has no front matter" },
    { file: "content/c.de.md", remedy: expect.stringContaining("[languages.de]") },
    { file: "content/d.md", line: 3, remedy: 'Did you mean "post.html"?' },
    { file: "content/e.md", line: 3, cause: 'The taxonomy "tags" is not declared' },
  ]);
});
