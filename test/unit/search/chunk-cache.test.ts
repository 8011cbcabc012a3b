import fc from "fast-check";
import { expect, test } from "vitest";
import { ChunkCache } from "../../../build-index/compile/edge-search/chunk-cache.ts";

const termsOf = (chunk: string) => [...chunk].filter((letter) => letter !== "a").map((letter) => letter.codePointAt(0));

function lookUp(cache: ChunkCache, chunk: string): number[] {
  const terms = [];
  cache.eachTerm(`<${chunk}>`, 1, 1 + chunk.length, (term) => terms.push(term));
  return terms;
}

test("a chunk has the same terms however full the cache is, and however long the chunk", () => {
  const cache = new ChunkCache(termsOf);
  const short = fc.sample(fc.string({ unit: fc.constantFrom(..."abcé語😀"), minLength: 1 }), {
    seed: 1,
    numRuns: 9000,
  });
  const chunks = [...short, "b".repeat(300_000), ...short];
  expect(chunks.filter((chunk) => `${lookUp(cache, chunk)}` !== `${termsOf(chunk)}`)).toEqual([]);
});

test("a chunk is cut into terms once", () => {
  const asked = [];
  const cache = new ChunkCache((chunk) => [asked.push(chunk)]);
  expect(["fig", "figs", "fig"].map((chunk) => lookUp(cache, chunk))).toEqual([[1], [2], [1]]);
});
