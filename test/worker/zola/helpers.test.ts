import { afterAll, beforeAll, expect, test } from "vitest";
import { buildProblems, type Files, type ServedSite, serveSite } from "../../support/site.ts";
import { markdown } from "./model-site.ts";

const SITE: Files = {
  "config.toml": `
base_url = "https://example.org"
generate_feeds = true
taxonomies = [{ name = "tags" }]
slugify = { paths = "safe" }
translations = { hello = "Hi & welcome" }

[languages.fr]
taxonomies = [{ name = "tags" }]
translations = { hello = "Salut" }
`,
  "static/app.js": "app",
  "templates/internal/alias.html": "Moved to {{ url | safe }}",
  "templates/sitemap.xml": "{% for e in entries %}{{ e.extra.rank | default(value='') }}{% endfor %}",
  "content/blog/_index.md": markdown(['title = "Blog"', 'sort_by = "title"']),
  "content/blog/a.md": markdown([
    'title = "A"',
    'aliases = ["/a/"]',
    'taxonomies.tags = ["Go Lang"]',
    "extra.rank = 7",
  ]),
  "content/blog/a.fr.md": markdown(['title = "Ah"', 'taxonomies.tags = ["Été"]']),
  "content/blog/b é.md": markdown(['title = "B"'], '{{ youtube(id="abc", autoplay=true) }}'),
  "templates/page.html": "{{ page.content | safe }}",
  "content/blog/100% #1.md": markdown(['title = "C"']),
};

/** What Zola 0.22 prints, with ~ for the base URL. */
const AS_ZOLA = [
  ['get_page(path="blog/a.md") | get(key="title")', "A"],
  ['get_page(path="./blog/a.md", lang="fr") | get(key="title")', "Ah"],
  ['get_section(path="blog/_index.md") | get(key="pages") | map(attribute="title") | join', "ABC"],
  ['get_section(path="blog/_index.md", metadata_only=true) | get(key="pages") | length', "0"],
  ['get_url(path="@/blog/a.md#top")', "~/blog/a/#top"],
  ['get_url(path="@/blog/a.md", lang="fr")', "~/fr/blog/a/"],
  ['get_url(path="@/blog/b%20é.md")', "~/blog/b é/"],
  ['get_url(path="")', "~"],
  ['get_url(path="/blog/")', "~/blog"],
  ['get_url(path="blog", trailing_slash=true)', "~/blog/"],
  ['get_url(path="atom.xml", trailing_slash=true)', "~/atom.xml"],
  ['get_url(path="blog", lang="fr")', "~/fr/blog"],
  ['get_url(path="/fr/blog", lang="fr")', "~/fr/blog"],
  ['get_url(path="./app.js")', "~/./app.js"],
  ['get_url(path="app.js", cachebust=true)', "~/app.js?h=a172cedcae47474b615c"],
  ['get_taxonomy_url(kind="tags", name="go lang")', "~/tags/go-lang/"],
  ['get_taxonomy_url(kind="tags", name="Été", lang="fr")', "~/fr/tags/ete/"],
  ['get_taxonomy_url(kind="moods", name="x", required=false)', ""],
  ['get_taxonomy(kind="tags") | get(key="items") | map(attribute="name") | join', "Go Lang"],
  ['get_taxonomy_term(kind="tags", term="Go Lang") | get(key="pages") | length', "1"],
  ['get_taxonomy_term(kind="tags", term="Go Lang", include_pages=false) | get(key="pages") | length', "0"],
  ['get_taxonomy_term(kind="tags", term="go-lang", required=false)', ""],
  ['trans(key="hello")', "Hi &amp; welcome"],
  ['trans(key="hello", lang="fr")', "Salut"],
];

/** Where Zola 0.22 fails, or makes a link that leads nowhere. */
const BEYOND_ZOLA = [
  ['get_url(path="./blog/a.md")', "~/blog/a/"],
  ['get_taxonomy_url(kind="tags")', "~/tags/"],
  ['get_taxonomy_url(kind="tags") | get(key="items") | length', "1"],
  ['get_taxonomy_url(kind="tags", name=["Go Lang"])', "~/tags/go-lang/"],
  ['get_url(path="@/blog/100% #1.md")', "~/blog/100%25 %231/"],
];

const CASES = [...AS_ZOLA, ...BEYOND_ZOLA];

let site: ServedSite;
let printed: string[];
beforeAll(async () => {
  const index = CASES.map(([expression]) => `{{ ${expression} }}`).join("\n");
  site = await serveSite({ ...SITE, "templates/index.html": index }, { baseUrl: undefined });
  printed = (await site.text("/")).replaceAll("https://example.org", "~").split("\n");
});
afterAll(() => site.close());

test.each(CASES)("%s prints %j", (expression, expected) => {
  expect(printed[CASES.findIndex(([other]) => other === expression)]).toBe(expected);
});

test("a link with % and # in it leads to its page", async () => {
  expect((await site.fetch("/blog/100%25%20%231/")).status).toBe(200);
});

test("the shortcodes that Zola once had built in still work", async () => {
  expect(await site.text("/blog/b%20%C3%A9/")).toContain('src="https://www.youtube-nocookie.com/embed/abc?autoplay=1"');
});

test("a site's own alias template takes the place of the redirect", async () => {
  expect(await site.text("/a/")).toBe("Moved to https://example.org/blog/a/");
});

test("a site's own sitemap sees each page's extra", async () => {
  expect(await site.text("/sitemap.xml")).toBe("7");
});

test.each([
  ['get_page(path="nope.md")', "no page `nope.md`"],
  ['get_section(path="blog/a.md")', "no section `blog/a.md`"],
  ['get_url(path="@/nope.md")', "no page or section `nope.md`"],
  ['get_url(path="@/blog/a.md", lang="de")', "'de' is not an authorized language"],
  ['get_url(path="nope.js", cachebust=true)', "no file `nope.js`"],
  ['get_taxonomy(kind="moods")', "no taxonomy `moods`"],
  ['get_taxonomy_url(kind="tags", name="nope")', "no term `nope`"],
  ['trans(key="nope")', "no translation of `nope`"],
])("%s stops the build at its line", async (expression, cause) => {
  const problems = await buildProblems({ ...SITE, "templates/404.html": `\n{{ ${expression} }}` });
  expect(problems).toMatchObject([{ file: "templates/404.html", line: 2, cause: expect.stringContaining(cause) }]);
});
