import { expect, test } from "vitest";
import { formatProblems } from "../../../build-index/cli/output/problems.ts";
import { plain } from "../../../build-index/cli/output/terminal.ts";
import type { Problem } from "../../../worker/core/problem.ts";
import { writeSite } from "../../support/files.ts";

const root = writeSite({
  "a.html": "one\r\ntwo\r\nthree\r\n\t{{ four }}\r\n",
  "wide.md": "日本語 {{",
  "long.md": `${"a".repeat(500)}X${"b".repeat(500)}`,
  "escape.md": "\x1b[2Jtext",
});

const format = (problem: Problem) => formatProblems([problem], "error", root, plain).replace(/^\S*\//, "");

test.each<[string, Problem, string[]]>([
  ["a cause alone", { cause: "Bad" }, ["error: Bad"]],
  ["a file that is not there", { file: "gone.md", line: 3, cause: "Bad" }, ["gone.md:3: error: Bad"]],
  ["a line past the end", { file: "a.html", line: 99, cause: "Bad" }, ["a.html:99: error: Bad"]],
  [
    "place, excerpt, chain and remedy",
    { file: "a.html", line: 4, column: 5, cause: "Bad", chain: ["included from b.html:2"], remedy: "Mend it" },
    [
      "a.html:4:5: error: Bad",
      "  2 | two",
      "  3 | three",
      "  4 |   {{ four }}",
      "    |      ^",
      "  included from b.html:2",
      "  help: Mend it",
    ],
  ],
  [
    "a caret after wide characters",
    { file: "wide.md", line: 1, column: 5, cause: "Bad" },
    ["wide.md:1:5: error: Bad", "  1 | 日本語 {{", "    |        ^"],
  ],
  [
    "a window onto a long line",
    { file: "long.md", line: 1, column: 501, cause: "Bad" },
    ["long.md:1:501: error: Bad", `  1 | …${"a".repeat(55)}X${"b".repeat(54)}…`, `    | ${" ".repeat(56)}^`],
  ],
  [
    "no control characters",
    { file: "escape.md", line: 1, cause: "Bad\x07" },
    ["escape.md:1: error: Bad\uFFFD", "  1 | \uFFFD[2Jtext"],
  ],
])("prints %s", (_, problem, lines) => {
  expect(format(problem).split("\n")).toEqual(lines);
});
