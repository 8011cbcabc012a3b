/** Every expected value here is what Zola 0.22 writes. */

import { beforeAll, describe, expect, test } from "vitest";
import { bodiesOf, type Case, type ShownPage, showPages } from "./pages.ts";

const NOTE = '<sup class="footnote-reference"><a href="#n">1</a></sup>';
const NOTE_START = '<div class="footnote-definition" id="n"><sup class="footnote-definition-label">1</sup>\n';

const DEFAULT: Case[] = [
  ["one or two tildes strike", "~a~ ~~b~~ c~d~e ~~~f~~~", "<p><del>a</del> <del>b</del> c~d~e ~~~f~~~</p>\n"],
  ["a bare URL is text", "https://a.org www.a.org a@b.org", "<p>https://a.org www.a.org a@b.org</p>\n"],
  ["quotes and emoji names stay as typed", `"a" -- :smile:`, `<p>"a" -- :smile:</p>\n`],
  ["tabs may part a link's definition", '[a]\n\n[a]:\t/b\t"c"\t\n', '<p><a href="/b" title="c">a</a></p>\n'],
  ["entities are decoded", "&copy; &#35; &amp; &nope;", "<p>© # &amp; &amp;nope;</p>\n"],
  [
    "a table has aligned cells, and its rows may be indented",
    "a | b\n:-: | --:\n     1 | `x\\|y`\n",
    '<table><thead><tr><th style="text-align: center">a</th><th style="text-align: right">b</th></tr></thead><tbody>\n' +
      '<tr><td style="text-align: center">1</td><td style="text-align: right"><code>x|y</code></td></tr>\n</tbody></table>\n',
  ],
  ["a table without a leading bar does not end a paragraph", "p\na | b\n--|--\n", "<p>p\na | b\n--|--</p>\n"],
  [
    "tasks get boxes",
    "- [x] a\n- [ ] b\n",
    '<ul>\n<li><input disabled="" type="checkbox" checked=""/>\na</li>\n<li><input disabled="" type="checkbox"/>\nb</li>\n</ul>\n',
  ],
  [
    "code in a list keeps its tabs",
    "- a\n  ```make\n  all:\n  \tcc\n  ```\n",
    '<ul>\n<li>a<pre><code data-lang="make">all:\n\tcc\n</code></pre>\n</li>\n</ul>\n',
  ],
  [
    "an unclosed fence keeps its blank lines",
    "- ```\n  a\n\nb\n",
    "<ul>\n<li><pre><code>a\n\n</code></pre>\n</li>\n</ul>\n<p>b</p>\n",
  ],
  [
    "the last bare word of a fence is its language",
    "```rust,ignore\n<a>\n```\n",
    '<pre><code data-lang="ignore">&lt;a&gt;\n</code></pre>\n',
  ],
  ["a fence with a tab after it closes nothing", "```\na\n```\t\nb\n```\n", "<pre><code>a\n```\t\nb\n</code></pre>\n"],
  ["a lazy line continues a quotation", "> a\nb\n> c\n", "<blockquote>\n<p>a\nb\nc</p>\n</blockquote>\n"],
  [
    "a lazy line does not continue code",
    "> ```\n> a\nb\n",
    "<blockquote>\n<pre><code>a\n</code></pre>\n</blockquote>\n<p>b</p>\n",
  ],
  [
    "a loose task has its box in its paragraph",
    "- [ ] a\n\n  b\n",
    '<ul>\n<li>\n<p><input disabled="" type="checkbox"/>\na</p>\n<p>b</p>\n</li>\n</ul>\n',
  ],
  ["a lone tag right below a definition is a paragraph", "[a]: /b\n<img>\n", "<p><img></p>\n"],
  ["`meta` does not end a paragraph", "a\n<meta b>\n", "<p>a\n<meta b></p>\n"],
  ["indentation after a definition is an empty paragraph", "[a]: /b\n    \n", "<p></p>\n"],
  [
    "a footnote stays in place",
    "a[^n]\n[^n]: b\n\n    c\n\nd\n",
    `<p>a${NOTE}</p>\n${NOTE_START}<p>b</p>\n<p>c</p>\n</div>\n<p>d</p>\n`,
  ],
  ["a footnote ends a list", "- a[^n]\n[^n]: b\n", `<ul>\n<li>a${NOTE}</li>\n</ul>\n${NOTE_START}<p>b</p>\n</div>\n`],
  ["a reference to no footnote is text", "a[^m]", "<p>a[^m]</p>\n"],
  ["a heading takes an id and classes", "## a *b* {#c .d .e f=g}", '<h2 id="c" class="d e">a <em>b</em></h2>\n'],
  [
    "ids are unique, and written ones are kept",
    "# a\n# a\n# b {#a-1}",
    '<h1 id="a">a</h1>\n<h1 id="a-2">a</h1>\n<h1 id="a-1">b</h1>\n',
  ],
  ["alerts and definitions are off", "> [!NOTE]\n> a\n: b\n", "<blockquote>\n<p>[!NOTE]\na\n: b</p>\n</blockquote>\n"],
  [
    "a link to another site is external",
    "[a](https://a.org/é 't')",
    '<p><a rel="external" title="t" href="https://a.org/%C3%A9">a</a></p>\n',
  ],
  [
    "relative links start from the page",
    "[a](b.pdf) ![c *d*](./e.png) [f](../g) [h](/i) <j@k.org>",
    '<p><a href="HERE/b.pdf">a</a> <img src="HERE/./e.png" alt="c d" /> <a href="../g">f</a> <a href="/i">h</a> <a href="mailto:j@k.org">j@k.org</a></p>\n',
  ],
];

const OPTIONS = `[markdown]
smart_punctuation = true
render_emoji = true
definition_list = true
bottom_footnotes = true
github_alerts = true
lazy_async_image = true
external_links_target_blank = true
external_links_no_follow = true
external_links_no_referrer = true
external_links_class = "out"`;

const WITH_OPTIONS: Case[] = [
  ["quotes curl", `"a" 'b' it's '90s [c]'s \\"d`, `<p>“a” ‘b’ it’s ’90s [c]’s "d</p>\n`],
  ["dashes and dots join, outside code", "a--b---c-----d... `--`", "<p>a–b—c—–d… <code>--</code></p>\n"],
  [
    "emoji names are replaced",
    ":tada: :+1: :nope: :constructor: `:tada:`",
    "<p>🎉 👍 :nope: :constructor: <code>:tada:</code></p>\n",
  ],
  ["an alert has a class", "> [!tip]\n> a\n", '<blockquote class="markdown-alert-tip">\n<p>a</p>\n</blockquote>\n'],
  ["an unknown alert is text", "> [!HINT]\n> a\n", "<blockquote>\n<p>[!HINT]\na</p>\n</blockquote>\n"],
  [
    "definitions make a list",
    "a\n: b\n: c\n\nd\n: e\n\nf\n",
    "<dl>\n<dt>a</dt>\n<dd>b</dd>\n<dd>c</dd>\n<dt>d</dt>\n<dd>e</dd>\n</dl>\n<p>f</p>\n",
  ],
  ["a blank line makes it loose", "a\n\n: b\n\n  c\n", "<dl>\n<dt>a</dt>\n<dd>\n<p>b</p>\n<p>c</p>\n</dd>\n</dl>\n"],
  ["images are lazy", "![a](/b.png)", '<p><img src="/b.png" alt="a" loading="lazy" decoding="async" /></p>\n'],
  [
    "a lazy image keeps the tags of its description, and its title is encoded",
    '![a *b*](/c.png "d e")',
    '<p><img src="/c.png" alt="a &lt;em&gt;b&lt;/em&gt;" title="d%20e" loading="lazy" decoding="async" /></p>\n',
  ],
  [
    "after a lazy image, only code counts towards a heading's id",
    "# a ![b](/c.png) d\n# e `f`\n# g",
    '<h1 id="a">a <img src="/c.png" alt="b" loading="lazy" decoding="async" /> d</h1>\n' +
      '<h1 id="f">e <code>f</code></h1>\n<h1 id="">g</h1>\n',
  ],
  [
    "external links get every attribute",
    "<https://a.org>",
    '<p><a class="out" rel="noopener nofollow noreferrer external" target="_blank" href="https://a.org">https://a.org</a></p>\n',
  ],
  [
    "footnotes go to the bottom, and link back",
    "[^unused]: u\n[^n]: b\n\na[^n][^n]\n",
    '<p>a<sup class="footnote-reference" id="fr-n-1"><a href="#fn-n">1</a></sup>' +
      '<sup class="footnote-reference" id="fr-n-2"><a href="#fn-n">1</a></sup></p>\n' +
      '<section class="footnotes">\n<ol class="footnotes-list">\n<li id="fn-n">\n' +
      '<p>b <a href="#fr-n-1">↩</a> <a href="#fr-n-2">↩2</a></p>\n</li>\n</ol>\n</section>\n',
  ],
];

const SUMMARIES: Case[] = [
  ["between blocks", "a\n\n<!-- more -->\n\nb", "<p>a</p>"],
  ["in any spelling, and only once", "a\n\n<!--MORE-->\nb\n\n<!-- more -->", "<p>a</p>"],
  [
    "inside open elements",
    "> - *a <!-- more --> b*",
    "<blockquote>\n<ul>\n<li><em>a&hellip;\n</em></li>\n</ul>\n</blockquote>\n",
  ],
  ["without footnote references", "a[^n]\n\n<!-- more -->\n\n[^n]: b", "<p>a</p>"],
  [
    "unmarked after an external link",
    "<https://a.org> <!-- more --> b",
    '<p><a rel="external" href="https://a.org">https://a.org</a>',
  ],
];

const WORDS: [text: string, words: number][] = [
  ["it's 3.14, e.g. co-op a:b _ foo_bar", 7],
  ["a\n```\nb c\n```\n[d](https://e.org/f)", 5],
  ["日本語のテキスト 한국어 हिन्दी 👍🏽", 7],
  ["ภาษาไทย", 7],
];

describe.each([
  ["by default", DEFAULT, "", "content"],
  ["with every option", WITH_OPTIONS, OPTIONS, "content"],
  ["a summary ends", SUMMARIES, "", "summary"],
] as const)("%s", (_, cases, config, field) => {
  let show: (body: string) => ShownPage;
  beforeAll(async () => {
    show = await showPages(bodiesOf(cases), config);
  });
  test.each(cases)("%s", (_, markdown, expected) => expect(show(markdown)[field]).toBe(expected));
});

test("words are Unicode's, outside code fences", async () => {
  const show = await showPages(WORDS.map(([text]) => text));
  expect(WORDS.map(([text]) => [text, show(text).words])).toEqual(WORDS);
});

test("the table of contents nests by level, and has the headings' plain text", async () => {
  const text = "## a `b`\n#### c\n### *d* &amp;\n# e";
  const outline = ({ title, children }: ShownPage["toc"][number]): unknown[] => [title, ...children.map(outline)];
  expect((await showPages([text]))(text).toc.map(outline)).toEqual([["a b", ["c"], ["d &"]], ["e"]]);
});

test.each([
  ["left", '<h2 id="a"><a href="#a">2en</a>a</h2>\n'],
  ["right", '<h2 id="a">a<a href="#a">2en</a></h2>\n'],
  ["heading", '<h2 id="a"><a href="#a">a</a></h2>\n'],
])("the site's anchor-link.html goes %s", async (place, expected) => {
  const files = { "templates/anchor-link.html": '<a href="#{{ id }}">{{ level }}{{ lang }}</a>' };
  const show = await showPages(["## a"], `[markdown]\ninsert_anchor_links = "${place}"`, files);
  expect(show("## a").content).toBe(expected);
});

test("the site's summary-cutoff.html marks a cut inside a block", async () => {
  const text = "a <!-- more --> b";
  const show = await showPages([text], "", { "templates/summary-cutoff.html": "[{{ summary | length }}]" });
  expect(show(text)).toMatchObject({
    summary: "<p>a[4]</p>\n",
    content: '<p>a <span id="continue-reading"></span> b</p>\n',
  });
});
