import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { buildSiteGraph } from "../../../build-index/model/site-graph.ts";
import { unpack } from "../../../worker/core/templates/packed.ts";
import { type Files, writeSite } from "../../support/files.ts";
import { loadSite } from "../../support/loading.ts";
import { page } from "./load.ts";

/** What a visitor would find of a project, when the user names one of its folders. */
async function open(files: Files, folder = "") {
  const site = await loadSite(join(writeSite(files), folder));
  const content = site.contentAt(Date.now());
  const { routes, lists } = buildSiteGraph(site, content.documents, (warning) => site.warnings.push(warning));
  const outline = (entries = []) =>
    entries.map(({ title, children }) => (children ? `${title} (${outline(children)})` : title)).join(", ");
  return {
    warnings: site.warnings.map(({ cause }) => cause),
    title: (unpack(site.settings.languages[0].config) as Map<string, string>).get("title"),
    menu: outline(lists.get("menu:en")),
    pages: [...routes].flatMap(([path, { kind }]) => (kind === "page" ? path : [])).sort(),
    files: content.files.map(({ path }) => path).sort(),
    leadsTo: (path: string) => (routes.get(path) as { to?: string })?.to,
  };
}

describe("Jekyll", () => {
  const files = {
    "_config.yml": "title: Mine\nmarkdown: kramdown\nexclude: [notes]\ncollections: {guides: {output: true}, crew: {}}",
    Gemfile: "",
    "_layouts/post.html": "{% include head.html %}{{ content }}",
    "_posts/2020-01-02-one.md": page("layout: post", "categories: a b"),
    "_posts/2020-01-03-two.html": page("permalink: /:year/:title/"),
    "_posts/2999-01-01-later.md": page(),
    "_posts/undated.md": page(),
    "_drafts/secret.md": page(),
    "_guides/start.md": page(),
    "_crew/ada.md": page(),
    "notes/private.md": "",
    "index.html": "---\n---\n{% for post in site.posts %}{% endfor %}",
    "css/main.scss": "---\n---\n@import 'minima';",
    "404.html": page("permalink: /404"),
    "key.txt": "-----BEGIN",
    "about.md": page("title: About"),
  };

  test("has its posts at their permalinks, and nothing that Jekyll leaves out", async () => {
    const site = await open(files);
    expect(site).toMatchObject({
      title: "Mine",
      pages: ["/2020/two/", "/404.html", "/a/b/2020/01/02/one.html", "/about/", "/guides/start/"],
      files: ["/key.txt"],
      warnings: [expect.stringMatching(/a Jekyll site.*not published: Gemfile, _config\.yml/)],
    });
    expect(site.leadsTo("/about.html")).toBe("/about/");
  });

  test("takes a _config.toml as ours", async () => {
    expect((await open({ ...files, "_config.toml": 'title = "Ours"' })).title).toBe("Ours");
  });

  test.each([
    [{ "_layouts/page.html": "{{{ content }}}" }],
    [{ "_config.yml": "data: [{type: collection, path: _posts, into: posts}]" }],
  ])("is not taken for a folder site with %j, whose _posts stay unpublished", async (own) => {
    expect(await open({ "_posts/2020-01-02-one.md": "", ...own })).toMatchObject({ pages: [], warnings: [] });
  });
});

const PROJECTS = [
  {
    name: "Hugo",
    content: "content",
    files: {
      "config.toml": 'baseURL = "/"\ntitle = "Mine"\n[permalinks]\npost = "/p/:year/:slug/"',
      "layouts/single.html": "{{ .Content }}",
      "static/logo.png": "",
      "content/post/a.md": page("title: First Post", "date: 2020-01-02", "layout: wide"),
      "content/me.md": page("title: Me", "date: 2020-01-01", "menu: main", "url: /who/"),
      "content/part/index.md": page("headless: true"),
    },
    pages: ["/p/2020/first-post/", "/who/"],
    menu: "Post, Me",
    moved: ["/post/a/", "/p/2020/first-post/"],
  },
  {
    name: "Eleventy",
    content: "src",
    files: {
      ".eleventy.js":
        'module.exports = (c) => { c.addPassthroughCopy({ "public": "/" }); return { dir: { input: "src" } } }',
      "public/logo.png": "",
      "src/_data/site.json": '{"title": "Mine"}',
      "src/index.njk": "---\n---\n{% for %}",
      "src/a/a.md": page("date: Last Modified", "layout: base.njk"),
      "src/none.md": page("permalink: false"),
    },
    pages: ["/a/"],
    menu: "A",
    moved: ["/a/a/", "/a/"],
  },
  {
    name: "MkDocs",
    content: "docs",
    files: {
      "mkdocs.yml":
        "site_name: Mine\nx: !!python/name:a.b\ntheme: {custom_dir: docs/own}\ndraft_docs: soon.md\nnav:\n- z.md\n- Part:\n  - Bee: in/b.md\n  - gone.md\n- Code: https://example.org",
      "setup.py": "",
      "docs/logo.png": "",
      "docs/own/main.html": "",
      "docs/soon.md": "",
      "docs/z.md": "# Zed",
      "docs/in/b.md": "",
      "docs/rest.md": "",
    },
    pages: ["/in/b/", "/rest/", "/z/"],
    menu: "Zed, Part (Bee), Code, Rest",
    moved: ["/in/", "/in/b/"],
  },
  {
    name: "mdBook",
    content: "src",
    files: {
      "book.toml": '[book]\ntitle = "Mine"\n[output.html.redirect]\n"/old.html" = "z.html"',
      "src/logo.png": "",
      "src/SUMMARY.md": "# Summary\n\n[Zed](z.md)\n\n# Part\n\n- [`B`](./b.md)\n  - [A](a%20a.md)\n- [Draft]()",
      "src/z.md": "",
      "src/b.md": "",
      "src/a a.md": "",
    },
    pages: ["/a a/", "/b/", "/z/"],
    menu: "Zed, Part (B (A))",
    moved: ["/old.html", "/z/"],
  },
  {
    name: "VitePress",
    content: "docs",
    files: {
      "docs/.vitepress/config.ts": `export default { themeConfig: { sidebar: { '/g/': { base: '/g/', items: guide() } } },
        title: 'Mine' } // title: 'No'
        function guide() { return [{ text: 'It\\'s Z', link: 'z' }, { text: "A", link: 'a.html' },] }`,
      "docs/public/logo.png": "",
      "docs/Demo.vue": "",
      "docs/g/a.md": "",
      "docs/g/z.md": "",
    },
    pages: ["/g/a/", "/g/z/"],
    menu: "G (It's Z, A)",
    moved: ["/g/a.html", "/g/a/"],
  },
];

describe.each(PROJECTS)("$name", ({ name, content, files, pages, menu, moved: [from, to] }) => {
  test.each(["", content])("is recognised from the folder '%s'", async (folder) => {
    const site = await open(files, folder);
    const warnings = [expect.stringContaining(name)];
    expect(site).toMatchObject({ title: "Mine", pages, menu, files: ["/logo.png"], warnings });
    expect(site.leadsTo(from)).toBe(to);
  });
});

test.each(["", "content"])(
  "Hugo's assets are served only for published pages, from the folder '%s'",
  async (folder) => {
    const files = {
      "hugo.toml": "",
      "content/a.md": '![](img/one.png) {{< figure src="/two.svg" >}}',
      "content/draft.md": "---\ndraft: true\n---\n![](secret.png)",
      "content/later.md": "---\ndate: 2999-01-01\n---\n![](/secret.png)",
      ...Object.fromEntries(["img/one.png", "two.svg", "secret.png"].map((name) => [`assets/${name}`, ""])),
    };
    expect((await open(files, folder)).files).toEqual(["/a/img/one.png", "/two.svg"]);
  },
);

test("Docusaurus has its docs, its blog and its sidebars", async () => {
  const files = {
    "docusaurus.config.js": "const config = { title: 'Mine', themeConfig: { navbar: { title: 'No' } } };",
    "sidebars.js": "const s = { main: ['hi', { type: 'autogenerated', dirName: '.' }] };\nexport default s;",
    "README.md": "",
    "src/components/Box.js": "",
    "docs/zed.mdx": "---\nid: hi\n---\nimport A from './a';\n\n# Hello",
    "docs/01-part/_category_.json": '{"label": "The part", "position": 1}',
    "docs/01-part/a.md": page("sidebar_position: 2"),
    "docs/01-part/b.md": page("sidebar_position: 1.5", "sidebar_label: Bee", "slug: /bee"),
    "blog/2020-01-02-news.md": "",
  };
  expect(await open(files)).toMatchObject({
    title: "Mine",
    pages: ["/blog/2020/01/02/news/", "/docs/bee/", "/docs/hi/", "/docs/part/a/"],
    menu: "Hello, The part (Bee, A), Blog",
    files: [],
  });
  expect(await open(files, "docs")).toMatchObject({
    pages: ["/bee/", "/hi/", "/part/a/"],
    menu: "Hello, The part (Bee, A)",
  });
});

test.each([[{ ".obsidian/app.json": "{}" }], [{}]])("a vault's aliases are no URLs, with %j", async (settings) => {
  const note = "---\naliases: [Same]\n---\n[[Home]]";
  const site = await open({ ...settings, "Home.md": "Hi", "a-b.md": note, "c.md": `${note}\n\n# Part` });
  expect(site).toMatchObject({ pages: ["/a-b/", "/c/"], menu: "Home, a-b, c" });
  expect([site.leadsTo("/Same/"), site.leadsTo("/Home/")]).toEqual([undefined, "/"]);
});

test("a chapter that names a folder gets the pages in it", async () => {
  const files = {
    "mkdocs.yml": "nav: [{Guide: g/}, a.md]",
    "docs/a.md": "",
    "docs/g/README.md": "",
    "docs/g/b.md": "",
  };
  expect((await open(files)).menu).toBe("Guide (B), A");
});

test("a folder beside a project's content is a plain one", async () => {
  const site = await open({ "mkdocs.yml": "site_name: Mine", "docs/a.md": "", "notes/b.md": "" }, "notes");
  expect(site).toMatchObject({ title: "notes", warnings: [] });
});
