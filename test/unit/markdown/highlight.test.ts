import { describe, expect, test } from "vitest";
import { Builder } from "../../../build-index/pipeline/builder.ts";
import { openRelease } from "../../../build-index/pipeline/open.ts";
import { scratchFolder } from "../../support/files.ts";
import { buildProblems, buildSite, type Files, writeSite } from "../../support/site.ts";
import { showPages, siteOf } from "./pages.ts";

const GRAMMAR = { name: "Toy", scopeName: "source.toy", patterns: [{ match: "if", name: "keyword.control.toy" }] };

function theme(name: string, keyword: string): string {
  const colors = {
    "editor.foreground": "#111",
    "editor.background": "#eee",
    "editor.lineHighlightBackground": "#ff0",
    "editorLineNumber.foreground": "#888",
  };
  const tokenColors = [
    { scope: "keyword", settings: { foreground: "#000" } },
    { scope: "string keyword.control", settings: { foreground: "#123" } },
    { scope: ["source keyword.control"], settings: { foreground: keyword, fontStyle: "bold" } },
  ];
  return JSON.stringify({ name, colors, tokenColors });
}

const EXTRAS: Files = {
  "toy.json": JSON.stringify(GRAMMAR),
  "day.json": theme("day", "#f00"),
  "night.json": theme("night", "#0f0"),
};
const TOY = "```toy\nif <a>\n```";

function config(keys: string): string {
  return `[markdown.highlighting]\nextra_grammars = ["toy.json"]\nextra_themes = ["day.json", "night.json"]\n${keys}`;
}

async function highlighted(text: string, keys: string): Promise<string> {
  return (await showPages([text], config(keys), EXTRAS))(text).content;
}

describe("as in Zola", () => {
  test.each([
    [
      'theme = "day"',
      'class="giallo" style="color: #111111; background-color: #EEEEEE;"',
      'style="color: #FF0000;font-weight: bold;"',
    ],
    [
      'light_theme = "day"\ndark_theme = "night"',
      'class="giallo" style="color-scheme: light dark; color: light-dark(#111111, #111111); background-color: light-dark(#EEEEEE, #EEEEEE);"',
      'style="color: light-dark(#FF0000, #00FF00);font-weight: bold;"',
    ],
    ['theme = "day"\nstyle = "class"', 'class="giallo z-code"', 'class="z-keyword z-control"'],
  ])("with %j", async (keys, pre, keyword) => {
    const line = `<span class="giallo-l"><span ${keyword}>if</span><span> &lt;a&gt;</span></span>`;
    expect(await highlighted(TOY, keys)).toBe(`<pre ${pre}><code data-lang="Toy">${line}</code></pre>`);
  });

  test.each([
    ['theme = "github-dark"', "<span>[]</span>"],
    ['light_theme = "github-light"\ndark_theme = "github-dark"', "<span>[</span><span>]</span>"],
  ])("with %j, tokens that look alike are %s", async (keys, spans) => {
    expect(await highlighted("```python\n[]\n```", keys)).toContain(spans);
  });

  test("annotations number, mark, hide and name lines", async () => {
    const text = "```text, linenos, linenostart=9, hl_lines=3-2, hide_lines=2, name=a.txt\na\nb\n\n```";
    const number = (value: number): string =>
      `<span aria-hidden="true" class="giallo-ln" style="color: #888888;">${value}</span>`;
    expect(await highlighted(text, 'theme = "day"')).toContain(
      `<code data-lang="plain" data-name="a.txt"><span class="giallo-l">${number(9)}<span>a</span></span>\n` +
        `<span class="giallo-l" style="background-color: #FFFF00;">${number(11)}</span></code>`,
    );
  });

  test("languages go by their aliases, and unknown ones are plain", async () => {
    const text = ["RS", "bash", "cmd", "ron", "nope", ""].map((name) => `\`\`\`${name}\nfn\n\`\`\``).join("\n");
    const html = await highlighted(text, 'theme = "github-dark"');
    expect(html.match(/(?<=data-lang=")\w+/g)).toEqual(["rust", "shellscript", "vb", "plain", "plain", "plain"]);
    expect(html).toContain('<span style="color: #F97583;">fn</span>');
  });

  test("code in Markdown code is coloured too", async () => {
    const html = await highlighted("````md\n```rust\nfn\n```\n````", 'theme = "github-dark"');
    expect(html).toContain('<span style="color: #F97583;">fn</span>');
  });
});

test("annotations stay text", async () => {
  expect(await highlighted('```toy,a>b="><x\n```', 'theme = "day"')).toContain('data-a-b="&quot;&gt;&lt;x"');
});

test("the class style gets a stylesheet for each theme, unless the site has its own", async () => {
  const keys = config('style = "class"\nlight_theme = "day"\ndark_theme = "night"');
  const release = await openRelease(await buildSite(siteOf([], keys, { ...EXTRAS, "static/giallo-dark.css": "own" })));
  const text = (path: string): string => {
    const route = release.route(path);
    return route?.kind === "file" ? Buffer.concat([...release.readFile(route.file)]).toString() : "";
  };
  expect(text("/giallo-light.css")).toContain(".z-code { color: #111111;background-color: #EEEEEE; }");
  expect(text("/giallo-light.css")).toMatch(/\.z-keyword\.z-control \{ color: #FF0000;font-weight: bold; \}\n$/);
  expect(text("/giallo-dark.css")).toBe("own");
});

test("a site from before Zola 0.22 gets the stylesheets that it names, and the usual one", async () => {
  const keys = `[markdown]
highlight_code = true
highlight_theme = "css"
highlight_themes_css = [{ theme = "solarized-light", filename = "syntax.css" }]`;
  const release = await openRelease(await buildSite(siteOf([], keys)));
  expect(["/syntax.css", "/giallo.css"].map((path) => release.route(path)?.kind)).toEqual(["file", "file"]);
});

test("editing a theme changes the pages in the next build", async () => {
  const site = writeSite(siteOf([TOY], config('theme = "day"'), EXTRAS));
  const builder = new Builder({ site, state: scratchFolder() });
  await builder.build();
  writeSite({ "day.json": theme("day", "#00f") }, site);
  const release = await openRelease(await builder.build());
  await builder.close();
  expect(release.render("/p0/", { kind: "page", id: "p0.md" }).body).toContain("#0000FF");
});

test("an unknown language is a warning, or an error on request", async () => {
  const site = (keys: string): Files => siteOf(["a\n```nope\n```"], config(`theme = "day"\n${keys}`), EXTRAS);
  const problem = { file: "content/p0.md", line: 4, cause: expect.stringContaining("`nope`") };
  expect((await buildSite(site(""))).warnings).toMatchObject([problem]);
  expect(await buildProblems(site("error_on_missing_language = true"))).toMatchObject([problem]);
});

test.each([
  ["an unknown theme", 'theme = "dusk"', {}, "no highlighting theme `dusk`"],
  ["a theme that is not JSON", 'theme = "day"', { "day.json": "{" }, "not JSON"],
  [
    "a theme of the wrong shape",
    'theme = "day"',
    { "day.json": '{"name": "day", "tokenColors": 1}' },
    "VS Code's format",
  ],
  ["a grammar with no scope", 'theme = "day"', { "toy.json": '{"name": "toy"}' }, 'no "scopeName"'],
])("%s is reported once", async (_, keys, files, cause) => {
  const problems = await buildProblems(siteOf([TOY, TOY], config(keys), { ...EXTRAS, ...files }));
  expect(problems).toMatchObject([{ cause: expect.stringContaining(cause) }]);
});

test("a grammar of the wrong shape is reported", async () => {
  const files = { ...EXTRAS, "toy.json": JSON.stringify({ ...GRAMMAR, patterns: [null] }) };
  const problems = await buildProblems(siteOf([TOY], config('theme = "day"'), files));
  expect(problems).toMatchObject([
    { file: "content/p0.md", cause: expect.stringContaining("grammar for `Toy` is faulty") },
  ]);
});
