import { afterAll, beforeAll, expect, test } from "vitest";
import { inside } from "../../support/markup.ts";
import { type ServedSite, serveSite } from "../../support/site.ts";

let site: ServedSite;
beforeAll(async () => {
  site = await serveSite("test/fixtures/griffin/src");
});
afterAll(() => site.close());

const MOVIE = "/movies/the-hateful-eight/";

test("the page beats the inner layout, which beats the outer one, which beats global data", async () => {
  expect(inside(await site.text(MOVIE), "cascade")).toBe("global outer inner page");
});

test("a page knows its URL and paths, and its own `year` beats that of its date", async () => {
  expect(inside(await site.text(MOVIE), "page")).toBe(
    `${MOVIE} movies/the-hateful-eight.md movies/the-hateful-eight/index.html 2015 Quentin Tarantino`,
  );
});

test.each([
  ["TypeScript data reaches a partial", MOVIE, "<footer>Geralt of Rivia</footer>"],
  ["Markdown is no template unless it asks", MOVIE, "<code>{{ code }}</code>"],
  ["a body sees collections, newest first", "/", "<li>The Hateful Eight</li>\n<li>Django Unchained</li>"],
  ["a body sees its layout's front matter", "/", "The shape is outer."],
  ["CSV data is a list of rows", "/", "Shiny Penny dates from 2014. FilmColony dates from 1995."],
  ["a list layout gets the name", "/movie/genres/", "<h1>genres</h1>"],
  ["and the values in order", "/movie/genres/", `<li>mystery: ${MOVIE}</li><li>western: ${MOVIE} /movies/django/</li>`],
  ["in Tera too", "/cast/", "<li>Demián Bichir: 1</li><li>Samuel L. Jackson: 2</li>"],
  ["a show layout gets the value as written", "/tags/c/", "<h1>tags: C</h1>"],
  ["values that differ in case are one", "/tags/snow/", `>The Hateful Eight</a><a href="/movies/django/">Django`],
  ["a collection can be paginated", "/movie/genres/western/page/2/", '</h1>\n<a href="/movies/django/">'],
  ["a number is a value, with built-in pages", "/year/2015/", "The Hateful Eight"],
  ["a single text is a value", "/directors/quentin-tarantino/", "Django Unchained"],
  ["a glob brings in files from beside the site", "/assets/app.js", 'console.log("app");'],
  ["a folder passes through unprocessed", "/_vendor/readme.md", "# Served as it is"],
])("%s", async (_claim, path, expected) => {
  expect(await site.text(path)).toContain(expected);
});

test.each(["/genres/", "/cast/samuel-l-jackson/", "/assets/notes.txt", "/_config.toml", "/_data/metadata.ts"])(
  "%s is not served",
  async (path) => expect((await site.fetch(path)).status).toBe(404),
);
