import { expect, test } from "vitest";
import { parseMoment } from "../../../worker/core/text/dates.ts";
import { escapeHtml } from "../../../worker/core/text/escape.ts";
import { graphemes } from "../../../worker/core/text/graphemes.ts";
import { outputPathOf, resolvePath } from "../../../worker/core/text/path.ts";
import { slugifyAnchor, slugifyPath } from "../../../worker/core/text/slug.ts";
import { basePathOf, decodePath, encodePath } from "../../../worker/core/text/url.ts";

test("escapeHtml leaves slashes and other scripts alone", () => {
  expect(escapeHtml(`<a href="/é">'&`)).toBe("&lt;a href=&quot;/é&quot;&gt;&#39;&amp;");
});

test("encodePath keeps slashes, and encodes what would end or break a path", () => {
  expect(encodePath('/a b/50%#?/é"\\\r\n/c++@1')).toBe("/a%20b/50%25%23%3F/%C3%A9%22%5C%0D%0A/c++@1");
});

test.each([
  ["on", "c-est-quoi", "c-est-quoi"],
  ["safe", "Ç'est quoi", "Ç'est_<quoi>?._"],
  ["off", "Ç'est <quoi>?. ", "Ç'est_<quoi>?._"],
] as const)("the slug rule %s gives the path %j and the anchor %j", (rule, path, anchor) => {
  expect(slugifyPath("Ç'est <quoi>?. ", rule)).toBe(path);
  expect(slugifyAnchor("Ç'est <quoi>?. ", rule)).toBe(anchor);
});

test.each([
  ["1970-01-02", { seconds: 86_400, nanoseconds: 0, offset: null }],
  ["1970-01-01T01:00:00.5+01:00", { seconds: 0, nanoseconds: 500_000_000, offset: 3600 }],
  ["2021-02-29", undefined],
  ["2021-01-01T24:00:00", undefined],
])("parseMoment reads %s", (text, moment) => {
  expect(parseMoment(text)).toEqual(moment);
});

test("graphemes never cuts a character, however long the text", () => {
  const characters = Array.from({ length: 900 }, (_, index) => ["👨‍👩‍👧", "🇫🇷", "e\u0301", "a"][index % 4]);
  expect(graphemes(characters.join(""))).toEqual(characters);
});

test("decodePath composes accents, and leaves encoded slashes and bad escapes as written", () => {
  expect(decodePath("/e%CC%81%20a%2Fb/100%/%FF")).toBe("/é a%2Fb/100%/%FF");
});

test.each([
  ["", ""],
  ["https://example.org", ""],
  ["https://example.org/my docs/", "/my%20docs"],
  ["/docs", "/docs"],
])("the base path of %j is %j", (baseUrl, path) => {
  expect(basePathOf(baseUrl)).toBe(path);
});

test.each([
  ["a/b/", "../c/./d/", "a/c/d"],
  ["a", "/b", "b"],
  ["/a", "..", ""],
  ["a", "../../a", undefined],
])("from %j, %j leads to %j", (folder, relative, path) => {
  expect(resolvePath(folder, relative)).toBe(path);
});

test("a folder's route is exported as its index.html", () => {
  expect(["/", "/a/", "/a.css"].map(outputPathOf)).toEqual(["index.html", "a/index.html", "a.css"]);
});
