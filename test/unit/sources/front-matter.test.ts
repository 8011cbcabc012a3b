import fc from "fast-check";
import { describe, expect, it } from "vitest";
import type { Fields } from "../../../build-index/load/fields/fields.ts";
import {
  type FrontMatter,
  opensWithFrontMatter,
  readFrontMatter,
} from "../../../build-index/load/front-matter/parse.ts";
import { type Problem, SiteError } from "../../../worker/core/problem.ts";
import { refusal, treeOf } from "../../support/loading.ts";

const read = (text: string, warnings: Problem[] = []): FrontMatter | undefined =>
  readFrontMatter(text, "a.md", (warning) => warnings.push(warning));
const fieldsOf = (yaml: string): Fields => read(`---\n${yaml}\n---\n`)?.fields as Fields;

describe("fences", () => {
  it.each([
    "---\ntitle: A\n---\nBody",
    "\n\n---  \ntitle: A\n--- \t\nBody",
    "-----\ntitle: A\n----\nBody",
    "---\ntitle: A\n...\nBody",
    "---\n  title: A\n  ---\nBody",
    '+++\ntitle = "A"\n+++\nBody',
    ' +++ \ntitle = "A"\n  +++\nBody',
    '+++\ntitle = "A"+++\nBody',
    "--- dragon-1.0\n@spec:\n  layout: x\ntitle: A\n--- mustache\nBody",
  ])("%j holds a title", (text) => {
    const matter = read(text);
    expect(matter?.fields.text("title")).toBe("A");
    expect(text.slice(matter?.offset)).toBe("Body");
    expect(matter?.line).toBe(text.split("\n").length);
  });

  it.each(["---\n---\n", "+++\n+++", "---\n# nothing\n---\n"])("%j is empty", (text) => {
    expect(read(text)).toMatchObject({ offset: text.length, fields: { data: new Map() } });
  });

  it.each(["", "Text", "---\nA rule, then prose.\n---\n", "---\n\nA rule.", "--- a/file\n+++ b/file"])(
    "%j has none",
    (text) => expect(read(text)).toBeUndefined(),
  );

  it("gives a Dragon header's engine", () => {
    expect(read("--- dragon-1.0\n--- eex\n")).toMatchObject({ dragon: true, engine: "eex" });
  });

  it("leaves a rule inside a block of text alone", () => {
    expect(fieldsOf("text: |\n  a\n  ---\n  b").text("text")).toBe("a\n---\nb\n");
  });

  it.each([
    ["---\ntitle: A\n\nBody", 1, /never closed/],
    ["\n+++\ntitle = 1\n---\n", 2, /never closed/],
    ["---\ndraft: true\ntitle: A: B\n---\n", 3, /not valid YAML/],
    ['---\ntitle = "A"\n---\n', 2, /no keys and values/],
    ["+++\n\ntitle: A\n+++\n", 3, /not valid TOML/],
  ])("%j is refused", async (text, line, cause) => {
    expect(await refusal(() => read(text))).toMatchObject([
      { file: "a.md", line, cause: expect.stringMatching(cause) },
    ]);
  });

  it("are seen from a file's first bytes", () => {
    const tree = treeOf({
      a: Buffer.from("\uFEFF---\r\na: 1", "utf16le"),
      b: "--- a/file",
      c: new Uint8Array([255, 216]),
    });
    expect(["a", "b", "c"].map((file) => opensWithFrontMatter(tree, file))).toEqual([true, false, false]);
  });
});

describe("values", () => {
  it.each<[string, (fields: Fields) => unknown, unknown]>([
    ["k: 1984", (fields) => fields.text("k"), "1984"],
    ["k: 1.10", (fields) => fields.text("k"), "1.10"],
    ["k: true", (fields) => fields.text("k"), "true"],
    ["k:", (fields) => fields.text("k"), undefined],
    ["k: one", (fields) => fields.texts("k"), ["one"]],
    ["k: [2015, a]", (fields) => fields.texts("k"), ["2015", "a"]],
    ['k: "false"', (fields) => fields.flag("k"), false],
    ["k: Yes", (fields) => fields.flag("k"), true],
    ['k: "3"', (fields) => fields.count("k"), 3],
    ["k: 20210430", (fields) => fields.date("k")?.text, "2021-04-30"],
    ["j: 1", (fields) => fields.text("constructor"), undefined],
  ])("%s", (yaml, get, expected) => {
    const fields = fieldsOf(yaml);
    expect(get(fields)).toEqual(expected);
    fields.check();
  });

  it("reports every wrong one, each on its line", async () => {
    const fields = fieldsOf("extra:\n  draft: 1\ndraft: maybe\ndate: 01/02/2024\ntitle: [a]");
    fields.flag("draft");
    fields.date("date");
    fields.text("title");
    expect((await refusal(() => fields.check())).map(({ line }) => line)).toEqual([4, 5, 6]);
  });

  it("warns when TOML drops a zero", () => {
    const warnings: Problem[] = [];
    read("+++\na = 1.0\nversion = 1.10\n+++\n", warnings);
    expect(warnings).toMatchObject([{ line: 3, cause: "1.10 is read as the number 1.1" }]);
  });
});

it("gives a result or a positioned error for any text", () => {
  const pieces = [
    ...":=\"'[]{}#&*@|>,- \n\n\t",
    "---\n",
    "+++\n",
    "--- tera\n",
    "a",
    "a: ",
    "a = ",
    "1.10",
    "2021-02-30",
  ];
  const texts = fc
    .tuple(
      fc.constantFrom("---\n", "+++\n", "--- dragon-1.0\n", ""),
      fc.string({ unit: fc.constantFrom(...pieces), maxLength: 30 }),
    )
    .map((parts) => parts.join(""));
  const survives = (text: string, reading: "literal" | "forgiving"): void => {
    try {
      expect(readFrontMatter(text, "a.md", () => {}, reading)?.offset ?? 0).toBeLessThanOrEqual(text.length);
    } catch (error) {
      if (!(error instanceof SiteError)) throw error;
      expect(error.problems[0]?.file).toBe("a.md");
      expect(error.problems[0]?.line).toBeLessThanOrEqual(text.split("\n").length);
    }
  };
  fc.assert(fc.property(texts, fc.constantFrom("literal", "forgiving"), survives), { seed: 7, numRuns: 3000 });
});
