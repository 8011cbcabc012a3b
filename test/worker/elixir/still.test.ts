import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { Builder } from "../../../build-index/pipeline/builder.ts";
import { scratchFolder } from "../../support/files.ts";
import { buildProblems, buildSite, type ServedSite, serveSite, writeSite } from "../../support/site.ts";

const CONFIG = `import Config
alias Still.Preprocessor.{AddContent, EEx, Save}
config :still,
  input: Path.join(Path.dirname(__DIR__), "priv/site"),
  url_fingerprinting: true,
  ignore_files: ["drafts"],
  pass_through_copy: [~r/\\.min\\.js$/, "fonts", known: "well-known"],
  preprocessors: %{".txt" => [AddContent, EEx, Save]},
  watchers: [touch: ["ran"]]
`;

const post = (title: string, date: string) =>
  `---\ntitle: ${title}\ndate: ${date}\ntag: [post]\nlayout: _post.slime\n---\nText`;

const INPUT = {
  "_layout.slime":
    '---\ntitle: Site\n---\nhtml\n  title = @title\n  = include @env, "_includes/nav.slime", items: [b: 1, a: 2]\n  = children',
  "_post.slime": "---\nlayout: _layout.slime\n---\nmain = @children",
  "_includes/nav.slime":
    '---\nhandle: @ann\nhome: <%= url_for("index.html") %>\n---\nnav #{@title}#{@handle}#{@home}#{for {k, _} <- @items, do: k}',
  "_includes/mixed.mustache": "{{ word }}",
  "_includes/colour.scss": "$ink: red;",
  "_data/shop/items.exs": 'for n <- 1..3, do: %{name: "item #{n}"}',
  "_console.js": 'console.log("<%= @children %>");',
  "index.slime": `---\nlayout: _layout.slime\n---
= Enum.map get_collections("post"), fn x ->
  = link x[:title], to: x[:permalink]
= for x <- get_collections(@env, "post") do
  i #{x.metadata.date} #{x.output_file}`,
  "links.eex": `<%= link @env, "<b>Out</b>", to: "https://example.org", data: [a: 1] %>
<%= link @env, to: "blog/index.html", class: "c" do %><i><%= @env[:output_file] %></i><% end %>
<%= link_to_css @env, "css/theme.scss", media: "all" %><%= link_to_css "css/plain.css" %><%= link_to_js @env, "app.js" %>\
<%= include(@env, "_includes/mixed.mustache", word: "<") %><%= inspect {@date, @url} %>`,
  "blog/one.md": post("One", "2020-01-01"),
  "blog/two.md": post("Two", "2021-01-01"),
  "blog/hidden.md": "---\ntag: [post]\ndraft: true\n---",
  "log.md": "---\npermalink: log.js\nlayout: _console.js\n---\n# Hi",
  "free.slime":
    "---\ndate: May 5, 2020\nupdated: soon\nlang: pt\ncontent: c\n---\n| #{@date} #{@updated} #{@lang} #{@content}",
  "code.md": "```js\n1\n```",
  "shop.slime":
    "---\npagination:\n  data: Data.global().shop.items\n  size: 2\n---\np #{@pagination.page_nr}/#{length(@pagination.pages)} #{hd(@pagination.items).name}",
  "archive.eex":
    '---\npermalink: past/<%= pagination.page_nr + 1 %>.html\npagination:\n  data: get_collections("post")\n  size: 1\n---\n<%= hd(@pagination.items).metadata.title %>',
  "css/theme.scss": '<%= include(@env, "_includes/colour.scss") %>\na { color: $ink }',
  "css/plain.css": "a {\n  top: 0;\n}\n",
  "app.js": 'fetch("<%= url_for("/shop/1.html") %>")',
  "lib.min.js": "<%= raw %>",
  "robots.txt": "<%= 1 + 1 %>",
  "fonts/a.woff2": "font",
  "me.png": "picture",
  "known/id": "me",
  "drafts/plan.md": "Secret",
  "budget.xlsx": "Secret",
};

const project = (input: Record<string, string>) => ({
  "mix.exs": "",
  "config/config.exs": CONFIG,
  ...Object.fromEntries(Object.entries(input).map(([file, text]) => [`priv/site/${file}`, text])),
});

let site: ServedSite;
beforeAll(async () => {
  site = await serveSite(project(INPUT));
});
afterAll(() => site.close());

const PLAIN_CSS = "/css/plain-d7egt3lLIC7eLZPVCvAFsA==.css";

test.each([
  [
    "/",
    '<html><title>Site</title><nav>@ann/ba</nav><a href="/blog/two.html">Two</a><a href="/blog/one.html">One</a><i>2021-01-01 blog/two.html</i><i>2020-01-01 blog/one.html</i></html>',
  ],
  ["/blog/one.html", "<html><title>One</title><nav>@ann/ba</nav><main><p>Text</p></main></html>"],
  ["/log.js", 'console.log("<h1>Hi</h1>");'],

  ["/code.html", '<pre><code class="js language-js">1\n</code></pre>\n'],
  ["/free.html", "May 5, 2020 soon pt c"],
  ["/shop/2.html", "<p>2/2 item 3</p>"],
  ["/past/3.html", "One"],
  ["/css/theme.css", expect.stringContaining("a{color:red}")],
  [PLAIN_CSS, INPUT["css/plain.css"]],
  ["/app.js", 'fetch("/shop/1.html")'],
  ["/lib.min.js", "<%= raw %>"],
  ["/robots.txt", "2"],
  ["/fonts/a.woff2", "font"],
  ["/well-known/id", "me"],
])("serves %s", async (path, body) => {
  expect(await site.text(path)).toEqual(body);
});

test("helpers have Still's signatures, with and without @env", async () => {
  expect((await site.text("/links.html")).split("\n")).toEqual([
    '<a href="https://example.org" target="_blank" rel="noopener noreferrer" data-a="1"><b>Out</b></a>',
    '<a href="/blog/" class="c"><i>links.html</i></a>',
    '<link rel="stylesheet" href="/css/theme.css" media="all" />',
    `<link rel="stylesheet" href="${PLAIN_CSS}" />`,
    '<script src="/app.js"></script>',
    "&lt;{nil, nil}",
  ]);
});

test("publishes only what Still does, and says what it left", async () => {
  const paths =
    "mix.exs config/config.exs index.slime _layout.slime drafts/plan.html budget.xlsx blog/ past/4.html known/id";
  for (const path of paths.split(" ")) expect([path, (await site.fetch(`/${path}`)).status]).toEqual([path, 404]);
  expect(site.build.warnings.map(({ file, cause }) => `${file}: ${cause}`).sort()).toEqual([
    "config/config.exs: The commands in `watchers` are not run",
    "priv/site/budget.xlsx: As in Still, this file is not published",
  ]);
});

test("a resized picture's former URL leads to the picture", async () => {
  expect((await site.fetch("/me-41840077-400w.png")).headers.get("location")).toBe("/me.png");
});

test("an incremental build equals a clean one", async () => {
  const folder = writeSite(project(INPUT));
  const builder = new Builder({ site: folder, state: scratchFolder() });
  const changes = {
    "blog/one.md": `${post("One", "2020-01-01")} <%= 1 %>`,
    "_data/shop/items.exs": '[%{name: "last"}]',
    "_includes/colour.scss": "$ink: blue;",
    "css/plain.css": "b {}",
  };
  try {
    await builder.build();
    for (const [file, text] of Object.entries(changes)) {
      writeFileSync(join(folder, "priv/site", file), text);
      expect((await builder.build()).id).toEqual((await buildSite(folder)).id);
    }
  } finally {
    await builder.close();
  }
});

test("an include cannot leave the input folder", async () => {
  const problems = await buildProblems(project({ "a.slime": '= include @env, "../../config/config.exs"' }));
  expect(problems).toMatchObject([{ file: "priv/site/a.slime", cause: expect.stringContaining("may not read") }]);
});

test("an input folder serves by itself, below a base path too", async () => {
  const alone = await serveSite(
    { "about.slime": '= link @env, "A", to: "a.svg"', "a.svg": "<svg/>" },
    { baseUrl: "https://example.org/docs" },
  );
  try {
    expect(await alone.text("/docs/about.html")).toBe('<a href="/docs/a.svg">A</a>');
    expect(await alone.text("/docs/a.svg")).toBe("<svg/>");
  } finally {
    await alone.close();
  }
});
