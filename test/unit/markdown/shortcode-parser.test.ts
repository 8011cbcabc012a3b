import fc from "fast-check";
import { expect, test } from "vitest";
import { LIMITS } from "../../../worker/core/limits.ts";
import { type Piece, parseShortcodes } from "../../../worker/core/markdown/shortcodes/parser.ts";

const RUNS = { seed: 7, numRuns: 1000 };

function soup(parts: string[]): fc.Arbitrary<string> {
  return fc.array(fc.constantFrom(...parts), { maxLength: 30, size: "max" }).map((chosen) => chosen.join(""));
}

const PARTS = [
  "{{",
  "}}",
  "{%",
  "%}",
  " a(",
  ")",
  "b=",
  "1",
  '"',
  "'",
  "[",
  "]",
  ",",
  " ",
  "\n",
  "é",
  "{{ a() }}",
  "{% a() %}",
  "{% end %}",
];
const ESCAPES = ["/*", "*/", "{{/* a() */}}", "{%/* a() */%}", "{%/* end */%}"];

test("without escapes, the pieces of any text add up to it", () => {
  const property = fc.property(soup(PARTS), (text) => {
    const sources = parseShortcodes(text).pieces.map((piece) =>
      typeof piece === "string" ? piece : text.slice(piece.start, piece.end),
    );
    expect(sources.join("")).toBe(text);
  });
  fc.assert(property, RUNS);
});

test("in any text, calls are in order, inside their parents, and start and end at braces", () => {
  const check = (text: string, pieces: Piece[], from: number, to: number): void => {
    let offset = from;
    for (const piece of pieces.filter((piece) => typeof piece !== "string")) {
      expect(piece.start).toBeGreaterThanOrEqual(offset);
      expect(piece.end).toBeLessThanOrEqual(to);
      expect(text.slice(piece.start, piece.end)).toMatch(/^\{[{%].*[%}]\}$/s);
      check(text, piece.body ?? [], piece.start + 1, piece.end - 1);
      offset = piece.end;
    }
  };
  const property = fc.property(soup([...PARTS, ...ESCAPES]), (text) => {
    check(text, parseShortcodes(text).pieces, 0, text.length);
  });
  fc.assert(property, RUNS);
});

test("any literal reads back as it was written", () => {
  const scalar = fc.oneof(
    fc.boolean(),
    fc.integer(),
    fc.string().map((text) => text.replace(/["\\]/g, "")),
  );
  const property = fc.property(fc.oneof(scalar, fc.array(scalar), fc.array(fc.array(scalar))), (value) => {
    const [call] = parseShortcodes(`{{ a(v=${JSON.stringify(value)}) }}`).pieces;
    expect(call).toMatchObject({ name: "a", args: new Map([["v", value]]) });
  });
  fc.assert(property, RUNS);
});

test("an integer keeps all 64 bits", () => {
  expect(parseShortcodes("{{ a(v=9007199254740993) }}").pieces).toMatchObject([
    { args: new Map([["v", 9007199254740993n]]) },
  ]);
});

test("bodies nest only up to the limit", () => {
  const nested = (depth: number): string => `${"{% a() %}".repeat(depth)}x${"{% end %}".repeat(depth)}`;
  expect(parseShortcodes(nested(LIMITS.nesting)).tooDeep).toEqual([]);
  expect(parseShortcodes(nested(50_000)).tooDeep).toMatchObject([{ start: "{% a() %}".length * LIMITS.nesting }]);
});
