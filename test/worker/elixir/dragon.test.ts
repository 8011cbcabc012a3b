import { afterAll, beforeAll, expect, test } from "vitest";
import { buildProblems, buildSite, type ServedSite, serveSite } from "../../support/site.ts";

const template = (header: string, body: string, language = "eex") =>
  `--- dragon-1.0\n${header}\n--- ${language}\n${body}`;

const CONFIG = `version: 1.0
build: public
imports: [Enum]
data:
  - { type: collection, path: posts, into: posts }
  - { type: file, path: _data, into: my }
  - { type: loader, path: _loader/stars.ex, into: stars }
`;

const post = template("@spec:\n  layout: post.html\nlayout: jekyll\nslug: data", '*<%= date @page.date, "%Y" %>*');

const FILES = {
  "_dragon.yml": CONFIG,
  "_data/top-bar.yml": "siteName: Lair",
  "_loader/stars.ex": "defmodule Stars do\nend",
  "_loader/stars.ts": "export const load = () => 5;",
  "_lib/layout/post.html": template(
    "",
    "<%= @page.content %><%= canonical_path() %> <%= in_collection(:posts, in_collection(:posts), :prev)[:dst] %>",
  ),
  "_lib/_card.html": "<%= @page.word %> <%= @page.title %>",
  "_lib/other.html": template("", "{{ page.title }}", "tera"),
  "index.html": template(
    'title: Home\nhello: "<%= @stars %> stars"',
    `<%= include "lib/card.html", word: "Hi" %>|<%= include "/lib/other.html" %>|<%= eex @page.hello %>|<%= @page.path %>
<%= @my.data.top_bar.site_name %> <%= @my[:nope][:deeper] %><%= map_join(@posts, " ", & &1.dst) %> <%= jsonify %{a: [1]} %>`,
  ),
  "posts/2023-04-04-a.md": post,
  "posts/2024-04-04-b.md": post,
  "about.md": template("@spec:\n  output: folder/index", "About"),
  "old.html": template('redirect_to: "https://example.org/<%= @stars %>"', ""),
  "README.md": "# Plain",
  "public/index.html": "Built earlier",
};

let site: ServedSite;
beforeAll(async () => {
  site = await serveSite(FILES);
});
afterAll(() => site.close());

test.each([
  ["/", 'Hi Home|Home|5 stars|index.html\nLair /posts/2024-04-04-b.html /posts/2023-04-04-a.html {"a":[1]}'],
  ["/posts/2024-04-04-b.html", "<p><em>2024</em></p>\n/posts/2024-04-04-b.html /posts/2023-04-04-a.html"],
  ["/about/", "<p>About</p>\n"],
  ["/README.md", "# Plain"],
])("serves %s", async (path, body) => {
  expect(await site.text(path)).toBe(body);
});

test("redirects, and has no listings, earlier output or warnings", async () => {
  expect((await site.fetch("/old.html")).headers.get("location")).toBe("https://example.org/5");
  for (const path of ["/posts/", "/public/"]) expect((await site.fetch(path)).status).toBe(404);
  expect(site.build.warnings).toEqual([]);
});

test("a loader in Elixir points to its TypeScript form", async () => {
  const { "_loader/stars.ts": _, ...files } = FILES;
  expect(await buildProblems(files)).toMatchObject([
    { file: "_dragon.yml", remedy: expect.stringContaining("_loader/stars.ts: export function load") },
  ]);
});

test("a ported site keeps its URLs, and can mix in EEx and Slime", async () => {
  const ported = await serveSite({
    "_dragon.yml": "version: 1.0",
    "_layouts/page.slime": "main = @content",
    "_old/a.md": template("", "<%= 1 %>"),
    "_old/b.md": template("", "<%= 1 %>"),
    "a.md": template("title: A", "{{ title }}", "mustache"),
    "b.md": template("title: B", '{{ include("_part.eex") }}', "tera"),
    "c.md": template("title: C", "<%= @title %>"),
    "_part.eex": '<%= link to: "/a/" do %><b><%= @title %></b><% end %>',
  });
  try {
    expect(await ported.text("/a/")).toBe("<main><p>A</p>\n</main>");
    expect(await ported.text("/b/")).toContain('/a/"><b>B</b></a>');
    expect(await ported.text("/c/")).toContain("<p>C</p>");
  } finally {
    await ported.close();
  }
});

test.each([
  [{ "a.html.heex": "" }, "a.html.heex"],
  [{ "a.md": "Hi\n<%= @name %>", "b.md": "`<%= a %>`\n\n```\n<%= b %>\n```" }, "a.md:2"],
  [{ "a.html": "<script><%= a %></script>\n<%= @name %>" }, "a.html:2"],
  [{ "a.md": "", "_layouts/page.html": "<%= @content %>" }, "_layouts/page.html:1"],
  [{ "config.toml": 'base_url = "/"', "content/_index.md": "+++\n+++", "static/a.slime": "p" }, "static/a.slime"],
])("warns of the template that %j would serve raw", async (files, where) => {
  const { warnings } = await buildSite(files);
  const raw = warnings.filter(({ cause }) => cause.includes("served as it is written"));
  expect(raw.map(({ file, line }) => (line ? `${file}:${line}` : file))).toEqual([where]);
});

test("any other Mix project keeps its code to itself", async () => {
  const other = await serveSite({
    "mix.exs": "",
    "config/config.exs": "",
    "lib/a.ex": "",
    "deps/b/c.md": "",
    "a.md": "A",
  });
  try {
    const paths = ["/mix.exs", "/config/config.exs", "/lib/a.ex", "/deps/b/c/", "/a/"];
    const statuses = await Promise.all(paths.map(async (path) => (await other.fetch(path)).status));
    expect(statuses).toEqual([404, 404, 404, 404, 200]);
  } finally {
    await other.close();
  }
});
