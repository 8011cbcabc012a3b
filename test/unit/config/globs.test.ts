import { expect, test } from "vitest";
import { readGlobs } from "../../../build-index/load/config/globs.ts";
import { Fields } from "../../../build-index/load/fields/fields.ts";

test.each([
  ["*.psd", "a/b/c.psd", true],
  ["a?b", "a/b", true],
  ["**/README.md", "README.md", true],
  ["**/README.md", "a/NOT-README.md", false],
  ["a/**/b", "a/b", true],
  ["*.{xlsx,ods}", "/content/.old.ods", true],
  ["[!a].md", "a.md", false],
  ["!a", "b", false],
  ["c++ (old)*", "c++ (old)/a.md", true],
  ["caf\u00e9*", "cafe\u0301.md", true],
])("the pattern %s against %s is %s", (glob, path, matches) => {
  const fields = new Fields(new Map([["ignored", glob]]), { file: undefined, text: "", firstLine: 1, warn() {} });
  expect(readGlobs(fields, "ignored")(path)).toBe(matches);
});
