import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CachedScript } from "../../../build-index/cached-script.ts";
import { writeSite } from "../../support/files.ts";

function savedScript(cacheName = "cache") {
  const folder = writeSite({ "a.cjs": 'module.exports = require("node:path").basename(__filename) + 1;' });
  const [path, cache] = [join(folder, "a.cjs"), join(folder, cacheName)];
  const open = () => new CachedScript(path, cache);
  open().save();
  return { path, cache, open };
}

const outcomeOf = (script: CachedScript) => [script.isFromCache, script.run()];

test("a script runs from the code that it saved", () => {
  expect(outcomeOf(savedScript().open())).toEqual([true, "a.cjs1"]);
});

test("the code of another script of the same length is not used", () => {
  const { path, open } = savedScript();
  writeFileSync(path, readFileSync(path, "utf8").replace("1", "2"));
  expect(outcomeOf(open())).toEqual([false, "a.cjs2"]);
});

test("damaged code is not used", () => {
  const { cache, open } = savedScript();
  writeFileSync(cache, readFileSync(cache).fill(7, 100));
  expect(outcomeOf(open())).toEqual([false, "a.cjs1"]);
});

test("a script runs where its code cannot be saved", () => {
  expect(outcomeOf(savedScript("a.cjs/cache").open())).toEqual([false, "a.cjs1"]);
});
