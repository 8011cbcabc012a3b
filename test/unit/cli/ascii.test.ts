import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { inAscii } from "../../../scripts/ascii.ts";

test("a script in ASCII has the same texts and patterns", () => {
  const script =
    '[`é🌟`, "a🌟’b".replace(/[🌟’]/gu, "-"), "ーx".replace(new RegExp(String.raw`[\\d ー]`, "u"), "")] // …';
  expect(inAscii(script)).toMatch(/^[ -~]+$/);
  expect([...runInNewContext(inAscii(script))]).toEqual(["é🌟", "a--b", "x"]);
});
