import { afterAll, beforeAll, expect, test } from "vitest";
import { type ServedSite, serveSite } from "../support/site.ts";

const TAGS = ["C", "C++", "C#", "Test", "test", "!!!", "???", "resume", "résumé", "日本語", "about", "<b>&"];

let site: ServedSite;
let urls: Map<string, string>;
beforeAll(async () => {
  const posts = TAGS.map((tag, index) => [
    `post ${index}.md`,
    `---\ntitle: Post ${index}\ndate: 2020-01-${10 + index}\ntags: ${JSON.stringify([tag, tag.toLowerCase()])}\n---\n`,
  ]);
  site = await serveSite(
    {
      ...Object.fromEntries(posts),
      "tags/about.md": "About the tags",
      "_config.toml": '[collections.tags]\nlist_layout = "list"\nshow_layout = "show"',
      "_layouts/list.tera": "{% for term in terms %}{{ term.name | safe }}\t{{ term.permalink | safe }}\n{% endfor %}",
      "_layouts/show.mustache": "{{#collection_value_pages}}[{{title}}]{{/collection_value_pages}}",
    },
    { baseUrl: undefined },
  );
  const lines = (await site.text("/tags/")).trim().split("\n");
  urls = new Map(lines.map((line) => line.split("\t") as [string, string]));
});
afterAll(() => site.close());

test("values are listed alphabetically, and those that differ only in case are one", () => {
  expect([...urls.keys()].join(" ")).toBe("!!! <b>& ??? about C C# C++ resume résumé 日本語 Test");
});

test.each([
  ["C", "[Post 0]"],
  ["C++", "[Post 1]"],
  ["C#", "[Post 2]"],
  ["Test", "[Post 4][Post 3]"],
  ["!!!", "[Post 5]"],
  ["???", "[Post 6]"],
  ["resume", "[Post 7]"],
  ["résumé", "[Post 8]"],
  ["日本語", "[Post 9]"],
  ["about", "[Post 10]"],
])("the tag %s has a page of its own, which lists %s", async (tag, listed) => {
  expect((await site.text(urls.get(tag) ?? "")).trim()).toBe(listed);
});

test("a tag does not replace a page", async () => {
  expect(await site.text("/tags/about/")).toContain("About the tags");
});

test("without a base URL the sitemap uses the request's origin, and each of its URLs is a page", async () => {
  const listed = Array.from((await site.text("/sitemap.xml")).matchAll(/<loc>([^<]*)/g), ([, url]) => url ?? "");
  expect(listed.length).toBeGreaterThan(2 * TAGS.length);
  for (const url of listed) {
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[!-~]*$/);
    expect((await fetch(url, { redirect: "manual" })).status, url).toBe(200);
  }
});
