import { expect, it } from "vitest";
import { readText } from "../../../build-index/load/files/text.ts";
import { LIMITS } from "../../../worker/core/limits.ts";
import type { Problem } from "../../../worker/core/problem.ts";
import { refusal, treeOf } from "../../support/loading.ts";

const TEXT = "a\n“Café” costs 3 € at Müller’s\n";
const utf16 = (text: string): Buffer => Buffer.from(text, "utf16le");
const bytes = (text: string): Buffer => Buffer.from(text, "latin1");

function read(contents: string | Uint8Array): { text: string; warnings: Problem[] } {
  const warnings: Problem[] = [];
  return { text: readText(treeOf({ f: contents }), "f", (warning) => warnings.push(warning)), warnings };
}

it.each([
  ["a byte order mark", `\uFEFF${TEXT}`],
  ["CRLF", TEXT.replaceAll("\n", "\r\n")],
  ["CR", TEXT.replaceAll("\n", "\r")],
  ["UTF-16LE", utf16(`\uFEFF${TEXT}`)],
  ["UTF-16BE", utf16(`\uFEFF${TEXT}`).swap16()],
  ["UTF-16 and no mark", utf16(TEXT)],
])("reads a file with %s as the clean one", (_, contents) => {
  expect(read(contents)).toEqual({ text: TEXT, warnings: [] });
});

it("believes an encoding that the file declares", () => {
  const head = '<?xml version="1.0" encoding="GBK"?>';
  expect(read(bytes(`${head}\xb1\xb1\xbe\xa9`))).toEqual({ text: `${head}北京`, warnings: [] });
});

it("reads Western text in Windows-1252, and says so", () => {
  expect(read(bytes("a\n\x93Caf\xe9\x94 costs 3 \x80 at M\xfcller\x92s\n"))).toMatchObject({
    text: TEXT,
    warnings: [{ file: "f", line: 2, cause: expect.stringContaining("Windows-1252") }],
  });
});

it.each([
  ["Windows-1251", bytes("a\n\xcf\xf0\xe8\xe2\xe5\xf2")],
  ["Shift JIS", bytes("a\n\x93\xfa\x96\x7b\x8c\xea")],
  ["Windows-1250", bytes("a\nZa\xbf\xf3\xb3\xe6 g\xea\x9cl\xb9")],
  ["UTF-8 but for one byte", Buffer.concat([Buffer.from("Café\n"), bytes("\xe9")])],
])("refuses %s rather than guess", async (_, contents) => {
  expect(await refusal(() => read(contents))).toMatchObject([{ file: "f", line: 2, remedy: "Save the file as UTF-8" }]);
});

it("refuses a file past the limit", async () => {
  const [problem] = await refusal(() => read(Buffer.alloc(LIMITS.textFileBytes + 1, "a")));
  expect(problem?.cause).toContain("16 MiB");
});
