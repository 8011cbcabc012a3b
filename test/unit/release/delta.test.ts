import fc from "fast-check";
import { expect, test } from "vitest";
import { deltaOf, withDelta } from "../../../build-index/pipeline/incremental/delta.ts";

const key = fc.constantFrom("a", "b", "c");
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(1, 2, undefined, [1]),
    fc.array(fc.tuple(key, tie("value"))).map((entries) => new Map(entries)),
    fc.array(fc.tuple(key, tie("value"))).map(Object.fromEntries),
  ),
}));

test("a saved delta turns one value into the other, and leaves the first as it is", () => {
  fc.assert(
    fc.property(value, value, (before, after) => {
      const copy = structuredClone(before);
      expect(withDelta(before, structuredClone(deltaOf(before, after)))).toEqual(after);
      expect(before).toEqual(copy);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("a delta holds only the entries that differ", () => {
  const before = new Map(Array.from({ length: 1000 }, (_, n) => [n, "same"]));
  const delta = deltaOf({ reads: before }, { reads: new Map(before).set(7, "other") });
  expect(JSON.stringify(delta)).not.toContain("same");
});
