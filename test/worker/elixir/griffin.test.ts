import { afterAll, beforeAll, expect, test } from "vitest";
import { buildProblems, type ServedSite, serveSite } from "../../support/site.ts";

const MIX = 'defmodule Films.MixProject do\n  defp deps, do: [{:griffin_ssg, "~> 0.4"}]\nend';

const CONFIG = `import Config
config :logger, level: MyApp.level()
config :films, motto: "Roll it", secret: "hunter2"
config :tailwind, default: [args: ~w(--input=assets/app.css --output=_site/app.css)]
config :griffin_ssg,
  passthrough_copies: ["assets/**/*.{js,png}"],
  ignore: ["src/private"],
  filters: %{shout: &String.upcase/1},
  shortcodes: %{badge: fn text -> "<b>#{text}</b>" end},
  collections: %{
    "genres": %{permalink: "/movie/genres", list_layout: "list", show_layout: "show"},
    year: %{}
  },
  hooks: %{before: [fn {directories, _, _} -> System.cmd("touch", [directories.data]) end]}
import_config "#{Mix.env()}.exs"
`;

const film = (title: string, date: string) =>
  `---\ntitle: ${title}\ndate: ${date}\nlayout: film\ngenres: [western]\nyear: 2015\nslug: data\n---\n"<%= @title %>"`;

const FILES = {
  "mix.exs": MIX,
  "config/config.exs": CONFIG,
  "config/prod.exs": 'import Config\nconfig :films, motto: "Cut"',
  "data/site/metadata.exs": 'name = "Ann"\n%{author: %{name: name}, links: [home: "/"]}',
  "assets/js/app.js": "<%= 1 %>",
  "assets/app.css": "@tailwind base;",
  "_site/app.css": "a{}",
  "_site/old.html": "old",
  "lib/layouts/base.html.eex": "<%= @title %>|<%= @content %>|<%= @partials.footer %>",
  "lib/layouts/film.eex": "---\nlayout: base\nkind: Film\n---\n<%= @kind %> <%= @page.url %> <%= @content %>",
  "lib/layouts/partials/footer.html.eex": "<%= @badge.(@shout.(@metadata.author.name)) %>",
  "lib/layouts/list.eex":
    "<%= for {genre, pages} <- @collection_values do %><%= collection_name %>/<%= genre %> <%= length(pages) %><% end %>",
  "lib/layouts/show.eex":
    "<%= @collection_value %>:<%= for page <- @collection_value_pages do %> <%= page.data.url %><% end %>",
  "src/index.md": "# Home & <b>away</b>",
  "src/films/a.md": film("A", "2020-01-01"),
  "src/films/b.md": film("B", "2021-01-01"),
  "src/all.eex": `---\npermalink: all.json\n---\n<%= Enum.map_join(@list_pages.("films", sort_by: :date), & &1.data.title) %>
<%= Application.get_env(:films, :motto) %> <%= @slugify.("A b") %> <%= Book.all() |> hd() |> Map.get(:title) %>`,
  "src/links.md": "[a](../a.md) [b](#top) ![c](./c.png) https://example.org",
  "src/private/plan.md": "Secret",
  "src/notes.txt": "Not a page",
  "_helpers.ts": 'export const Book = { all: () => [{ title: "Dune" }] };',
};

let site: ServedSite;
beforeAll(async () => {
  site = await serveSite(FILES);
});
afterAll(() => site.close());

test.each([
  ["/films/a/", "A|Film /films/a/ <p>“A”</p>\n|<b>ANN</b>"],
  ["/movie/genres/", "genres/western 2"],
  ["/movie/genres/western/", "western: /films/b/ /films/a/"],
  ["/all.json", "BA\nCut a-b Dune"],
  ["/assets/js/app.js", "<%= 1 %>"],
  ["/app.css", "a{}"],
])("serves %s", async (path, body) => {
  expect(await site.text(path)).toBe(body);
});

test("a page or a collection with no layout gets a plain one", async () => {
  expect(await site.text("/")).toMatch(/<title>Griffin<\/title>.*Home &amp; <b>away/s);
  expect(await site.text("/year/")).toContain('/year/2015/">2015</a>');
  expect(await site.text("/year/2015/")).toContain('<a href="/films/b/">B</a>');
});

test("links in Markdown stay as they are written", async () => {
  const urls = (await site.text("/links/")).match(/(?<=(?:href|src)=")[^"]*"[ >]\w*/g);
  expect(urls).toEqual(['../a.md">a', '#top">b', './c.png" alt', 'https://example.org">https']);
});

test("serves nothing else of the project, and no pages of ours", async () => {
  const paths =
    "mix.exs config/config.exs src/index.md assets/app.css old.html notes.txt private/plan/ films/ tags/ atom.xml";
  for (const path of paths.split(" ")) expect([path, (await site.fetch(`/${path}`)).status]).toEqual([path, 404]);
});

test("hooks in Elixir point to their TypeScript form", () => {
  expect(site.build.warnings).toMatchObject([
    { file: "config/config.exs", line: 14, remedy: expect.stringContaining("_hooks.ts") },
  ]);
});

test.each([
  ["config/config.exs", 'config :griffin_ssg,\n  input: System.cmd("ls", [])', 2, "Write the value itself"],
  ["config/config.exs", 'config :griffin_ssg,\n  input: "../other"', 2, "outside the project"],
  ["config/config.exs", 'config :griffin_ssg,\n  passthrough_copies: ["../*"]', 2, "outside the project"],
  ["data/books.exs", "\nRepo.all(Book)", 2, "data/books.ts"],
  ["src/a.md", "---\ntitle: A\n---\n<%= Book.all() %>", 4, "export const Book = { all("],
])("refuses %s with %j", async (file, text, line, words) => {
  const [problem] = await buildProblems({ "mix.exs": MIX, "src/index.md": "", [file]: text });
  expect(problem).toMatchObject({ file, line });
  expect(`${problem.cause} ${problem.remedy}`).toContain(words);
});
