import { beforeAll, describe, expect, test } from "vitest";
import { readFenceOptions } from "../../../worker/core/markdown/fence.ts";
import { type Folder, folderOf, numbered, pagesOf } from "./folder.ts";
import { showPages } from "./pages.ts";

const title = (text: string) => `<p class="admonition-title">${text}</p>`;

const CASES = [
  ["$a*b*c$", "<math><mrow><mi>a</mi><mo>∗</mo><mi>b</mi>"],
  ["\\(x^2\\)", "<math><msup><mi>x</mi>"],
  ["\\\\(r\\_t\\\\)", "<math><msub><mi>r</mi><mi>t</mi>"],
  ["the $n$th, $`x`$", "the <math><mi>n</mi></math>th, <math><mi>x</mi></math>"],
  ["text\n$$\na\n=\nb\n$$", '<p>text</p><span class="math" tabindex="0"><math display="block"'],
  ["```math\nx\n```", '<math display="block"'],
  ["$\\newcommand{\\R}{q}$ $\\R$", "<math><mi>q</mi></math>"],
  ["$5 and $6, $5-$6, $HOME/$USER\n\n\\$x$", "<p>$5 and $6, $5-$6, $HOME/$USER</p><p>$x$</p>"],
  ["file\\(s\\) \\(optional\\)\n\n\\[1\\]", "<p>file(s) (optional)</p><p>[1]</p>"],
  ["$\\nope<$", '<code class="language-math">\\nope&lt;</code>'],
  ["```mermaid\nA-->B\n```", '<pre class="mermaid">A--&gt;B\n</pre><script defer src="/_markup/mermaid.js">'],
  ['!!! note "A *b*"\n    c\n\nd', `<div class="admonition note">${title("A <em>b</em>")}<p>c</p></div><p>d</p>`],
  ["???+ tip\n    c", '<details class="admonition tip" open><summary class="admonition-title">Tip</summary><p>c</p>'],
  ["a\n:::tip[T]\n::: info\n```\n:::\n```\n:::\n:::\nd", "<code>:::\n</code></pre></div></div><p>d</p>"],
  ["> [!faq]- Why?\n> c", '<details class="admonition faq"><summary class="admonition-title">Why?</summary><p>c</p>'],
  ["> [!NOTE]\n> c", '<blockquote class="markdown-alert-note"><p>c</p>'],
  ['=== "A"\n    a\n\n=== "B"\n    b', '<summary>A</summary><p>a</p></details><details name="/p16/#tabs-1"><summary>B'],
  ["::: code-group\n```js [<a>.js]\nx\n```\n:::", 'open><summary>&lt;a&gt;.js</summary><pre><code data-lang="js">'],
  ['```py title="a, b"\nx\n```', '<figcaption>a, b</figcaption><pre><code data-lang="py">'],
  ["(https://a.org/x_(y)_z).", 'href="https://a.org/x_(y)_z">https://a.org/x_(y)_z</a>).'],
  ["*www.a.org*", 'href="http://www.a.org">www.a.org</a></em>'],
  ["me@a.org, git@a.org:x", '<a href="mailto:me@a.org">me@a.org</a>, git@a.org:x'],
  ['<a href="#">https://a.org</a> [www.a.org](#)', '<a href="#">https://a.org</a> <a href="#">www.a.org</a>'],
  ["见https://a.org。好", ">https://a.org</a>。好"],
  [
    "**提示：**请 は**「大」**で **설(c)**을 ~~除。~~后",
    "<strong>提示：</strong>请 は<strong>「大」</strong>で <strong>설(c)</strong>을 <del>除。</del>后",
  ],
  ["一行\n二行\nthree", "<p>一行二行\nthree</p>"],
  ["## What's new", '<h2 id="what-s-new"><span id="whats-new"></span>'],
  ["## 安装\n## 安装", '<h2 id="an-zhuang-1"><span id="安装-1"></span>'],
  ["## v1.2\n## v12", '<h2 id="v1-2">v1.2</h2><h2 id="v12">'],
  ["## [[p0|Sum]]", '<h2 id="p0-sum"><span id="sum"></span>'],
  ["a == b ==c== 2 ^n %%d%%", "<p>a == b ==c== 2 ^n %%d%%</p>"],
];

describe("in a folder site", () => {
  let site: Folder;
  beforeAll(async () => {
    site = await folderOf(pagesOf(CASES));
  });

  test.each(numbered(CASES))("$text", ({ path, expected }) => expect(site.html(path)).toContain(expected));

  test("only the formula that cannot be read gets a warning", () => {
    expect(site.warnings).toMatchObject([{ file: "p9.md", line: 4, cause: expect.stringContaining("\\nope") }]);
  });

  test("only pages with a diagram load the script", () => {
    expect([site.has("/_markup/mermaid.js"), site.html("/p0/").includes("<script")]).toEqual([true, false]);
  });
});

const ALL = "$x$ [[p0]] www.a.org **好：**好\n\n!!! note\n\n```mermaid\n```\n\n```rust,ignore\n```\n\n{{< a >}}";
const AS_TEXT =
  /^<p>\$x\$ \[\[p0\]\] www.a.org \*\*好：\*\*好<\/p>\s*<p>!!! note<\/p>.*"mermaid".*"ignore".*\{\{&lt; a/s;

test("each extension has a setting, and a site without it serves none of its files", async () => {
  const keys = ["math", "mermaid", "admonitions", "wikilinks", "bare_urls", "fence_options", "cjk", "foreign_tags"];
  const site = await folderOf(pagesOf([[ALL]]), keys.map((key) => `${key} = false`).join("\n"));
  expect(site.html("/p0/")).toMatch(AS_TEXT);
  expect([site.has("/_markup/mermaid.js"), site.has("/_markup/temml.css")]).toEqual([false, false]);
});

test("a Zola site has none of them", async () => {
  expect((await showPages([ALL]))(ALL).content).toMatch(AS_TEXT);
});

test.each([
  ["rust,ignore", "rust", []],
  ["no_run", "rust", []],
  ["js {4,6-7}", "js", ["hl_lines=4 6-7"]],
  ["js{1}", "js", ["hl_lines=1"]],
  ["ts:line-numbers", "ts", ["linenos"]],
  ['py linenums="3" hl_lines="1 2"', "py", ["linenos", "linenostart=3", "hl_lines=1 2"]],
  ['go {linenos=table,hl_lines=[2,"4-5"]}', "go", ["linenos", "hl_lines=2 4-5"]],
  ["linenos,rust,hl_lines=2-3 5,name=a b.rs", "rust", ["linenos", "hl_lines=2-3 5", "name=a b.rs"]],
  ["{.python}", "python", []],
])("the fence %s is understood", (info, language, annotations) => {
  expect(readFenceOptions(info)).toEqual({ language, annotations });
});

test.each([
  ["mkdocs", "## A & B\n## A & B", "a-b_1"],
  ["vitepress", "## 1.x", "_1-x"],
])("a heading also has the id that %s gives it", async (tool, text, id) => {
  expect((await folderOf(pagesOf([[text]]), `written_for = "${tool}"`)).html("/p0/")).toContain(`<span id="${id}">`);
});

test("Chinese is read faster by the character than English is by the word", async () => {
  const layout = "{{ page.word_count }} {{ page.reading_time }}";
  const site = await folderOf({ "a.md": "字".repeat(1000), "b.md": "a ".repeat(1000), "_layouts/page.html": layout });
  expect([site.html("/a/"), site.html("/b/")]).toEqual(["1000 2", "1000 5"]);
});

test("a template's Markdown has math, and texts that share a page keep their footnotes apart", async () => {
  const post = "---\ntags: z\n---\na[^1]\n\n[^1]: n";
  const all =
    '---\nlayout: false\n---\n{{{ markdown("$x$") }}}{{#get_collections("z")}}{{{content}}}{{/get_collections}}';
  const site = await folderOf({ "a.md": post, "b.md": post, "all.html": all });
  expect(site.html("/all.html")).toContain("<math><mi>x</mi></math>");
  expect(
    site
      .html("/all.html")
      .match(/(?<=id="|href="#)[^"]*fn[^"]*/g)
      ?.sort(),
  ).toEqual(["a-fn-1", "a-fn-1", "b-fn-1", "b-fn-1"]);
  expect(site.html("/a/")).toContain('<li id="fn-1">');
});
