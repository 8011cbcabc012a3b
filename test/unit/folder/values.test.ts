import { expect, test } from "vitest";
import { PENDING } from "../../../worker/core/rounds.ts";
import { fromData, toData } from "../../../worker/core/site/plain-data.ts";
import { snakeCase, withSnakeKeys } from "../../../worker/core/site/snake-case.ts";
import { type Dict, descend, dict, type Value } from "../../../worker/core/templates/value.ts";

test.each([
  ["keyWord", "key_word"],
  ["KeyWord", "key_word"],
  ["key-word", "key_word"],
  ["myURL", "my_url"],
  ["HTMLParser", "htmlparser"],
  ["_-key--Word", "key_word"],
  ["two words.here", "two words.here"],
  ["étéChaud", "été_chaud"],
])("%s is %s in snake_case", (key, expected) => expect(snakeCase(key)).toBe(expected));

test("a key as written beats another's alias, and a loop meets each once", () => {
  const map: Dict = withSnakeKeys(dict({ aB: 1, a_b: 2, cD: [dict({ eF: 3 })] }));
  expect([map.get("a_b"), descend(map, ["c_d", "0", "e_f"]), [...map.keys()]]).toEqual([2, 3, ["aB", "a_b", "cD"]]);
});

test("code that passes a page on reads none of it, and what is not loaded stays pending", () => {
  const page: Dict = {
    keys: () => ["title", "content"],
    get(key) {
      if (key === "content") throw PENDING;
      return "A";
    },
  };
  const object = toData(page) as { title: string; content: string; added?: number };
  object.added = 1;
  const returned = fromData(object) as Dict;
  expect([object.title, returned.get("title"), returned.get("added")]).toEqual(["A", "A", 1]);
  expect(() => object.content).toThrow(PENDING);
});

test("code reads a key as written or in snake_case, and lists it once", () => {
  const object = toData(withSnakeKeys(dict({ heroImage: "a.jpg" }))) as Record<string, string>;
  expect([object.heroImage, object.hero_image, Object.keys(object)]).toEqual(["a.jpg", "a.jpg", ["heroImage"]]);
});

test("a value that is held many times is copied once", () => {
  let doubled: Value = [];
  for (let level = 0; level < 60; level++) doubled = [doubled, doubled];
  const [first, second] = toData(doubled) as unknown[];
  expect(first === second).toBe(true);
});

test("`__proto__` is a key like any other", () => {
  const map = new Map([["__proto__", dict({ polluted: true })]]);
  const object = toData(map) as { polluted?: true };
  expect([object.polluted, fromData(object)]).toEqual([undefined, map]);
});

test("dates become text, and a value that holds itself is refused", () => {
  expect(fromData([new Date(0), undefined, new Set([1])])).toEqual(["1970-01-01T00:00:00.000Z", null, [1]]);
  const loop: unknown[] = [];
  loop.push(loop, loop);
  expect(() => fromData(loop)).toThrow("holds itself");
});
