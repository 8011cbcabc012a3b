import { utimesSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { type ServedSite, serveSite, writeSite } from "../../support/site.ts";

const POSTS = Array.from({ length: 21 }, (_, index) => `blog/2021-01-${String(index + 1).padStart(2, "0")}-post.md`);

let site: ServedSite;
beforeAll(async () => {
  const folder = writeSite({
    ...Object.fromEntries(POSTS.map((file, index) => [file, `---\ntitle: Post ${index + 1}.\ntags: news\n---\nText`])),
    "index.md": "Welcome *home*",
    "my notes.md": "[Home](./index.md) ![Map](map.svg)\n\n```js\nconst a = {{ b }};\n```\n\n{{ hello(name='you') }}",
    "map.svg": "<svg/>",
    "404.md": "Lost?",
    "soon.md": "---\npublish_at: 2999-01-01\n---",
    "secret.md": "---\ndraft: true\n---",
    "_layouts/shortcodes/hello.html": "<b>Hello, {{ name }}</b>",
    "dated.txt.tera": '{{ datefrom("map.svg") }} {{ datefrom(["map.svg", "404.md"], "%Y") }}',
  });
  utimesSync(join(folder, "map.svg"), 0, 86_400);
  utimesSync(join(folder, "404.md"), 0, 1_000_000_000);
  site = await serveSite(folder);
});
afterAll(() => site.close());

test.each([
  ["the index is above the listing", "/", /Welcome <em>home<\/em>.*my%20notes/s],
  ["a listing is newest first", "/blog/", /Post 21\..*Post 20\..*Post 2\./s],
  ["and paginated", "/blog/page/2/", /Post 1\./],
  ["tags have a page", "/tags/", /\/tags\/news\//],
  ["each tag has a listing", "/tags/news/", /Post 21\./],
  ["there is a feed", "/atom.xml", /<title>Post 21\.<\/title>/],
  ["and a sitemap", "/sitemap.xml", /\/blog\/2021-01-01-post\/<\/loc>/],
  [
    "links and images lead from the source's folder",
    "/my%20notes/",
    /href="http[^"]+\d\/".*src="http[^"]+\d\/map\.svg"/s,
  ],
  ["code is highlighted, light and dark", "/my%20notes/", /light-dark\(/],
  ["shortcodes work", "/my%20notes/", /<b>Hello, you<\/b>/],
  ["`datefrom` gives the latest change", "/dated.txt", /^1970-01-02T00:00:00Z 2001$/],
])("with no config and no layouts, %s", async (_claim, path, pattern) => {
  expect(await site.text(path)).toMatch(pattern);
});

test.each(["/nowhere/", "/soon/", "/secret/", "/index.md"])("%s gets the site's own 404 page", async (path) => {
  const response = await site.fetch(path);
  expect([response.status, await response.text()]).toEqual([404, expect.stringContaining("Lost?")]);
});
