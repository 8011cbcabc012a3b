import { readFileSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import type { BuildOptions } from "../../../build-index/pipeline/build.ts";
import { Builder } from "../../../build-index/pipeline/builder.ts";
import { openRelease } from "../../../build-index/pipeline/open.ts";
import type { RenderedRoute } from "../../../worker/core/site/records.ts";
import { scratchFolder } from "../../support/files.ts";
import { buildSite, type Files, writeSite } from "../../support/site.ts";

/** A site that is built again after each edit, giving the text of one of its routes. */
function editable(
  files: Files,
  options: Partial<BuildOptions> = {},
): { root: string; after(edit: Files, path?: string): Promise<string> } {
  const root = realpathSync(writeSite(files));
  const builder = new Builder({ site: root, state: scratchFolder(), ...options });
  onTestFinished(() => builder.close());
  return {
    root,
    async after(edit, path = "/") {
      writeSite(edit, root);
      const release = await openRelease(await builder.build());
      return (await release.render(path, release.route(path) as RenderedRoute)).body;
    },
  };
}

const home = (text: string): Files => ({ "index.html": `---\n---\n${text}` });

const HOOKS = `
import { appendFileSync, writeFileSync } from "node:fs";
const log = (...line: unknown[]) => appendFileSync(new URL("_log", import.meta.url), JSON.stringify(line) + "\\n");
export const before = [
  async ({ input }) => writeFileSync(input + "/made.html", "---\\n---\\nMade"),
  (directories, ...modes) => log(Object.keys(directories).sort(), directories.layouts, ...modes),
];
export const after = (_directories, results, ...modes) =>
  log(results.find(({ input_path }) => input_path === "made.html"), ...modes);
`;

function logOf(root: string): unknown[][] {
  return readFileSync(join(root, "_log"), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

test("hooks run in order, with their arguments, on every build", async () => {
  const site = editable({ "_hooks.ts": HOOKS }, { runMode: "watch" });
  await site.after({});
  await site.after({});
  const once = [
    [["data", "input", "layouts", "output", "partials"], join(site.root, "_layouts"), "watch", "file_system"],
    [{ input_path: "made.html", output_path: "made.html", url: "/made.html", content: "Made" }, "watch", "file_system"],
  ];
  expect(logOf(site.root)).toEqual([...once, ...once]);
});

test("both hooks run in a dry run", async () => {
  const root = writeSite({ "_hooks.ts": HOOKS });
  await buildSite(root, { dryRun: true });
  expect(logOf(root).map((line) => line.at(-1))).toEqual(["dry_run", "dry_run"]);
});

test("helpers, data files and preprocessors are reloaded when a file that they import changes", async () => {
  const site = editable({
    "_config.toml": 'preprocessors = { x = "_x.ts" }',
    "_word.ts": 'export const word = "old";',
    "_helpers.ts": 'import { word } from "./_word.ts"; export const say = () => word;',
    "_data/said.ts": 'export { word } from "../_word.ts";',
    "_x.ts": 'import { word } from "./_word.ts"; export default () => word;',
    "a.x": "",
    ...home('{{ say() }} {{ said.word }} {{#get_page(path="a.x")}}{{ content }}{{/get_page}}'),
  });
  expect(await site.after({})).toBe("old old old");
  expect(await site.after({ "_word.ts": 'export const word = "new";' })).toBe("new new new");
});

test("a data file runs again on every build, and may use the site's packages", async () => {
  const site = editable({
    "node_modules/loud/package.json": '{"main": "main.js"}',
    "node_modules/loud/main.js":
      "module.exports = (text) => text.toUpperCase() + require('node:path').basename(__dirname);",
    "_data/note.ts": `import { readFileSync } from "node:fs"; import loud from "loud";
      export default loud(readFileSync(import.meta.dirname + "/../_note.txt", "utf8"));`,
    ...home("{{ note }}"),
  });
  expect(await site.after({ "_note.txt": "a" })).toBe("Aloud");
  expect(await site.after({ "_note.txt": "b" })).toBe("Bloud");
});

test("a rebuild sees an included file change, and a closer one appear", async () => {
  const site = editable({ "_layouts/note.txt": "one", ...home('{{ include("note.txt") }}') });
  expect(await site.after({})).toBe("one");
  expect(await site.after({ "_layouts/note.txt": "two" })).toBe("two");
  expect(await site.after({ "_note.txt": "three" })).toBe("three");
});

test("the code's digest depends on the code, and not on where the site is", async () => {
  const digestOf = async (text: string): Promise<string | null> =>
    (await buildSite({ "_helpers.ts": `export const a = () => "${text}";` })).manifest.code;
  const first = await digestOf("a");
  expect(await digestOf("a")).toBe(first);
  expect(await digestOf("b")).not.toBe(first);
});

test("a Zola site can have helpers, plugins and imports", async () => {
  const site = editable({
    "config.toml": `base_url = "https://example.org"
      [lazuli]
      plugins = ["_plugin.ts"]
      data = [{ type = "loader", path = "_load.ts", into = "stock" }, { type = "collection", path = "content", into = "posts" }]`,
    "_helpers.ts": "export const twice = (number: number) => number * 2;",
    "_load.ts": "export const load = () => ({ count: 21 });",
    "_plugin.ts": "export default (html: string, page: { url: string }) => html + ' at ' + page.url;",
    "content/a.md": '+++\ntitle = "A"\n+++',
    "templates/page.html": "{{ stock.count | twice }} {{ posts.0.title }}",
  });
  expect(await site.after({}, "/a/")).toBe("42 A at /a/");
});
