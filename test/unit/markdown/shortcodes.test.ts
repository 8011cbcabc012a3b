import { beforeAll, describe, expect, test } from "vitest";
import { buildProblems, buildSite } from "../../support/site.ts";
import { bodiesOf, type Case, rendererOf, type ShownPage, showPages, siteOf } from "./pages.ts";

const SHORTCODES = {
  "templates/shortcodes/show.html": "<i>{{ v | json_encode | safe }}</i>",
  "templates/shortcodes/count.html": "{{ nth }}",
  "templates/shortcodes/box.html": "<div>{{ body | safe }}</div>",
  "templates/shortcodes/prose.html": "<aside>{{ body | markdown | safe }}</aside>",
  "templates/shortcodes/tall.html": "<div>\n\n    *a*\n</div>",
  "templates/shortcodes/where.html":
    "{{ page.path | safe }} {{ lang }} {{ config.base_url | safe }} {{ page.word_count }}",
  "templates/shortcodes/bold.md": "**{{ v }}**",
  "templates/shortcodes/two.md": "a\n\nb",
  "templates/shortcodes/broken.html": "\n{{ missing }}",
};

/** As Zola 0.22 writes them. */
const LIKE_ZOLA: Case[] = [
  ["the page, language and config are in reach", "{{ where() }}", "/p0/ en https://e.org 1"],
  ["alone, a call is no paragraph", "{{ show(v=1) }}", "<i>1</i>"],
  ["in text, it is part of one", "a *{{ show(v=true) }}* b", "<p>a <em><i>true</i></em> b</p>\n"],
  ["arguments are literals", "{{ show(v=[-1, 2.0, 'a, b)', `\"`, [],]) }}", '<i>[-1,2.0,"a, b)","\\"",[]]</i>'],
  ["commas and line breaks are free", '{{show(\n  w = 1\n  v = "}}"\n)}}', '<i>"}}"</i>'],
  [
    "calls are counted by name",
    "{{ count() }} {% box() %}{{ count() }}{% end %} {{ count() }}",
    "<p>1 <div>2</div> 3</p>\n",
  ],
  ["a body is trimmed, and keeps its blank lines", "{% box() %}\n  *a*\n\n    b\n{% end %}", "<div>*a*\n\n    b</div>"],
  ["bodies nest", "{% prose() %}*a* {% box() %}b{% end %}{% end %}", "<aside><p><em>a</em> <div>b</div></p>\n</aside>"],
  [
    "tall output stays in a quotation",
    "> {{ tall() }}\n> b",
    "<blockquote>\n<p><div>\n\n    *a*\n</div>\nb</p>\n</blockquote>\n",
  ],
  [
    "tall output stays in a list",
    "- {{ tall() }}\n- b",
    "<ul>\n<li><div>\n\n    *a*\n</div></li>\n<li>b</li>\n</ul>\n",
  ],
  [
    "a body in a quotation keeps its marks",
    "> {% box() %}\n> a\n> {% end %}",
    "<blockquote>\n<div>> a\n></div></blockquote>\n",
  ],
  ["a Markdown shortcode gives Markdown", '# {{ bold(v="a") }}', '<h1 id="a"><strong>a</strong></h1>\n'],
  ["HTML output is no part of a heading's id", "# a {{ show(v=1) }}", '<h1 id="a">a <i>1</i></h1>\n'],
  ["calls work in raw HTML", '<p id="n{{ count() }}">\n', '<p id="n1">\n'],
  ["calls work in code blocks", "```\n{{ show(v=1) }}\n```", "<pre><code>&lt;i&gt;1&lt;/i&gt;\n</code></pre>\n"],
  ["an escaped call is shown", "`{{/* nope(a=1) */}}`", "<p><code>{{ nope(a=1) }}</code></p>\n"],
  ["an escaped body is not looked into", "{%/* a() */%}{{ b() }}{%/* end */%}", "<p>{% a() %}{{ b() }}{% end %}</p>\n"],
  ["other braces are text", "{{ a }} {% if b %} {{ c(d) }}", "<p>{{ a }} {% if b %} {{ c(d) }}</p>\n"],
];

/** Zola leaves its placeholder in the page for the first two, and lets the third out of the quotation. */
const BETTER: Case[] = [
  ["calls work in destinations", "[a](/n{{ count() }})", '<p><a href="/n1">a</a></p>\n'],
  ["calls work in code spans", "`{{ count() }}` {{ count() }}", "<p><code>1</code> 2</p>\n"],
  ["Markdown output stays in a quotation", "> {{ two() }}", "<blockquote>\n<p>a</p>\n<p>b</p>\n</blockquote>\n"],
];

describe.each([
  ["as in Zola", LIKE_ZOLA],
  ["beyond Zola", BETTER],
])("%s", (_, cases) => {
  let show: (body: string) => ShownPage;
  beforeAll(async () => {
    show = await showPages(bodiesOf(cases), "", SHORTCODES);
  });
  test.each(cases)("%s", (_, markdown, expected) => expect(show(markdown).content).toBe(expected));
});

test("every mistake in a page is reported at once, where it is", async () => {
  const text = "a {{ nope() }}\n{% end %}\n\n{{ broken() }}\n {% box() %}";
  const problems = await buildProblems(siteOf([text], "", SHORTCODES));
  const at = (line: number, column: number, cause: string): unknown =>
    expect.objectContaining({ file: "content/p0.md", line, column, cause: expect.stringContaining(cause) });
  expect(problems).toHaveLength(4);
  expect(problems).toEqual(
    expect.arrayContaining([
      at(3, 3, "no shortcode `nope`"),
      at(4, 1, "closes no shortcode"),
      at(7, 2, "`box` is never closed"),
      expect.objectContaining({
        file: "templates/shortcodes/broken.html",
        line: 2,
        chain: ["called from content/p0.md:6"],
      }),
    ]),
  );
});

test("a call that cannot be read is shown as text, with a warning", async () => {
  const { warnings } = await buildSite(siteOf(["{{ show(v=1,) }}"], "", SHORTCODES));
  expect(warnings).toMatchObject([
    { file: "content/p0.md", line: 3, column: 13, cause: expect.stringContaining("looks like a call") },
  ]);
});

test("a shortcode that calls itself through `markdown` is stopped", async () => {
  const files = { "templates/shortcodes/again.html": '{{ "{{ again() }}" | markdown }}' };
  expect(await buildProblems(siteOf(["{{ again() }}"], "", files))).toMatchObject([
    { cause: expect.stringContaining("deep") },
  ]);
});

test("in a folder site, shortcodes may be Mustache and see data, and unknown ones are text", async () => {
  const render = await rendererOf({
    "_layouts/bare.html": "{{{content}}}",
    "_layouts/shortcodes/hi.html": "<b>{{who}} {{site.name}} {{page.title}}</b>",
    "_data/site.yml": "name: S",
    "a.md": '---\nlayout: bare\ntitle: T\n---\n{{ hi(who="<") }} {{ other(a=1) }} {% end %}',
  });
  expect(render("/a/")).toBe("<p><b>&lt; S T</b> {{ other(a=1) }} {% end %}</p>\n");
});

test("in a folder site, a body in a quotation loses the quotation's marks", async () => {
  const render = await rendererOf({
    "_layouts/bare.html": "{{{content}}}",
    "_layouts/shortcodes/box.html": "[{{{body}}}]",
    "a.md": "---\nlayout: bare\n---\n> {% box() %}\n> one\n>\n> > two\n> {% end %}",
  });
  expect(render("/a/")).toContain("[one\n\n> two]");
});

test("a shortcode that Zola no longer has gives one warning for the whole site", async () => {
  const { warnings } = await buildSite(siteOf(['{{ vimeo(id="1") }}', 'a {{ vimeo(id="2") }}']));
  expect(warnings).toMatchObject([{ remedy: "Add your own templates/shortcodes/vimeo.html" }]);
});
