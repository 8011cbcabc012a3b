import { expect, test } from "vitest";
import { parseMoment } from "../../../worker/text/dates.ts";
import { escapeHtml } from "../../../worker/text/escape.ts";
import { graphemes } from "../../../worker/text/graphemes.ts";
import { slugifyAnchor, slugifyPath } from "../../../worker/text/slug.ts";
import { encodePath } from "../../../worker/text/url.ts";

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
