import fc from "fast-check";
import { expect, test } from "vitest";
import { updateIndex } from "../../../build-index/compile/edge-search/index-writer.ts";
import { placeByDate } from "../../../build-index/compile/edge-search/placement.ts";
import { DiskSource } from "../../../build-index/release/disk-source.ts";
import { BundleFolder } from "../../../build-index/release/folder.ts";
import { ReleaseReader } from "../../../worker/core/release/reader.ts";
import { decodePostings, encodePostings, posting } from "../../../worker/core/search/postings.ts";
import { search } from "../../../worker/core/search/search.ts";
import { scratchFolder } from "../../support/files.ts";

const path = scratchFolder();
const storage = { folder: new BundleFolder(path), source: new DiskSource(path) };

/** `pages` are texts by number. The higher one is newer. */
function write(pages: Map<number, string>, touched: number[], earlier?) {
  const documents = [...pages.keys()].map((n) => ({ kind: "page", id: `${n}`, time: n }));
  const textOf = (id: string) => {
    const passages = [{ text: pages.get(Number(id)) }];
    return { path: `/${id}/`, lang: "en", title: "Page", keywords: "", filters: [], passages };
  };
  const input = { languages: ["en"], placements: placeByDate(documents), touched: touched.map(String), textOf };
  return updateIndex(storage, { ...input, isLater: false }, earlier);
}

function ask({ table, texts }, text: string) {
  const reader = new ReleaseReader({ search: table, searchTexts: texts.root }, storage.source);
  return search(reader, reader.get("search", ""), { text, limit: 1, offset: 0 });
}

test("postings are read as they were written", () => {
  const numbers = fc.uniqueArray(fc.nat(2 ** 22 - 1));
  fc.assert(
    fc.property(numbers, fc.nat(511), (list, detail) => {
      const postings = list.sort((a, b) => a - b).map((number) => posting(number, detail));
      const json = encodePostings(postings);
      expect(JSON.stringify(JSON.parse(json))).toBe(json);
      expect([...decodePostings(Buffer.from(json))]).toEqual(postings);
    }),
    { seed: 1 },
  );
});

test.each([32, 4096])(
  "an updated index of about %i pages equals a new one, and counts what they have",
  async (size) => {
    const pages = new Map(
      Array.from({ length: size + 1 }, (_, n) => [2 * n, `common w${n % 50} ${n % 2 ? "fig" : "pear"}`]),
    );
    const number = fc.oneof(fc.nat(8), fc.integer({ min: 2 * size - 6, max: 2 * size + 6 }));
    const text = fc.subarray(["common", "fig", "figs", "fíg", "pear", "w7"]).map((words) => words.join(" "));
    let index = await write(pages, []);
    const steps = fc.array(fc.tuple(number, fc.option(text, { freq: 2 })), { minLength: 1, maxLength: 4 });
    for (const changes of fc.sample(steps, { seed: 7, numRuns: size > 100 ? 8 : 40 })) {
      for (const [n, words] of changes) words === null ? pages.delete(n) : pages.set(n, words);
      const touched = changes.map(([n]) => n);
      index = await write(pages, touched, index);
      const clean = await write(pages, []);
      expect([index.table, index.texts.root]).toEqual([clean.table, clean.texts.root]);
      expect((await ask(index, "fig ")).total).toBe([...pages.values()].filter((words) => /f.g/.test(words)).length);
    }
  },
);

test("a query gives the same results after other queries, and after those of another index", async () => {
  const pagesOf = (size: number) =>
    new Map(Array.from({ length: size }, (_, n) => [n, `common ${"fig ".repeat(n % 7)}`]));
  const [small, large] = [await write(pagesOf(300), []), await write(pagesOf(700), [])];
  const first = await ask(small, "common fig");
  expect(first.total).toBe(300);
  expect(await ask(small, "common fig")).toEqual(first);
  expect((await ask(large, "fig ")).total).toBe(600);
  expect((await ask(small, "fig ")).total).toBe(257);
  expect(await ask(small, "common fig")).toEqual(first);
});
