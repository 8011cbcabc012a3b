import { describe, expect, test } from "vitest";
import { load, page } from "./load.ts";

test.each([
  ["index.md", "", "/"],
  ["a/b.md", "", "/a/b/"],
  ["a/b/index.md", "", "/a/b/"],
  ["My notes.MD", "", "/My notes/"],
  ["cafe\u0301.md", "", "/café/"],
  ["2021-04-30-post.md", "", "/2021-04-30-post/"],
  ["404.md", "", "/404.html"],
  ["about.html", "", "/about.html"],
  ["a/index.html", "", "/a/"],
  ["about.html.tera", "", "/about.html"],
  ["about.mustache", "", "/about/"],
  ["feed.json", "", "/feed.json"],
  ["a/b.md", "slug: c", "/a/c/"],
  ["a/b/index.md", "slug: c", "/a/c/"],
  ["a.md", "permalink: x/y", "/x/y/"],
  ["a.md", "permalink: /x/index.html", "/x/"],
  ["a.md", "permalink: index.json", "/index.json"],
  ["a.md", "permalink: v1.0", "/v1.0/"],
  ["a.md", "permalink: ../../up", "/up/"],
  ["a.md", "path: about-docs.rs", "/about-docs.rs/"],
])("%s with `%s` is at %s", async (file, key, path) => {
  expect((await load({ [file]: page(key) })).document(file.normalize("NFC"))?.path).toBe(path);
});

test.each([
  ["blog/2021-04-30-hello_big-World.md", "", { title: "hello big-World", date: "2021-04-30" }],
  ["2021-04-30-trip/index.md", "", { title: "trip", date: "2021-04-30" }],
  ["2021/04/30/post.md", "", { date: "2021-04-30" }],
  ["post.md", "path: 2015/05/15/one", { date: "2015-05-15" }],
  ["2021-04-30-post.md", "date: 1 May 2022", { date: "2022-05-01" }],
  ["a.md", "title: 1984", { title: "1984" }],
  ["a.md", "tags: one", { taxonomies: [["tags", ["one"]]] }],
  ["a.md", "author: {name: Ada}", { authors: [] }],
  ["a.md", "aliases: [b, c.html]", { aliases: ["/b/", "/c.html"] }],
])("%s with `%s` has %j", async (file, key, fields) => {
  expect((await load({ [file]: page(key) })).document(file)).toMatchObject(fields);
});

test("meta files, dotfiles, tooling and what the config names are not content", async () => {
  const hidden = ["_a.md", "_b/c.md", "d/_e.png", ".env", "f/.g/h.md", "node_modules/i.md", "j/node_modules/k.js"];
  const tooling = ["package.json", "package-lock.json", "wrangler.toml", "views/page.html", "code.ts", "facts/a.json"];
  const site = await load({
    ...Object.fromEntries([...hidden, ...tooling].map((file) => [file, "{}"])),
    "_config.yml": "{layouts: views, helpers: code.ts, data: facts}",
    ".well-known/security.txt": "",
  });
  expect(site.documents.map(({ id }) => id)).toEqual(["_index.md"]);
  expect(site.files.map(({ path }) => path)).toEqual(["/.well-known/security.txt"]);
});

describe("listings", () => {
  test("each folder of pages has one, and a folder with only an index is a page of the one above", async () => {
    const site = await load({ "a/b/one.md": "", "a/two/index.md": "", "pictures/x.png": "", "js/app.js": page() });
    expect(site.documents.map(({ id, parent }) => [id, parent])).toEqual([
      ["_index.md", null],
      ["a/_index.md", "_index.md"],
      ["a/b/_index.md", "a/_index.md"],
      ["a/b/one.md", "a/b/_index.md"],
      ["a/two/index.md", "a/_index.md"],
      ["js/app.js", null],
    ]);
    expect(site.document("a/b/_index.md")).toMatchObject({ title: "b", sortBy: "date", paginateBy: null });
  });

  test.each([[{ "a/b.md": page("date: 2020-01-01") }], [{ "a/b.md": "", "_layouts/section.html": "" }]])(
    "that of posts, or in a layout of the site's, has 20 to a page: %j",
    async (files) => {
      expect((await load(files)).document("a/_index.md")).toMatchObject({ sortBy: "date", paginateBy: 20 });
    },
  );

  test("`_index.md` sets a listing up, and the layout of the pages below it", async () => {
    const site = await load({
      "_layouts/post.html": "",
      "a/_index.md": page("sort_by: weight", "paginate_by: 0", "page_layout: post"),
      "a/b/c.md": "",
    });
    expect(site.document("a/_index.md")).toMatchObject({ sortBy: "weight", paginateBy: null });
    expect(site.document("a/b/c.md")?.template).toBe("_layouts/post.html");
  });

  test("an index page with no layout heads the listing, and one with a layout replaces it", async () => {
    const files = { "a/index.md": "", "a/x.md": "", "b/index.md": page("layout: false"), "b/x.md": "" };
    const site = await load(files);
    expect([site.document("a/_index.md")?.file, site.document("a/index.md")?.render]).toEqual(["a/index.md", false]);
    expect([site.document("b/_index.md")?.file, site.document("b/index.md")?.render]).toEqual([null, true]);
  });

  test.each([
    ["2020/01/02/b", {}, "date"],
    ["b", {}, "permalink"],
    ["2020/01/02/b", { "_layouts/section.html": "" }, "permalink"],
  ])(
    "sorted by permalink, with a page at %s and the layouts %j, one is in order of %s",
    async (path, layouts, order) => {
      const site = await load({ "_index.md": page("sort_by: permalink"), "b.md": page(`path: ${path}`), ...layouts });
      expect(site.document("_index.md")).toMatchObject({ sortBy: order });
    },
  );

  test("one in an unknown language is left out with a warning, and replaces no other", async () => {
    const { documents, warnings } = await load({ "_index.md": "", "_index.fr.md": "" });
    expect([documents, warnings]).toMatchObject([[{ file: "_index.md" }], [{ file: "_index.fr.md" }]]);
  });

  test("each language has its own", async () => {
    const site = await load({ "_config.toml": "[languages.fr]", "a/x.md": "", "a/x.fr.md": "", "v1.2.md": "" });
    expect(site.document("a/x.fr.md")).toMatchObject({ path: "/fr/a/x/", parent: "a/_index.fr.md", canonical: "a/x" });
    expect(site.document("v1.2.md")).toMatchObject({ path: "/v1.2/", lang: "en" });
  });
});

describe("files beside a page", () => {
  test("follow it to its permalink", async () => {
    const site = await load({ "trip/index.md": page("path: 2020/trip"), "trip/img/a.png": "" });
    expect(site.files).toEqual(
      ["/trip/img/a.png", "/2020/trip/img/a.png"].map((path) => ({
        path,
        file: "trip/img/a.png",
      })),
    );
  });

  const drafts = {
    "trip/index.md": page("draft: true"),
    "trip/a.png": "",
    "plans/_index.md": page("draft: yes"),
    "plans/b.md": "",
    "plans/c.png": "",
  };

  test("are left out with a draft, as is all below a draft listing", async () => {
    const site = await load(drafts);
    expect([site.documents.map(({ id }) => id), site.files]).toEqual([["_index.md"], []]);
  });

  test("are there when drafts are asked for", async () => {
    const site = await load(drafts, { drafts: true });
    expect(site.files.map(({ path }) => path)).toEqual(["/plans/c.png", "/trip/a.png"]);
    expect(site.document("plans/b.md")?.draft).toBe(true);
  });
});

describe("layouts", () => {
  test.each([
    ["post", "_layouts/post.html"],
    ["post", "_layouts/post.tera"],
    ["post.html", "_layouts/_post.html.tera"],
    ["_post", "_layouts/post.mustache"],
    ["blog/post", "_layouts/_blog/post.html"],
    ["layout", "_layout.js"],
    ["lib/post.html", "_lib/post.html"],
  ])("`layout: %s` finds %s", async (name, file) => {
    const site = await load({ "a.md": page(`layout: ${name}`), "post.md": "", [file]: "" });
    expect(site.document("a.md")?.template).toBe(file);
  });

  test("page.html and section.html replace the built-in ones, for text but not for templates", async () => {
    const site = await load({ "_layouts/page.html": "", "_layouts/section.tera": "", "a.md": "", "b.html": page() });
    expect(site.documents.map(({ template }) => template)).toEqual([
      "_layouts/section.tera",
      "_layouts/page.html",
      null,
    ]);
  });

  test("a site with none uses the built-in ones whatever its pages name, with one warning", async () => {
    const site = await load({ "a.md": page("layout: post"), "b.md": page("template: other.html") });
    expect(site.document("b.md")?.template).toBe("__lazuli/page.html");
    expect(site.warnings).toMatchObject([{ file: "a.md", line: 2 }]);
  });
});

test("a name under `[taxonomies]` needs no declaring", async () => {
  const { settings } = await load({ "a.md": "+++\n[taxonomies]\nseries = ['One']\n+++" });
  expect(settings.taxonomies.map(({ path }) => path)).toEqual(["/tags/", "/series/"]);
});

test("a glob passes over meta files, dotfiles and packages", async () => {
  const files = Object.fromEntries(["a/b.md", "_c/d.md", ".e/f.md", "node_modules/g.md"].map((file) => [file, ""]));
  const site = await load(files, { passthrough: ["**/*.{md,png}", "nothing/*.js"] });
  expect(site.files).toEqual([{ file: "a/b.md", path: "/a/b.md" }]);
});
