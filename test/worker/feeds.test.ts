import { parseXml, type XmlElement } from "@rgrove/parse-xml";
import { expect, onTestFinished, test } from "vitest";
import { type Files, serveSite } from "../support/site.ts";

const NASTY = String.raw`a\u0008\u000b\u001b\uffff <&> ]]> \" 😀`;
const CONFIG = `title = "${NASTY}"\ndescription = "${NASTY}"\ngenerate_feeds = true
feed_filenames = ["atom.xml", "rss.xml", "feed.json"]\ndefault_language = "pt_BR"\n`;
const POSTS = {
  "a.md": `+++\ntitle = "${NASTY}"\nauthors = ["${NASTY}"]\ndate = 2024-01-04T10:00:00\npath = "a b"\n+++\nPasted\vtext \x1b[0m`,
  "b.md": "+++\ndate = 2024-01-03\n+++\n",
};
const RFC_3339 = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:Z|[-+]\d\d:\d\d)$/;
const FULL_URL = /^http:\/\/\S+$/;

const inZola = (config: string, posts: Files): Files => ({
  "config.toml": config,
  "content/_index.md": "+++\n+++\n",
  ...Object.fromEntries(Object.entries(posts).map(([name, text]) => [`content/${name}`, text])),
});

async function serve(files: Files, baseUrl = "") {
  const site = await serveSite(files, { baseUrl });
  onTestFinished(site.close);
  const descendants = (element: XmlElement): XmlElement[] =>
    element.children.flatMap((child) => ("children" in child ? [child, ...descendants(child)] : []));
  return {
    site,
    async xml(path: string) {
      const elements = descendants(parseXml(await site.text(baseUrl + path)).root as XmlElement);
      return (name: string) => elements.filter((element) => element.name === name).map(({ text }) => text);
    },
  };
}

test.each([
  ["folder", { "_config.toml": CONFIG, ...POSTS }],
  ["Zola", inZola(CONFIG, POSTS)],
])("the feeds and sitemap of a %s site are valid whatever was pasted", async (_, files) => {
  const { site, xml } = await serve(files, "/docs");
  const [atom, rss, sitemap] = await Promise.all([xml("/atom.xml"), xml("/rss.xml"), xml("/sitemap.xml")]);
  for (const feed of [atom, rss]) expect(feed("title").slice(0, 2)).toEqual(Array(2).fill('a <&> ]]> " 😀'));
  expect(atom("content")[0]).toBe("<p>Pastedtext [0m</p>\n");
  expect(rss("language")).toEqual(["pt-BR"]);
  for (const url of [atom("id"), rss("link"), rss("guid"), sitemap("loc")].flat()) expect(url).toMatch(FULL_URL);
  for (const date of [...atom("updated"), ...atom("published")]) expect(date).toMatch(RFC_3339);

  const title = JSON.parse(`"${NASTY}"`);
  const [url, date] = [expect.stringMatching(FULL_URL), expect.stringMatching(RFC_3339)];
  expect(JSON.parse(await site.text("/docs/feed.json"))).toMatchObject({
    version: "https://jsonfeed.org/version/1.1",
    title,
    feed_url: url,
    items: [{ id: url, title, authors: [{ name: title }], date_published: date }, { content_html: "" }],
  });
});

test("a folder site names its authors and times as the specifications ask", async () => {
  const { xml } = await serve({ "_config.toml": CONFIG, ...POSTS });
  const [rss, sitemap] = await Promise.all([xml("/rss.xml"), xml("/sitemap.xml")]);
  expect([rss("author"), rss("dc:creator")]).toEqual([[], ['a <&> ]]> " 😀']]);
  expect(sitemap("lastmod")).toEqual(["2024-01-04T10:00:00Z", "2024-01-03"]);
});

test("a Zola site keeps Zola's authors, and a template of its own is well-formed too", async () => {
  const own = "<feed>{% for page in pages %}<title>{{ page.title }}</title>{% endfor %}</feed>";
  const { xml } = await serve({ ...inZola(CONFIG, POSTS), "templates/atom.xml": own });
  expect((await xml("/rss.xml"))("author")).toEqual(['a <&> ]]> " 😀', "Unknown"]);
  expect((await xml("/atom.xml"))("title")[0]).toBe('a <&> ]]> " 😀');
});

test("a feed with no entries is valid", async () => {
  const { site, xml } = await serve({ "_config.toml": CONFIG, "_index.md": "" });
  expect((await xml("/atom.xml"))("updated")).toEqual([expect.stringMatching(RFC_3339)]);
  expect(JSON.parse(await site.text("/feed.json")).items).toEqual([]);
});

test("in a Zola site it has no date, as in Zola", async () => {
  const { xml } = await serve(inZola(CONFIG, {}));
  expect((await xml("/atom.xml"))("updated")).toEqual([]);
});

test("where the site has no title, a tag's feed has the tag's alone", async () => {
  const { site, xml } = await serve({
    "_config.toml": 'feed_filenames = ["atom.xml", "rss.xml", "feed.json"]\n[collections.tags]\nfeed = true',
    "_layouts/page.html": "",
    "a.md": "---\ndate: 2024-01-04\ntags: [news]\n---\n",
  });
  for (const file of ["atom.xml", "rss.xml"]) expect((await xml(`/tags/news/${file}`))("title")[0]).toBe("news");
  expect(JSON.parse(await site.text("/tags/news/feed.json")).title).toBe("news");
});

test("in a Zola site it starts with a dash, as in Zola", async () => {
  const config = 'feed_filenames = ["atom.xml", "rss.xml"]\ntaxonomies = [{ name = "tags", feed = true }]';
  const post = '+++\ndate = 2024-01-04\ntaxonomies.tags = ["news"]\n+++\n';
  const templates = { "templates/taxonomy_list.html": "", "templates/taxonomy_single.html": "" };
  const { xml } = await serve({ ...inZola(config, { "a.md": post }), ...templates });
  for (const file of ["atom.xml", "rss.xml"]) expect((await xml(`/tags/news/${file}`))("title")[0]).toBe(" - news");
});
