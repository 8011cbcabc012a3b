import elasticlunr from "elasticlunr";
import fc from "fast-check";
import { expect, test } from "vitest";
import { fileOf, updateElasticlunr } from "../../../build-index/compile/search/elasticlunr/index-writer.ts";
import { analyzerFor } from "../../../build-index/compile/search/languages.ts";
import { DiskSource } from "../../../build-index/release/disk-source.ts";
import { readStoredText } from "../../../build-index/release/files.ts";
import { BundleFolder } from "../../../build-index/release/folder.ts";
import { scratchFolder } from "../../support/files.ts";

const path = scratchFolder();
const storage = { folder: new BundleFolder(path), source: new DiskSource(path) };
const urlOf = (n: number) => `https://example.org/${"long/".repeat(40)}"${n}/`;

function write(fields, bodies: Map<number, string>, changed = [...bodies.keys()], earlier?) {
  const entryOf = (n: number) => ({ url: urlOf(n), ...Object.fromEntries(fields.map((f) => [f, bodies.get(n)])) });
  const entries = new Map(changed.map((n) => [urlOf(n), bodies.has(n) ? entryOf(n) : undefined]));
  const layout = { preamble: "", fields, analyzer: analyzerFor("en") };
  return updateElasticlunr(storage, layout, { entries, length: bodies.size }, earlier);
}

const parsed = (index) => JSON.parse(readStoredText(storage.folder, fileOf(index)));
const word = fc.string({ unit: fc.constantFrom(..."kqz😀"), minLength: 1, maxLength: 4 });
const body = fc.array(word, { maxLength: 30, size: "max" }).map((words) => words.join(" "));

test("an updated elasticlunr index equals a new one, and finds the pages that have a word", () => {
  const fields = ["title", "body"];
  const bodies = new Map(fc.sample(body, { seed: 1, numRuns: 200 }).entries());
  let index = write(fields, bodies);
  expect(index.rows.leaves.length).toBeGreaterThan(3);
  const steps = fc.array(fc.tuple(fc.nat(220), fc.option(body, { freq: 3 })), { minLength: 1, maxLength: 5 });
  for (const changes of fc.sample(steps, { seed: 2, numRuns: 15 })) {
    for (const [n, text] of changes) text === null ? bodies.delete(n) : bodies.set(n, text);
    const changed = changes.map(([n]) => n);
    index = write(fields, bodies, changed, index);
    expect(fileOf(index)).toEqual(fileOf(write(fields, bodies)));
  }
  const found = elasticlunr.Index.load(parsed(index)).search("kq", {});
  const expected = [...bodies].filter(([, text]) => /(^| )😀*kq😀*( |$)/u.test(text)).map(([n]) => urlOf(n));
  expect(expected.length).toBeGreaterThan(10);
  expect(found.map(({ ref }) => ref).sort()).toEqual(expected.sort());
});

test.each([[[]], [["title"]]])("an index of no pages, with the fields %j, is whole", (fields) => {
  expect(parsed(write(fields, new Map()))).toMatchObject({ fields, documentStore: { docs: {}, length: 0 } });
});
