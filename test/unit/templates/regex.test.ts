import fc from "fast-check";
import { expect, test } from "vitest";
import { isMatch, replaceMatches } from "../../../worker/core/templates/regex/index.ts";

test.each(["(a+)+$", "^(a|aa)*$", String.raw`^(\w+\s?)*$`, "(a*)*b"])("%s does not explode", (pattern) => {
  expect(isMatch(`${"a".repeat(20_000)}!`, pattern)).toBe(false);
});

test("a repeated group keeps its last turn, by number and by name", () => {
  expect(replaceMatches("ab cd!👍", "(?i)(?P<word>[A-Z]+ ?)+(x)?", "<$word|$1|$2>")).toBe("<cd|cd|>!👍");
});

test("refuses what would take too much memory", () => {
  expect(() => isMatch("a", "((a|b){100}){100}")).toThrow("It repeats too much");
  expect(() => isMatch("a".repeat(3_000_000), "(a|b)*c")).toThrow("The text is too long");
});

test("the linear matcher finds what JavaScript's does", () => {
  const repeat = fc.constantFrom("", "+", "+?", "{2}", "{1,2}", "{2,}");
  // No part can be empty, since the two engines end empty loops differently.
  const { part } = fc.letrec<{ part: string }>((tie) => ({
    part: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom("a", "b", "[ab]", "ab?", "b*?a", "ab*"),
      fc
        .tuple(tie("part"), fc.constantFrom("", "|"), tie("part"), repeat)
        .map(([a, or, b, times]) => `(${a}${or}${b})${times}`),
    ),
  }));
  const text = fc.string({ unit: fc.constantFrom("a", "b", "c"), maxLength: 10 });
  const agrees = (inner: string, subject: string): void => {
    const pattern = `(${inner}|c)+`;
    expect(replaceMatches(subject, pattern, "<$0:$1>")).toBe(subject.replace(new RegExp(pattern, "g"), "<$&:$1>"));
  };
  fc.assert(fc.property(part, text, agrees), { seed: 1, numRuns: 500 });
});
