import { expect, test } from "vitest";
import { byteKey, naturalKey, sortedBy } from "../../../build-index/model/order.ts";
import { termSlug } from "../../../build-index/model/term-slugs.ts";

test("natural order ignores case and accents, counts numbers, and puts punctuation first", () => {
  const titles = ["(a)", "_a", "2", "10", "a", "a b", "a2", "a10", "ab", "Éa", "eb", "F", "f", "ßa", "st", "Я"];
  expect(sortedBy(titles.toReversed(), naturalKey)).toEqual(titles);
});

test("byte order is that of UTF-8", () => {
  const texts = ["Z", "a", "é", "ﬁ", "😀"];
  expect(sortedBy(texts.toReversed(), byteKey)).toEqual(texts);
});

test.each([
  ["C", /^c$/],
  ["C++", /^c-plus-plus$/],
  ["C#", /^c-sharp$/],
  [".NET", /^dot-net$/],
  ["Samuel L. Jackson", /^samuel-l-jackson$/],
  ["Demián Bichir", /^demian-bichir$/],
  ["日本語", /^日本語$/],
  ["why?", /^why-[0-9a-f]{8}$/],
  ["!!!", /^[0-9a-f]{8}$/],
])("under the name rule, the slug of %s is %s", (name, slug) => {
  expect(termSlug(name, "name", "on")).toMatch(slug);
});

test.each([
  ["!!!", "on"],
  ["..", "off"],
  ["a/../..", "off"],
] as const)("under the slug rule, %s gets a slug that stays inside its taxonomy", (name, rule) => {
  expect(termSlug(name, "slug", rule)).toMatch(/^[0-9a-f]{8}$/);
});
