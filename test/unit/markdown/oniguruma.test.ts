import fc from "fast-check";
import { createOnigurumaEngine } from "shiki/engine/oniguruma";
import { expect, test } from "vitest";
import { loadOniguruma } from "../../../build-index/compile/highlight/oniguruma.ts";

const PATTERNS = ["a", "ab+", "(b)(c)?", "\\Ga", "(?!\\G)", "(?<=a)b", "a\\Kb", "^", "$", "\\bé+", "😀|c", "c*"];

test("scanners that share their patterns find what Oniguruma's own do, wherever in a line they start", async () => {
  const [ours, theirs] = [await loadOniguruma(), await createOnigurumaEngine(import("shiki/wasm"))];
  const lines = fc.array(fc.constantFrom(..."abcé 😀"));
  const searches = fc.array(fc.tuple(fc.shuffledSubarray(PATTERNS, { minLength: 1, maxLength: 4 }), fc.nat()));
  fc.assert(
    fc.property(lines, searches, (characters, steps) => {
      const line = ours.createOnigString(characters.join(""));
      for (const [patterns, at] of steps) {
        const from = characters.slice(0, at % (characters.length + 1)).join("").length;
        expect(ours.createOnigScanner(patterns).findNextMatchSync(line, from, 0)).toEqual(
          theirs.createScanner(patterns).findNextMatchSync(line, from, 0),
        );
      }
      line.dispose();
    }),
    { seed: 1, numRuns: 300 },
  );
});
