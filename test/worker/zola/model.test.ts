import { createRequire } from "node:module";
import { runInNewContext } from "node:vm";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { type ServedSite, serveSite } from "../../support/site.ts";
import { MODEL_SITE } from "./model-site.ts";

const BASE = "https://example.org";

interface Listed {
  pages: { relative_path: string; slug: string; lower: unknown; higher: unknown }[];
}
type Variables = Record<"page" | "section" | "paginator" | "term" | "taxonomy", Listed> & { terms: unknown[] };

let site: ServedSite;
beforeAll(async () => {
  site = await serveSite(MODEL_SITE, { baseUrl: undefined });
});
afterAll(() => site.close());

const seenAt = async (path: string): Promise<Variables> => JSON.parse(await site.text(path));
const slugs = ({ pages }: Listed): string => pages.map(({ slug }) => slug).join(" ");
const inside = (xml: string, tag: string): string[] =>
  Array.from(xml.matchAll(new RegExp(`<${tag}>([^<]*)`, "g")), ([, text]) => text ?? "");

describe("a page", () => {
  test("has Zola's fields, in Zola's order", async () => {
    const { page } = await seenAt("/blog/first/");
    const permalink = `${BASE}/blog/first/`;
    const two = { level: 2, id: "two", permalink: `${permalink}#two`, title: "Two", children: [] };
    const expected = {
      relative_path: "blog/first/index.md",
      colocated_path: "blog/first/",
      content: expect.stringContaining('<h1 id="one">One</h1>'),
      permalink,
      slug: "first",
      ancestors: ["_index.md", "blog/_index.md"],
      title: "First <post>",
      description: "The first",
      updated: "2024-01-01",
      date: "2021-04-30",
      year: 2021,
      month: 4,
      day: 30,
      taxonomies: { tags: ["Rust", "web"] },
      authors: ["Bo", "Cy"],
      extra: { mood: "calm" },
      path: "/blog/first/",
      components: ["blog", "first"],
      summary: expect.stringContaining("<p>Running dogs.</p>"),
      toc: [{ level: 1, id: "one", permalink: `${permalink}#one`, title: "One", children: [two] }],
      word_count: 5,
      reading_time: 1,
      assets: ["/blog/first/notes.txt"],
      draft: false,
      lang: "en",
      lower: expect.objectContaining({ title: "Second", lower: null, higher: null }),
      higher: null,
      translations: [
        { lang: "en", permalink, title: "First <post>", path: "blog/first/index.md" },
        { lang: "fr", permalink: `${BASE}/fr/blog/first/`, title: "Premier", path: "blog/first/index.fr.md" },
      ],
      backlinks: [{ permalink: `${BASE}/blog/second/`, title: "Second" }],
    };
    expect(page).toEqual(expected);
    expect(Object.keys(page)).toEqual(Object.keys(expected));
  });

  test("outside any section has null for what it lacks", async () => {
    expect(await seenAt("/loose/orphan/")).toMatchObject({
      page: { ancestors: [], date: null, year: null, summary: null, colocated_path: null, lower: null, extra: {} },
      current_path: "/loose/orphan/",
      current_url: `${BASE}/loose/orphan/`,
      lang: "en",
    });
  });

  test("in a transparent section belongs to the one above", async () => {
    const { page } = await seenAt("/blog/2022/third/");
    expect(page).toMatchObject({ ancestors: ["_index.md", "blog/_index.md"], higher: { title: "Second" } });
  });

  test("shows its shortcodes its ancestors, and no content yet", async () => {
    expect(await site.text("/docs/deep/er/one/")).toContain("[_index.md docs/_index.md docs/deep/er/_index.md|]");
  });
});

describe("a section", () => {
  test.each([
    ["date", "b-10 b-9 c a"],
    ["update_date", "a b-10 b-9 c"],
    ["title", "c b-9 b-10 a"],
    ["title_bytes", "c b-9 b-10 a"],
    ["weight", "c b-10 b-9 a"],
    ["slug", "0 a b-9 b-10 c"],
    ["permalink", "0 a b-10 b-9 c"],
  ])("sorted by %s lists %s", async (order, expected) => {
    expect(slugs((await seenAt(`/by/${order}/`)).section)).toBe(expected);
  });

  test("lists its subsections by weight", async () => {
    expect((await seenAt("/")).section).toMatchObject({ subsections: ["docs/_index.md", "blog/_index.md"] });
  });

  test("that is paginated has its pages in the paginator alone", async () => {
    const { section, paginator } = await seenAt("/blog/");
    expect(section).toMatchObject({ pages: [], paginate_by: 2, generate_feeds: true, assets: ["/blog/banner.txt"] });
    expect(paginator).toEqual({
      paginate_by: 2,
      first: `${BASE}/blog/`,
      last: `${BASE}/blog/page/2/`,
      previous: null,
      next: `${BASE}/blog/page/2/`,
      number_pagers: 2,
      base_url: `${BASE}/blog/page/`,
      pages: ["third", "second"].map((slug) => expect.objectContaining({ slug, higher: null })),
      current_index: 1,
      total_pages: 3,
    });
    expect(await seenAt("/blog/page/2/")).toMatchObject({
      paginator: { previous: `${BASE}/blog/`, next: null },
      current_path: "/blog/page/2/",
    });
  });

  test("can be paginated backwards, with no folder for its pagers", async () => {
    expect(slugs((await seenAt("/docs/deep/er/")).paginator)).toBe("three two");
    expect(slugs((await seenAt("/docs/deep/er/2/")).paginator)).toBe("one");
  });
});

describe("a taxonomy", () => {
  test("joins values with one slug, and lists its terms by slug", async () => {
    expect(await seenAt("/tags/")).toMatchObject({
      taxonomy: { name: "tags", slug: "tags", paginate_by: 2, paginate_path: "p", render: true, feed: true },
      terms: [
        { name: "Rust", slug: "rust", path: "/tags/rust/", permalink: `${BASE}/tags/rust/`, page_count: 3 },
        { name: "web", page_count: 2 },
      ],
    });
  });

  test.each([
    ["/tags/rust/", "first third"],
    ["/tags/rust/p/2/", "second"],
    ["/tags/web/", "first"],
  ])("pages %s with %s", async (path, expected) => {
    expect(slugs((await seenAt(path)).paginator)).toBe(expected);
  });

  test("has slugs for its name and its terms, in each language", async () => {
    expect(slugs((await seenAt("/cast-members/tim-roth/")).term)).toBe("undated");
    expect(await seenAt("/fr/tags/ete/")).toMatchObject({ term: { name: "Été" }, lang: "fr" });
  });
});

describe("routes", () => {
  test.each([
    ["/old/first/", "/blog/first/"],
    ["/older.html", "/blog/first/"],
    ["/blog/page/1/", "/blog/"],
    ["/tags/rust/p/1/", "/tags/rust/"],
    ["/docs/", "/docs/deep/er/"],
  ])("%s redirects to %s", async (path, target) => {
    const response = await site.fetch(path);
    expect([response.status, response.headers.get("location")]).toEqual([301, target]);
  });

  test.each(["/blog/undated/", "/blog/unrendered/", "/blog/2022/", "/blog/page/3/", "/hidden/x/", "/unused/"])(
    "%s gets the 404 template, which is told no path",
    async (path) => {
      const response = await site.fetch(path);
      expect([response.status, await response.json()]).toEqual([
        404,
        { current_path: null, current_url: null, lang: "en" },
      ]);
    },
  );

  test("the sitemap is sorted, dated, and named in robots.txt", async () => {
    const sitemap = await site.text("/sitemap.xml");
    const urls = inside(sitemap, "loc");
    expect(urls).toEqual(urls.toSorted());
    expect(urls).toEqual(expect.arrayContaining([`${BASE}/blog/page/1/`, `${BASE}/fr/tags/ete/`, `${BASE}/unused/`]));
    expect(urls).not.toContain(`${BASE}/blog/unrendered/`);
    expect(sitemap).toContain(`<loc>${BASE}/blog/first/</loc><lastmod>2024-01-01</lastmod>`);
    expect(await site.text("/robots.txt")).toContain(`Sitemap: ${BASE}/sitemap.xml`);
  });
});

describe("feeds", () => {
  test.each([
    ["/atom.xml", ["Fish &amp; Chips", "Third", "Second", "First &lt;post&gt;"]],
    ["/rss.xml", ["Fish &amp; Chips", "Third", "Second", "First &lt;post&gt;"]],
    ["/blog/atom.xml", ["Fish &amp; Chips - Blog", "Third", "Second", "First &lt;post&gt;"]],
    ["/tags/web/rss.xml", ["Fish &amp; Chips - web", "First &lt;post&gt;", ""]],
    ["/fr/atom.xml", ["Poisson", "Premier"]],
  ])("%s holds the newest pages, up to the limit", async (path, titles) => {
    expect(inside(await site.text(path), "title")).toEqual(titles);
  });

  test("a feed was updated when any of its pages last was, and names the authors", async () => {
    const feed = await site.text("/atom.xml");
    expect(inside(feed, "updated")[0]).toBe("2024-01-01T00:00:00+00:00");
    expect(inside(feed, "name")).toEqual(["Ada", "Ada", "Bo", "Cy"]);
  });
});

describe("search", () => {
  async function search(lang: string, query: unknown): Promise<string[]> {
    const load = createRequire(import.meta.url);
    const page: Record<string, unknown> = { console, query };
    page.window = page;
    runInNewContext(await site.text("/elasticlunr.min.js"), page);
    if (lang !== "en") {
      runInNewContext("lunr.generateStopWordFilter = () => (token) => token", page);
      for (const name of ["stemmer.support", lang]) load(`lunr-languages/lunr.${name}.js`)(page.elasticlunr);
    }
    runInNewContext(await site.text(`/search_index.${lang}.js`), page);
    return [...runInNewContext("elasticlunr.Index.load(searchIndex).search(query, {}).map((hit) => hit.doc.id)", page)];
  }

  test.each([
    ["en", "run dog", [`${BASE}/blog/first/`]],
    ["en", "posts", expect.arrayContaining([`${BASE}/blog/`])],
    ["en", { title: "first" }, [`${BASE}/blog/first/`]],
    ["en", "secret", []],
    ["en", "third", []],
    ["fr", "manger", [`${BASE}/fr/blog/first/`]],
  ])("in %s, the served script and index answer %j", async (lang, query, urls) => {
    expect(await search(lang, query)).toEqual(urls);
  });
});
