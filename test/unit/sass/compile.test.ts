import { expect, it, vi } from "vitest";
import { compileStylesheets } from "../../../build-index/compile/sass/compile.ts";
import { runSass } from "../../../build-index/compile/sass/run.ts";
import type { Problem } from "../../../worker/core/problem.ts";
import { type Files, scratchFolder, writeSite } from "../../support/files.ts";
import { refusal, treeOf } from "../../support/loading.ts";

vi.mock("../../../build-index/compile/sass/run.ts", { spy: true });

async function compile(site: string | Files, cache = scratchFolder()): Promise<{ css?: string; warnings: Problem[] }> {
  const warnings: Problem[] = [];
  const stylesheets = [{ path: "/a.css", file: "a.scss" }];
  const [sheet] = await compileStylesheets({ stylesheets }, treeOf(site), cache, (warning) => warnings.push(warning));
  return { css: sheet?.text, warnings };
}

it.each<[string, Files, string]>([
  [
    "@import and slash division",
    { "a.scss": '@import "p/b"; a { top: ($n/2) }', "p/_b.sass": "$n: 4px" },
    "a{top:2px}",
  ],
  ["an index file", { "a.scss": '@use "p";', "p/_index.scss": "a { top: 0 }" }, "a{top:0}"],
  ["declarations before nested rules, as in Zola", { "a.scss": "a { b { top: 0 } left: 0 }" }, "a{left:0}a b{top:0}"],
  ["UTF-16 and front matter", { "a.scss": Buffer.from("\uFEFF---\r\n---\r\na { top: 0 }", "utf16le") }, "a{top:0}"],
])("compiles %s in silence", async (_, files, css) => {
  expect(await compile(files)).toEqual({ css, warnings: [] });
});

it("lets an @extend of nothing pass, with a warning", async () => {
  const sheet = await compile({ "a.scss": ".b { top: 0 }\na { @extend .b; @extend .absent }" });
  expect(sheet).toMatchObject({ css: ".b,a{top:0}", warnings: [{ file: "a.scss", line: 2 }] });
});

it("places an error in the partial that holds it", async () => {
  expect(await refusal(() => compile({ "a.scss": '@import "b";', "_b.scss": "\na { top: $absent }" }))).toMatchObject([
    { file: "_b.scss", line: 2, column: 10, cause: "Sass: Undefined variable." },
  ]);
});

it("stops a mixin that includes itself", async () => {
  const problems = await refusal(() => compile({ "a.scss": "@mixin m { @include m } a { @include m }" }));
  expect(problems).toMatchObject([{ file: "a.scss", cause: expect.stringContaining("calls itself") }]);
});

it("compiles again only when a file that it read, or looked for, changes", async () => {
  const [folder, cache] = [writeSite({ "a.scss": '@import "b";', "b/_index.scss": "a { top: 1px }" }), scratchFolder()];
  const after = async (files: Files): Promise<unknown[]> => {
    vi.mocked(runSass).mockClear();
    const { css } = await compile(writeSite(files, folder), cache);
    return [css, vi.mocked(runSass).mock.calls.length];
  };
  expect(await after({})).toEqual(["a{top:1px}", 1]);
  expect(await after({ "_other.scss": "" })).toEqual(["a{top:1px}", 0]);
  expect(await after({ "b/_index.scss": "a { top: 2px }" })).toEqual(["a{top:2px}", 1]);
  expect(await after({ "_b.scss": "a { top: 3px }" })).toEqual(["a{top:3px}", 1]);
});
