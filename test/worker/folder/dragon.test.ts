import { readFileSync } from "node:fs";
import { afterAll, beforeAll, expect, test } from "vitest";
import { inside } from "../../support/markup.ts";
import { type ServedSite, serveSite } from "../../support/site.ts";

const FIXTURE = "test/fixtures/dragon";
const FIRST = "/blog/2023-04-04-first_flight/";

let site: ServedSite;
beforeAll(async () => {
  site = await serveSite(FIXTURE);
});
afterAll(() => site.close());

test.each([
  ["keys answer as written and in snake_case", "keys", "Lair Lair Hoard Hoard 2022;2023; []"],
  [
    "an include finds underscore files, takes arguments, and includes from its own folder",
    "include",
    "[card|One|calm|no note|Document Title|beside the card of Lair] [card|Two|loud|n|Document Title|beside the card of Lair]",
  ],
  [
    "a collection is newest first, with an index",
    "posts",
    `Second /blog/second/ 1682928000 easy;first flight ${FIRST} 1680566400 ; blog/second.html`,
  ],
  ["a collection may be of files that are not published", "talks", "on wings 2021-05-06 Cave;"],
  ["a loader sees earlier imports, and `imports` adds helpers", "loader", "2 Lair dragon 42"],
  ["`get_header` reads front matter", "header", "easy"],
  ["`get_data` reads a file or a folder", "data", 'Lair Lair {"top_bar":[{"linkText":"Hoard"}]}'],
  ["`eex` and `render` evaluate a string", "render", "Welcome to Lair, Welcome to Lair"],
  ["`markdownify` makes HTML", "markdown", "<p><em>fire</em></p>"],
])("%s", async (_claim, id, expected) => {
  expect(inside(await site.text("/"), id)).toBe(expected);
});

test("`jsonify` is safe inside a script element", async () => {
  expect(JSON.parse(inside(await site.text("/"), "json") ?? "")).toBe("</script> & *fire*");
});

test.each([
  ["title and date come from the name", FIRST, "<em>first flight</em> on 04 April 2023, or 2023-04-04T00:00:00Z"],
  ["`@spec.layout` wraps the page", FIRST, `<title>first flight</title><link rel="canonical" href="${FIRST}">`],
  ["a member knows the newer one", FIRST, "<nav>older , newer /blog/second/</nav>"],
  ["and the older one", "/blog/second/", `<nav>older ${FIRST}, newer </nav>`],
  ["header keys are under `page`", "/blog/second/", "easy easy blog/second.html"],
  ["`path` starts from the file", "/blog/second/", "/css/site.css /blog/ #top /blog/lost.png"],
  ["a plugin runs after rendering", "/blog/second/", "<!-- served as /blog/second/ -->"],
  ["SCSS is compiled", "/css/site.css", "color:#f40"],
  ["a templated stylesheet is minified", "/theme.css", 'h1::after{content:"Lair"'],
])("%s", async (_claim, path, expected) => {
  expect(await site.text(path)).toContain(expected);
});

test("`path` warns of a target that is missing, and of nothing else", () => {
  expect(site.build.warnings.filter(({ file }) => file !== undefined)).toMatchObject([
    { file: "blog/second.html", cause: expect.stringContaining("/blog/lost.png") },
  ]);
});

test("a template keeps its own type, and plugins leave it alone", async () => {
  const response = await site.fetch("/feed.json");
  expect(response.headers.get("content-type")).toContain("application/json");
  expect(await response.json()).toEqual({ titles: ["Second", "first flight"] });
});

test.each(["plain.html", "plain.yml"])("%s is served byte for byte", async (file) => {
  expect(await site.text(`/${file}`)).toBe(readFileSync(`${FIXTURE}/${file}`, "utf8"));
});

test.each([
  ["/old/flight/", FIRST],
  ["/older.html", FIRST],
  ["/away.html", "https://example.org/elsewhere"],
])("%s moves for good to %s", async (path, location) => {
  const response = await site.fetch(path);
  expect([response.status, response.headers.get("location")]).toEqual([301, location]);
});

test.each([
  "/_dragon.yml",
  "/_talks/2021-05-06-on_wings/",
  "/css/_colours.scss",
  "/css/site.scss",
  "/_lib/to/plain.txt",
])("%s is not served", async (path) => expect((await site.fetch(path)).status).toBe(404));
