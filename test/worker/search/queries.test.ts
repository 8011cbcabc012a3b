import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { type ServedSite, serveSite } from "../../support/site.ts";

const page = (title: string, text: string, more = "") =>
  `+++\ntitle = ${JSON.stringify(title)}\n${more}\n+++\n${text}\n`;
const filler = "Nothing of note is said in this sentence. ".repeat(12);

const FILES = {
  "_config.toml": "[languages.de]\n[languages.es]\n[languages.ja]\n[languages.ru]\n",
  _headers: "/*\n  X-Everywhere: yes\n",
  "guide/deploy.md": page(
    "Deploying",
    `Start here.\n\n## Accounts\n\n${filler}\n\n## Rolling back\n\n${filler} A *roll*back restores the earlier release. ${filler}`,
    'tags = ["Ops Notes"]',
  ),
  "guide/deep/code.md": page("Names", "Call `snake_case` in v1.58.1, or in C++.\n\n```rust\nlet borrowed = 1;\n```"),
  "blog/snakes.md": page("Reptiles", "A snake in a case. Version 1.58.2 has 58 fixes in C.", 'tags = ["pets"]'),
  "blog/often.md": page("Diary", "I deployed, deploy and will be deploying. ".repeat(20)),
  "blog/fox.md": page("Fox", "The quick brown fox, at the Café Zürich."),
  "blog/dog.md": page("Dog", "A brown dog is quick, and a fox is not."),
  "tools/sed.md": page("sed", "Swaps words in a stream, a line at a time. Swaps are global."),
  "tools/git-sed.md": page("git sed", "Swaps words. Runs sed on all words."),
  "blog/markup.md": page("<b>Bold</b> & co", "Write `<script>alert(1)</script>` tags.\n\n<script>unseen()</script>"),
  "blog/secret.md": page("Unlisted", "xylophone", "in_search_index = false"),
  "blog/draft.md": page("Draft", "xenon", "draft = true"),
  "closed/_index.md": page("Closed", "xerox", "in_search_index = false"),
  "closed/inside.md": page("Inside", "xebec"),
  "closed/further/in.md": page("Further in", "xylem"),
  "listing.html": "---\ntitle: Made\n---\n<p>{{ title }} by a template: quokka</p>",
  "haus.de.md": page("Wohnen", "Die Häuser an der Straße."),
  "info.es.md": page("Datos", "Toda la información."),
  "tokyo.ja.md": page("旅", "東京都でラーメンを食べました。猫もいました。"),
  "kyoto.ja.md": page("寺", "京都の寺を見ました。"),
  "scripts.md": page("Scripts", "Καλημέρα κόσμε. ฉันกินข้าวทุกวัน. 학교에서 공부해요. 用Rust写程序。"),
  "kniga.ru.md": page("Полка", "Ёлка и новые книги."),
};

let site: ServedSite;
beforeAll(async () => {
  site = await serveSite(FILES);
});
afterAll(() => site.close());

const ask = async (q: string, more = {}) =>
  JSON.parse(await site.text(`/_search?${new URLSearchParams({ q, ...more })}`));
const titles = async (q: string, more = {}) => (await ask(q, more)).results.map(({ title }) => title);

describe("a query", () => {
  it.each([
    ["any form of a word, and a title before any text", "deploys", ["Deploying", "Diary"]],
    ["the last word as a prefix", "repti", ["Reptiles"]],
    ["no other word as a prefix", "ept dog", ["Dog"]],
    ["a letter too few", "retiles ", ["Reptiles"]],
    ["two letters swapped", "erptiles ", ["Reptiles"]],
    ["a whole question", "how do I restore an earlier release?", ["Deploying"]],
    ["words in any order", "fox brown quick", ["Fox", "Dog"]],
    ["first the page whose whole title it holds", "sed swap words", ["sed", "git sed"]],
    ["a phrase", '"quick brown fox"', ["Fox"]],
    ["no phrase in another order", '"brown quick"', []],
    ["a phrase of small words", '"is not"', ["Dog"]],
    ["accents left out", "cafe zurich", ["Fox"]],
    ["accents that a stemmer needs", "informacion ", ["Datos"]],
    ["a name, and not its parts", "snake_case", ["Names"]],
    ["the part of a name", "snake ", ["Reptiles", "Names"]],
    ["the parts of a name that no page has", "brown_dog", ["Dog", "Fox"]],
    ["a version", "1.58.1", ["Names"]],
    ["no other version", "1.58.3", []],
    ["C++", "c++", ["Names"]],
    ["code", "borrowed", ["Names"]],
    ["a tag", "pets", ["Reptiles"]],
    ["what a template writes", "quokka", ["Made"]],
    ["German", "Haus strasse", ["Wohnen"]],
    ["Russian", "книга", ["Полка"]],
    ["Japanese", "東京都", ["旅", "寺"]],
    ["a Japanese phrase", "「東京都」", ["旅"]],
    ["half-width kana", "ﾗｰﾒﾝ", ["旅"]],
    ["one character", "猫", ["旅"]],
  ])("finds %s", async (_, q, expected) => {
    expect(await titles(q)).toEqual(expected);
  });

  it.each([
    "xylophone",
    "xylo",
    "xylophome",
    "xenon",
    "xerox",
    "xebec",
    "xylem",
    "unseen",
    "",
    " ",
    '""',
    "\0\ud800%",
    "__proto__",
  ])("finds nothing for %j", async (q) => {
    expect(await ask(q)).toEqual({ total: 0, results: [] });
  });

  it("leads to the best heading, or to the top of a page that it names", async () => {
    const [result] = (await ask("rollback restores")).results;
    expect(result).toMatchObject({ url: "/guide/deploy/#rolling-back", title: "Deploying", heading: "Rolling back" });
    expect(result.excerpt).toMatch(/^… .{20,40} <mark>rollback<\/mark> <mark>restores<\/mark> the .{80,140}…$/);
    expect((await ask("deploying")).results[0]).toMatchObject({ url: "/guide/deploy/", heading: null });
  });

  it.each([
    ["alert", "Write &lt;script&gt;<mark>alert</mark>(1)&lt;/script&gt; tags."],
    ["haus strasse", "Die <mark>Häuser</mark> an der <mark>Straße</mark>."],
    ["κοσμε", "Καλημέρα <mark>κόσμε</mark>. ฉันกินข้าวทุกวัน. 학교에서 공부해요. 用Rust写程序。"],
    [
      "ข้าว 학교 rust",
      "Καλημέρα κόσμε. ฉันกิน<mark>ข้าว</mark>ทุกวัน. <mark>학교</mark>에서 공부해요. 用<mark>Rust</mark>写程序。",
    ],
    ["елка", "<mark>Ёлка</mark> и новые книги."],
    ["ラーメン", "東京都で<mark>ラーメン</mark>を食べました。猫もいました。"],
  ])("marks %s in an escaped excerpt", async (q, excerpt) => {
    expect((await ask(q)).results[0].excerpt).toBe(excerpt);
  });

  it("takes a limit, an offset and filters", async () => {
    expect(await ask("fox", { limit: 1, offset: 1 })).toMatchObject({ total: 2, results: [{ title: "Dog" }] });
    expect(await titles("snake", { section: "/guide/" })).toEqual(["Names"]);
    expect(await titles("snake", { section: "guide/deep" })).toEqual(["Names"]);
    expect(await titles("deploy", { tag: "ops-notes" })).toEqual(["Deploying"]);
    expect(await titles("deploy", { tag: "Ops Notes", section: "blog" })).toEqual([]);
    expect(await titles("haus fox", { lang: "de-AT" })).toEqual(["Wohnen"]);
    expect(await titles("fox", { lang: "xx" })).toEqual([]);
  });

  it.each([`q=${"a".repeat(2501)}`, "q=a&limit=-1", "q=a&offset=1001"])(
    "is refused out of bounds (%#)",
    async (query) => {
      const response = await site.fetch(`/_search?${query}`);
      expect([response.status, await response.json()]).toEqual([400, { error: expect.stringContaining("`") }]);
    },
  );

  it("gets the site's headers", async () => {
    const { headers } = await site.fetch("/_search?q=fox");
    expect([headers.get("content-type"), headers.get("x-everywhere")]).toEqual([
      "application/json; charset=utf-8",
      "yes",
    ]);
  });
});

describe("the results page", () => {
  it("keeps a query and a title as text", async () => {
    const html = await site.text(`/_search/?q=${encodeURIComponent('bold "><img src=x> {{ 7 * 7 }}')}`);
    expect(html).toContain("&lt;b&gt;Bold&lt;&#x2F;b&gt; &amp; co");
    expect(html).toContain("&quot;&gt;&lt;img src=x&gt; {{ 7 * 7 }}");
    expect(html).not.toContain("<img src=x");
  });

  it("links to further results", async () => {
    const [, next] = /href="([^"]*)" rel="next"/.exec(await site.text("/_search/?q=fox&limit=1&section=blog"));
    const second = await site.text(`/_search/${next.replaceAll("&amp;", "&")}`);
    expect(second).toContain('href="/blog/dog/"');
    expect(second).not.toContain("Next →");
  });
});

describe("edge_search", () => {
  const zola = (config: string) => ({
    "config.toml": `base_url = "https://example.org/docs"\n${config}`,
    "templates/page.html": "{{ page.content | safe }}",
    "content/a b.md": page("A", "## Größe\n\nwombat", 'path = "ä b"'),
  });

  it("answers below the base path of a Zola site that asks for it", async () => {
    const own = await serveSite(zola("[lazuli]\nedge_search = true"), { baseUrl: undefined });
    try {
      const { results } = JSON.parse(await own.text("/docs/_search?q=wombat"));
      expect(results.map(({ url }) => url)).toEqual(["/docs/%C3%A4%20b/#grosse"]);
      expect(await own.text("/docs/_search/?q=wombat")).toContain("<mark>wombat</mark>");
      expect(await own.text("/docs/_search/dialog.js")).toContain("combobox");
      expect((await own.fetch("/_search?q=wombat")).status).toBe(404);
    } finally {
      await own.close();
    }
  });

  it.each([
    ["with its own templates", zola("")],
    ["that turns it off", { "_config.toml": "edge_search = false", "a.md": "wombat" }],
  ])("is off in a site %s", async (_, files) => {
    const own = await serveSite(files);
    try {
      expect((await own.fetch("/_search?q=wombat")).status).toBe(404);
      expect(await own.text("/")).not.toContain("_search");
    } finally {
      await own.close();
    }
  });
});
