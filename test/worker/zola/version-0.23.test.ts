import { writeFileSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { Builder } from "../../../build-index/pipeline/builder.ts";
import { scratchFolder, writeSite } from "../../support/files.ts";
import { buildProblems, buildSite, type Files, type ServedSite, serveSite } from "../../support/site.ts";

const page = (front: string, body = "") => `+++\n${front}\n+++\n${body}`;
const post = (title: string, front = "", body = "") =>
  page(`title = "${title}"\ndate = 2024-01-01\n${front}\n[taxonomies]\ntags = ["t"]`, body);

const CONFIG = `theme = "base"
generate_feeds = true
build_search_index = true
taxonomies = [{ name = "tags" }]
skip_content_templating = ["blog/literal*"]
[search]
index_format = "fuse_json"
[markdown]
bottom_footnotes = true
[markdown.highlighting]
style = "class"
light_theme = "github-light"
dark_theme = "github-dark"
data_attr_position = "pre"
[translations]
hi = "Hello"
[languages.ar.translations]
hi = "Marhaban"
[languages.zh.translations]
hi = "Nihao"
`;

const BODY = `{{ <note text={page.title ~ " & co"} /> }}

<!-- more -->

## Heading {#own}

{% raw %}\`{{ kept }}\`{% endraw %}{# gone #} A note[^n], [a photo](@/blog/a/photo.jpg).

\`\`\`js
let a
\`\`\`

[^n]: Text.
`;

const SITE: Files = {
  "zola.toml": CONFIG,
  "themes/base/templates/parts.html": `{% component note(text) %}theme{% endcomponent %}
{% component greeting(@lang) %}{{ trans(key="hi") }} {{ text_direction() }}{% endcomponent %}`,
  "themes/base/templates/page.html": "{{ page.content | safe }}",
  "templates/own.html": "{% component note(text) %}**{{ text }}**{% endcomponent %}",
  "templates/index.html": `{{ <greeting /> }} {{ get_section(path="_index.md")["lang"] }} {{ section.word_count }} {{ section.reading_time }}`,
  "templates/section.html":
    "{{ [p.title for p in section.pages] | join }}|{{ section.subsections | join }}|{{ section.higher?.title | default(value='') }}",
  "templates/taxonomy_single.html": "{{ [p.title for p in term.pages] | join }}",
  "templates/probe.html": `{% set a = get_page(path="blog/a/index.md") %}{% set photo = get_image_metadata(path="blog/a/photo.jpg") %}
{{- [a.summary, a.aliases, a.include_in_feeds, get_page(path="secret/s.md")["hidden"], get_page(path="no.md", allow_missing=true),
  get_taxonomy_url(kind="tags", term="t"), photo.description, photo.created, zola_version, get_url(path="x", lang=nope)] | json_encode | safe }}`,
  "content/_index.md": page("", "word ".repeat(238)),
  "content/_index.ar.md": page(""),
  "content/_index.zh.md": page("", "abc 你好"),
  "content/probe.md": `+++  \ntemplate = "probe.html"\n+++\n`,
  "content/blog/_index.md": page('sort_by = "date"'),
  "content/blog/a/index.md": post("A", 'aliases = ["old"]', BODY),
  "content/blog/literal.md": post("L", "include_in_feeds = false", "{{ x }} {{ youtube(id=1) }}"),
  "content/blog/unlisted.md": post("U", "hidden = true", "Unlisted"),
  "content/docs/_index.md": page('sort_by = "title"'),
  "content/docs/x/_index.md": page('title = "Zebra"'),
  "content/docs/y/_index.md": page('title = "Ant"'),
  "content/docs/z/_index.md": page("hidden = true"),
  "content/secret/_index.md": page("hidden = true"),
  "content/secret/s.md": post("S"),
  "content/secret/shown.md": post("V", "hidden = false"),
};

describe("a site for Zola 0.23", () => {
  let site: ServedSite;
  beforeAll(async () => {
    const photo = await sharp({ create: { width: 2, height: 2, channels: 3, background: "red" } })
      .withExif({ IFD0: { ImageDescription: "A red square" }, IFD2: { DateTimeOriginal: "2024:01:02 03:04:05" } })
      .jpeg()
      .toBuffer();
    site = await serveSite({ ...SITE, "content/blog/a/photo.jpg": photo });
  });
  afterAll(() => site.close());

  test("renders content as a template, and then as Markdown", async () => {
    const html = await site.text("/blog/a/");
    expect(html).toContain("<p><strong>A &amp; co</strong></p>");
    expect(html).toContain('<h2 id="own">Heading</h2>');
    expect(html).toContain("<code>{{ kept }}</code> A note");
    expect(html).toContain(`<a href="${site.url}/blog/a/photo.jpg">`);
    expect(await site.text("/search_index.en.json")).toContain("A &amp; co");
    expect(await site.text("/blog/literal/")).toBe("<p>{{ x }} {{ youtube(id=1) }}</p>\n");
  });

  test("writes its own footnotes and highlight classes", async () => {
    const html = await site.text("/blog/a/");
    expect(html).toContain(`<a href="${site.url}/blog/a/#fn-n">[1]</a>`);
    expect(html).toContain(`<a href="${site.url}/blog/a/#fr-n-1">↩</a>`);
    expect(html).toContain('<pre class="giallo z-l-code z-d-code" data-lang="javascript"><code>');
    const [, light, dark] = /<span class="(z-l-\d+) (z-d-\d+)">let/.exec(html) ?? [];
    expect(await site.text("/giallo-light.css")).toContain(`.${light} { color: #D73A49; }`);
    expect(await site.text("/giallo-dark.css")).toContain(`.${dark} { color: #F97583; }`);
  });

  test("serves what is hidden, and lists it nowhere", async () => {
    expect(await site.text("/blog/unlisted/")).toContain("Unlisted");
    expect(await site.text("/secret/")).toBe("V||");
    expect(await site.text("/tags/t/")).toBe("VLA");
    for (const path of ["/sitemap.xml", "/atom.xml", "/search_index.en.json"]) {
      expect(await site.text(path)).not.toMatch(/unlisted|secret(\/|&#x2F;)(s\/|["<])|docs\/z/);
    }
    expect(await site.text("/atom.xml")).not.toContain("literal");
  });

  test("orders pages of one date backwards, and subsections as their parent sorts", async () => {
    expect(await site.text("/blog/")).toBe("LA||");
    expect(await site.text("/docs/")).toBe("|docs/y/_index.mddocs/x/_index.md|");
    expect(await site.text("/docs/y/")).toBe("||Zebra");
  });

  test("follows the language in scope, and reads each at its own speed", async () => {
    expect(await site.text("/")).toBe("Hello ltr en 238 1");
    expect(await site.text("/ar/")).toBe("Marhaban rtl ar 0 0");
    expect(await site.text("/zh/")).toBe("Nihao ltr zh 5 1");
  });

  test("has the new fields and arguments", async () => {
    expect(JSON.parse(await site.text("/probe/"))).toEqual([
      expect.stringContaining("<strong>A &amp; co</strong>"),
      ...[
        ["old"],
        true,
        true,
        null,
        `${site.url}/tags/t/`,
        "A red square",
        "2024:01:02 03:04:05",
        "0.23.6",
        `${site.url}/x`,
      ],
    ]);
  });
});

test.each<[Files, string, number]>([
  [{ "content/a.md": page("", "\n```\n{{ secrets.TOKEN }}\n```") }, "`secrets` is not defined", 6],
  [{ "content/a.md": page("", "{% block a %}{% endblock %}") }, "cannot use `extends` or blocks", 4],
  [{ "content/a.md": page("", '{{ get_page(path="a.md") }}') }, "not available in content", 4],
  [{ "templates/a.html": "{% if false %}\n{{ 1 | nope }}{% endif %}" }, "no filter `nope`", 2],
  [{ "templates/a.html": "{{ <nope /> }}" }, "no component `nope`", 1],
  [{ "templates/a.html": '{% include "b.html" %}', "templates/b.html": '{% include "a.html" %}' }, "in a cycle", 1],
  [
    { "templates/a.html": '{% extends "b.html" %}\n{% block x %}{% endblock %}', "templates/b.html": "" },
    "has a block `x`",
    2,
  ],
  [
    {
      "templates/b.html": "{% component c() %}{% endcomponent %}",
      "templates/a.html": "{% component c() %}{% endcomponent %}",
    },
    "also defined",
    1,
  ],
])("refuses %j", async (files, cause, line) => {
  const [problem] = await buildProblems({ "config.toml": '[lazuli]\nzola_version = "0.23"', ...files });
  expect(problem).toMatchObject({ file: Object.keys(files)[0], line, cause: expect.stringContaining(cause) });
});

test.each([
  ["content/tags/_index.md", page(""), "has a page at /tags/ too"],
  ["content/b.md", page('[taxonomies]\ntags = ["?"]'), "nothing to make a slug of"],
])("refuses %s beside a taxonomy", async (file, text, cause) => {
  const config = 'taxonomies = [{ name = "tags" }]\nskip_content_templating = []';
  const problems = await buildProblems({ "config.toml": config, "content/a.md": post("A"), [file]: text });
  expect(problems).toMatchObject([{ file, cause: expect.stringContaining(cause) }]);
});

test("a rebuild follows a component into the content that calls it, and equals a clean build", async () => {
  const site = writeSite({
    "config.toml": "",
    "content/a.md": page("", "{{ <c /> }}"),
    "templates/c.html": "{% component c() %}1{% endcomponent %}",
  });
  const builder = new Builder({ site, state: scratchFolder() });
  const first = await builder.build();
  writeFileSync(join(site, "templates/c.html"), "{% component c() %}22{% endcomponent %}");
  const second = await builder.build().finally(() => builder.close());
  expect(second.id).not.toBe(first.id);
  expect(second.id).toBe((await buildSite(site)).id);
});

test("a folder site can choose Tera 2", async () => {
  const site = await serveSite({
    "_config.yml": "engine: tera2",
    "_layouts/parts.html": "{% component b(text) %}<b>{{ text }}</b>{% endcomponent %}",
    "_layouts/page.html": "{{ <b text={title[:2]} /> }}{{ content | safe }}",
    "a.md": "---\ntitle: <Hello\n---\nText",
  });
  expect(await site.text("/a/").finally(site.close)).toBe("<b>&lt;H</b><p>Text</p>\n");
});
