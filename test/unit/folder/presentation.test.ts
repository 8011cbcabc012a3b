import { expect, test } from "vitest";
import { load, page } from "./load.ts";

test.each([
  ["# One *two* `a_b<c>` [x](y) &amp; {#id}", "One two a_b<c> x &"],
  ["[![Build](b.svg)](ci)\n\nOne\n===", "One"],
  ['<h1 align="center">\n<b>One</b></h1>', "One"],
  ["```sh\n# No\n```\n<!--\n# No\n-->\n# One", "One"],
  ["## One\n\n### Two", "One"],
  ["# C#", "C#"],
  ["## Summary\n\n## Motivation", "a"],
  ["Text\n\n## Part", "a"],
  ["---\ntitle: Own\n---\n# One", "Own"],
  ["---\ntitle: Own\n\nhero:\n  name: x\n", "Own"],
])("%j is called %j", async (text, title) => {
  expect((await load({ "a.md": text })).document("a.md")?.title).toBe(title);
});

test.each(["---\ntitle: A\n\n# Heading\n", "---\ntitle: A\n\nNote: this is text\n"])(
  "%j is not whole",
  async (text) => {
    await expect(load({ "a.md": text })).rejects.toThrow("never closed");
  },
);

test.each([
  [{}, "/g/"],
  [{ "g/index.md": page("draft: true") }, "/g/"],
  [{ "g/index.md": "" }, "/g/README/"],
  [{ "g/index.html": "" }, "/g/README/"],
  [{ "g.md": "" }, "/g/README/"],
])("beside %j, a README is at %s", async (others, path) => {
  expect((await load({ "g/README.md": "", "g/a.md": "", ...others })).document("g/README.md")?.path).toBe(path);
});

test.each([
  [{ "_layouts/page.html": "" }],
  [{ "_layouts/post.html": "", "b.md": page("layout: post") }],
  [{ "list.html": "---\n---\n{{#collections.tags}}{{/collections.tags}}" }],
])("a site with %j keeps its titles, URLs and dates", async (own) => {
  const site = await load({ "README.md": "# One", "2020-01-02-post.md": "", ...own });
  const kept = { title: "README", path: "/README/", date: expect.any(String), parent: "_index.md" };
  expect(site.document("README.md")).toMatchObject(kept);
});

test.each([
  ["/news/asp.net", {}, "/news/asp.net/"],
  ["/why-node.js", { "_layouts/own.html": "" }, "/why-node.js/"],
  ["/text.js", { "_layouts/own.js": "" }, "/text.js"],
])("the permalink %s, with %j, is %s", async (permalink, layouts, path) => {
  const site = await load({ "a.md": page(`permalink: ${permalink}`, "layout: own"), ...layouts });
  expect(site.document("a.md")?.path).toBe(path);
});

test.each([
  ["title: Rust: a tour", { title: "Rust: a tour" }, /not valid YAML/],
  ["title:[Old] news", { title: "[Old] news" }, /not valid YAML/],
  ["title：标题", { title: "标题" }, /not valid YAML/],
  ["title: Fix #12", { title: "Fix" }, /for a comment/],
  ["tags: #a #b", { taxonomies: [] }, /no tags/],
  ["titel: One", { title: "a" }, /does not set the title/],
])("`%s` gives %j and a warning", async (line, fields, cause) => {
  const text = page(line);
  const site = await load({ "a.md": text });
  expect(site.document("a.md")).toMatchObject({ ...fields, body: { offset: text.indexOf("Text") } });
  expect(site.warnings).toMatchObject([{ line: 2, cause: expect.stringMatching(cause) }]);
});

test.each([
  ["a, b", ["a", "b"]],
  ['"a, b"', ["a, b"]],
])("`tags: %s` is %j", async (written, tags) => {
  expect((await load({ "a.md": page(`tags: ${written}`) })).document("a.md")).toMatchObject({
    taxonomies: [["tags", tags]],
  });
});
