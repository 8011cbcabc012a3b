import { afterAll, beforeAll, expect, test } from "vitest";
import { inside } from "../../support/markup.ts";
import { type ServedSite, serveSite } from "../../support/site.ts";

const BASE = "https://example.com/docs";

let site: ServedSite;
beforeAll(async () => {
  site = await serveSite("test/fixtures/still", { baseUrl: BASE });
});
afterAll(() => site.close());

test("layouts chain across engines, around a page at its permalink", async () => {
  expect((await site.text("/docs/blog/announcement.html")).replaceAll("\n", "")).toBe(
    "<html><head><title>My blog post</title></head><body><div>" +
      "<h1>My blog post</h1><main><p>This is a blog post.</p></main></div></body></html>",
  );
});

test("a JavaScript layout wraps Markdown", async () => {
  const response = await site.fetch("/docs/index.js");
  expect(response.headers.get("content-type")).toContain("javascript");
  const [, argument = ""] = /^console\.log\((.*)\);$/m.exec(await response.text()) ?? [];
  expect(JSON.parse(argument)).toBe("<p>Some <em>text</em></p>");
});

test("`link` minds the subpath, other hosts and escaping", async () => {
  expect((await site.text("/docs/links.html")).trim().split("\n")).toEqual([
    `<a href="${BASE}/">Home</a>`,
    '<a href="https://example.org" target="_blank" rel="noopener noreferrer">Blog</a>',
    '<a href="https://example.org" target="_self" rel="noopener noreferrer" aria-label="say &quot;hi&quot;">Own</a>',
    `<a href="${BASE}/blog/#top">Folder</a>`,
    `<a href="${BASE}/blog/first/">Source</a>`,
    '<a href="mailto:a@example.org">Mail</a>',
    '<a href="#top" class="x">&lt;b&gt;</a>',
    `<a href="${BASE}/blog/first/">By url</a>`,
  ]);
});

test("`get_collections` lists `tags` and `tag`, and no underscore file", async () => {
  const home = await site.text("/docs/");
  expect(home).toContain(
    `<ul><li><a href="${BASE}/blog/announcement.html">My blog post</a></li>` +
      `<li><a href="${BASE}/blog/first/">Fish &amp; chips</a></li></ul>`,
  );
  expect(inside(home, "none")).toBe("none");
});

test("a custom helper gets copies of its arguments, works as a filter, and is escaped", async () => {
  expect(inside(await site.text("/docs/"), "helpers")).toBe("cba abc Hello, &lt;AL&gt; Hi, &lt;AT&gt;");
});

test("a custom helper can read pages, and return one", async () => {
  expect(inside(await site.text("/docs/"), "pages")).toBe("My blog post | Fish &amp; chips; /docs/blog/first/");
});

test("an included Markdown file is a template, and then Markdown", async () => {
  expect(await site.text("/docs/")).toContain("<p>A <em>note</em> for you.</p>");
});

test("a preprocessor adds a language", async () => {
  expect(await site.text("/docs/loud/")).toContain("<div><p>QUIET WORDS</p></div>");
});

test("`responsive_image` offers four widths, which are served", async () => {
  const html = await site.text("/docs/cover.html");
  expect(html).toContain('class="cover"');
  const sources = [...html.matchAll(/https:\/\/example\.com(\S+) (\d+)w/g)];
  expect(sources.map(([, , width]) => width)).toEqual(["10", "20", "30", "40"]);
  expect((await site.fetch(sources[0]?.[1] ?? "")).status).toBe(200);
});

test.each(["_layout.html", "blog/_unlisted/", "blog/unlisted/", "_helpers.ts", "loud.shout", "links.html.tera"])(
  "%s is not served",
  async (path) => expect((await site.fetch(`/docs/${path}`)).status).toBe(404),
);
