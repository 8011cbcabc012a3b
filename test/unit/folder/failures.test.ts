import { expect, test } from "vitest";
import { buildProblems, buildSite, type Files } from "../../support/site.ts";
import { page } from "./load.ts";

const template = (text: string): string => `---\n---\n${text}`;
const LOADER = '[[data]]\ntype = "loader"\npath = "_load.ts"\ninto = "stock"';

test.each<[what: string, files: Files, place: string, cause: string]>([
  [
    "a hook that throws",
    { "_hooks.ts": '\nexport const before = () => {\n  throw new Error("no disk");\n};' },
    "_hooks.ts:3",
    "no disk",
  ],
  [
    "a later hook that rejects in a file that it imports",
    {
      "_hooks.ts": 'import { send } from "./_lib/né.ts";\nexport const after = [() => {}, send];',
      "_lib/né.ts": 'type A = 1;\n\nexport async function send() { await 0; throw new Error("offline"); }',
    },
    "_lib/né.ts:3",
    "`after` hook failed: offline",
  ],
  ["a hook with bad syntax", { "_hooks.ts": "\nexport const before = ) => {};" }, "_hooks.ts:2", "Unexpected"],
  [
    "a loader that throws",
    { "_config.toml": LOADER, "_load.ts": "\nexport const load = () => JSON.parse('{');" },
    "_load.ts:2",
    "JSON",
  ],
  ["a data file that throws as it loads", { "_data/a.ts": "\nthrow new Error('early');" }, "_data/a.ts:2", "early"],
  [
    "a helper that throws",
    { "_helpers.ts": '\nexport const boom = () => { throw new Error("bang"); };', "a.html": template("{{ boom() }}") },
    "_helpers.ts:2",
    "`boom` failed: bang",
  ],
  [
    "an async helper",
    { "_helpers.ts": "export const slow = async () => 1;", "a.html": template("{{ slow() }}") },
    "a.html:3",
    "promise",
  ],
  [
    "a helper that needs Node",
    { "_helpers.ts": '\nexport { readFileSync } from "node:fs";' },
    "_helpers.ts:2",
    "no `node:fs`",
  ],
  [
    "a plugin that throws",
    { "_config.toml": 'plugins = ["_p.ts"]', "_p.ts": "export default (html: string) =>\n  html.repeat(-1);" },
    "_p.ts:2",
    "A plugin failed",
  ],
  [
    "a preprocessor that throws",
    {
      "_config.toml": 'preprocessors = { ".x" = "_x.ts" }',
      "_x.ts": "\nexport default () => { throw new Error('bad'); };",
      "a.x": "",
    },
    "_x.ts:2",
    "a.x failed: bad",
  ],
  [
    "a missing include argument",
    { "_card.html": "---\n@spec:\n  args: [heading]\n---\n", "a.html": template('\n{{ include("card.html") }}') },
    "a.html:4",
    "_card.html needs the argument `heading`",
  ],
  ["a missing include", { "a.html": template('{{ include("gone.html") }}') }, "a.html:3", "no file `gone.html`"],
  [
    "a cycle of includes",
    { "_b.html": '\n{{ include("b.html") }}', "a.html": template('{{ include("b.html") }}') },
    "_b.html:2",
    "deep",
  ],
  [
    "a cycle of layouts",
    { "_layouts/a.html": page("layout: b"), "_layouts/b.html": page("title: B", "layout: a") },
    "_layouts/b.html:3",
    "_layouts/a.html → _layouts/b.html → _layouts/a.html",
  ],
  [
    "a missing layout",
    { "_layouts/post.html": "", "a.md": page("title: A", "layout: pots") },
    "a.md:3",
    "no layout `pots`",
  ],
  [
    "a collection's missing layout",
    { "_layouts/a.html": "", "_config.toml": '[collections.x]\nlist_layout = "b"' },
    "_config.toml:2",
    "no layout `b`",
  ],
  [
    "a mistake in a rendered string",
    { "a.html": page('text: "{{#open}}"').replace("Text", "\n{{ render(text) }}") },
    "a.html:5",
    "never closed",
  ],
  [
    "an include of a dotfile",
    { ".env": "SECRET=1", "a.html": template('{{ include(".env") }}') },
    "a.html:3",
    "may not read .env",
  ],
  [
    "an include of package.json",
    { "package.json": "{}", "a.html": template('{{ include("package.json") }}') },
    "a.html:3",
    "may not read",
  ],
  [
    "data from wrangler's config",
    { "wrangler.toml": "", "a.html": template('{{ get_data("wrangler.toml") }}') },
    "a.html:3",
    "may not read",
  ],
  [
    "loading wrangler's config",
    { "wrangler.toml": "", "a.html": template('{{ load_data(path="wrangler.toml") }}') },
    "a.html:3",
    "secrets",
  ],
  [
    "an included file's missing layout",
    { "_b.html": page("layout: gone"), "a.html": template('{{ include("b") }}') },
    "a.html:3",
    "`gone`",
  ],
  [
    "a cycle of an included file's layouts",
    { "_b.html": page("layout: c"), "_c.html": page("layout: b"), "a.html": template('{{ include("b") }}') },
    "a.html:3",
    "cycle",
  ],
  ["an include from outside the site", { "a.html": template('{{ include("../a.html") }}') }, "a.html:3", "no file"],
  ["a date from a missing file", { "a.html": template('{{ datefrom("gone.md") }}') }, "a.html:3", "no file gone.md"],
  ["a HEEx template", { "a.html": "--- dragon-1.0\ntitle: A\n--- heex\n<%= 1 %>" }, "a.html:3", "`--- heex`"],
  ["a page among the admin routes", { "a.md": page("permalink: /_admin/a/") }, "a.md:2", "admin routes"],
  ["a short fence", { "a.md": "\n--\ndraft: true\n--\nText" }, "a.md:2", "looks like front matter"],
  ["a typographic fence", { "a.md": "—\ndraft: true\n—" }, "a.md:1", "looks like front matter"],
  ["a key on the fence's line", { "a.md": "---draft: true\n---\n" }, "a.md:1", "looks like front matter"],
  ["front matter in JSON", { "a.md": '{\n  "draft": true\n}\n' }, "a.md:1", "looks like front matter"],
  ["Still's backticks", { "a.md": page("permalink: `a.html`") }, "a.md:2", "YAML"],
  [
    "a passthrough that is not there",
    { "_config.toml": '\npassthrough = ["gone"]' },
    "_config.toml:2",
    "does not exist",
  ],
  ["a passthrough of a dotfile", { "_config.toml": 'passthrough = [".env"]', ".env": "" }, "_config.toml:1", "dotfile"],
  [
    "an import without `into`",
    { "_config.toml": '[[data]]\ntype = "collection"\npath = "a"' },
    "_config.toml:2",
    "needs `into`",
  ],
  ["two pages with one URL", { "a.md": "", "b.md": page("permalink: a") }, "b.md:1", "a.md"],
])("%s fails the build at its line", async (_what, files, place, cause) => {
  const problems = await buildProblems(files);
  expect(problems.map(({ file, line }) => `${file}:${line}`)).toContain(place);
  expect(problems[0]?.cause).toContain(cause);
});

test("a missing partial is empty, as Mustache's standard says, and gets a warning", async () => {
  const { warnings } = await buildSite({ "a.html": template("{{> haeder}}") });
  expect(warnings).toMatchObject([{ file: "a.html", line: 3, cause: expect.stringContaining("`haeder`") }]);
});

test("columns with one header get a warning", async () => {
  const { warnings } = await buildSite({ "_data/a.csv": "x,y,x\n1,2,3" });
  expect(warnings).toMatchObject([{ file: "_data/a.csv", cause: expect.stringContaining('"x"') }]);
});

test("every broken file is reported at once", async () => {
  const problems = await buildProblems({
    "_data/a.json": "{",
    "_data/b.json": "1",
    "_data/b.yml": "2",
    "_layouts/page.html": "",
    "2021-02-30-c.md": "",
    "d.md": page("date: soon"),
    "e.md": page("layout: gone"),
    "f.md": "",
    "f/index.html": "",
    "g.md": "",
    "h.md": page("permalink: g"),
    "i.html": template("{{#open}}"),
  });
  expect(problems.map(({ file }) => file)).toEqual([
    "2021-02-30-c.md",
    "_data/a.json",
    "_data/b.yml",
    "d.md",
    "e.md",
    "f/index.html",
    "h.md",
    "i.html",
  ]);
});
