import { readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { type Files, writeSite } from "../../support/files.ts";
import { EVENTUALLY, LAZULI, launch, type Server, startServer } from "../../support/processes.ts";

const folder = writeSite({
  "_config.toml": 'title = "One"',
  "_layouts/page.html": "<body>{{ config.title }} {{ facts.colour }} {{ mark() }} {{{ content }}}</body>",
  "_data/facts.yml": "colour: blue",
  "_helpers.ts": 'export const mark = () => "first-mark";',
  "site.scss": "a { color: red }",
  "a.md": "---\ndate: never\n---\n",
});
let site: Server;

const answer = async (path: string) => {
  const response = await site.fetch(path);
  return `${response.status} ${await response.text()}`;
};
const shows = (path: string, text: string | RegExp) => expect.poll(() => answer(path), EVENTUALLY).toMatch(text);

beforeAll(async () => {
  site = await startServer([...LAZULI, "dev", "--port", "0"], { cwd: folder });
});

afterAll(() => site?.stop());

test("dev starts on a broken site, and serves it once it is fixed", async () => {
  expect(await answer("/a/")).toMatch(/^500 .*a\.md:2.*date: never/s);
  writeSite({ "a.md": "Fixed" }, folder);
  await shows("/a/", /^200 <body>One blue first-mark <p>Fixed<\/p>\n<script [^>]+><\/script><\/body>$/);
});

test.each<[string, Files, string, string | RegExp]>([
  ["an edit", { "a.md": "Edited" }, "/a/", "Edited"],
  ["a page in a new folder", { "deep/er/b.md": "New" }, "/deep/er/b/", "<p>New"],
  ["an edit in that folder", { "deep/er/b.md": "Newer" }, "/deep/er/b/", "Newer"],
  ["data", { "_data/facts.yml": "colour: gold" }, "/a/", "gold"],
  ["config", { "_config.toml": 'title = "Two"' }, "/a/", "Two"],
  ["Sass", { "site.scss": "a { color: tan }" }, "/site.css", "tan"],
  ["a helper", { "_helpers.ts": 'export const mark = () => "second-mark";' }, "/a/", "second-mark"],
  ["a layout", { "_layouts/page.html": "Bare {{{ content }}}" }, "/a/", "Bare"],
  ["a deletion", { "site.scss": null }, "/site.css", /^404/],
])("dev follows %s", async (_, files, path, text) => {
  writeSite(files, folder);
  await shows(path, text);
});

test("dev follows a folder through a rename", async () => {
  renameSync(join(folder, "deep"), join(folder, "moved"));
  await shows("/deep/er/b/", /^404/);
  writeSite({ "moved/er/b.md": "Moved" }, folder);
  await shows("/moved/er/b/", "Moved");
});

test("the last of many quick saves wins", async () => {
  for (let save = 1; save <= 30; save++) {
    writeSite({ "a.md": `Save ${save}.` }, folder);
    await setTimeout(10);
  }
  await shows("/a/", "Save 30.");
});

test("build --watch rebuilds, and a hook that writes into the site does not keep it busy", async () => {
  const hooks = `import { appendFileSync } from "node:fs";
    export const before = ({ input }, mode) => appendFileSync(input + "/_runs.log", mode + "\\n");`;
  const cwd = writeSite({ "content/a.md": "A", "content/_hooks.ts": hooks });
  const watching = launch([...LAZULI, "build", "--watch"], { cwd });
  onTestFinished(async () => void (await watching.stop()));
  await expect.poll(watching.output, EVENTUALLY).toContain("Built 1 page");
  writeSite({ "content/b.md": "B" }, cwd);
  await expect.poll(watching.output, EVENTUALLY).toContain("Built 2 pages");
  await setTimeout(2000);
  expect(readFileSync(join(cwd, "content/_runs.log"), "utf8")).toMatch(/^(watch\n){2,5}$/);
});
