import { afterAll, beforeAll, expect, test } from "vitest";
import { type ServedSite, serveSite } from "../../support/site.ts";

/** What a template says, and what Zola 0.22 makes of it. */
const CASES = [
  ['"*a* :tada:" | markdown | safe', "<p><em>a</em> 🎉</p>\n"],
  ['"*a*" | markdown', "&lt;p&gt;&lt;em&gt;a&lt;&#x2F;em&gt;&lt;&#x2F;p&gt;\n"],
  ['"*a*" | markdown(inline=true) | safe', "<em>a</em>"],
  ['"a\n\nb" | markdown(inline=true) | safe', "a</p>\n<p>b"],
  ['"# a" | markdown | safe', '<h1 id="a">a</h1>\n'],
  [
    '"[a](b) [c](#d) [e](@/e.md)" | markdown(inline=true) | safe',
    '<a href="b">a</a> <a href="#d">c</a> <a href="https://e.org/e/">e</a>',
  ],
  ["\"{{ hi(who='a') }}\" | markdown | safe", "<b>a</b>"],
  [
    '"```rs\nfn\n```" | markdown | safe',
    '<pre class="giallo z-code"><code data-lang="rust"><span class="giallo-l"><span class="z-keyword">fn</span></span></code></pre>',
  ],
];

let site: ServedSite;
let results: string[];

beforeAll(async () => {
  const files = {
    "config.toml": `base_url = "https://e.org"
[markdown]
render_emoji = true
insert_anchor_links = "left"
[markdown.highlighting]
theme = "github-dark"
style = "class"`,
    "content/e.md": "+++\n+++\n",
    "templates/index.html": CASES.map(([expression]) => `{{ ${expression} }}`).join("¶"),
    "templates/page.html": '{% set n = now() %}{{ "```rs\n" ~ n ~ "\n```" | markdown | safe }}',
    "templates/shortcodes/hi.html": "<b>{{ who }}</b>",
  };
  site = await serveSite(files, { baseUrl: undefined });
  results = (await site.text("/")).split("¶");
});

afterAll(() => site.close());

test.each(CASES.map(([expression, html], index) => ({ expression, html, index })))("$expression", ({ html, index }) => {
  expect(results[index]).toBe(html);
});

test("code that the prebuild never met is left plain", async () => {
  expect(await site.text("/e/")).toMatch(/^<pre><code data-lang="rs">\d{4}-.*\n<\/code><\/pre>\n$/);
});
