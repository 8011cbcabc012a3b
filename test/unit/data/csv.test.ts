import { describe, expect, it } from "vitest";
import { parseCsv } from "../../../worker/core/data/csv.ts";
import type { Reading } from "../../../worker/core/data/origin.ts";
import type { Problem } from "../../../worker/core/problem.ts";
import type { Dict } from "../../../worker/core/templates/value.ts";
import { refusal } from "../../support/loading.ts";

function read(text: string, reading: Reading): { rows: unknown[]; warnings: Problem[] } {
  const warnings: Problem[] = [];
  const table = parseCsv(text, { file: "t.csv", reading, warn: (warning) => warnings.push(warning) }) as Dict;
  return { rows: [table.get("headers"), ...(table.get("records") as unknown[])], warnings };
}

const STOCK = [
  ["name", "price"],
  ["Tea, green", "3,50"],
  ['5" nail', "1"],
];

describe("as spreadsheets save it", () => {
  it.each([
    ["commas", 'name,price\n"Tea, green","3,50"\n"5"" nail",1\n'],
    ["semicolons", 'name;price\nTea, green;3,50\n"5"" nail";1'],
    ["tabs", 'name\tprice\r\nTea, green\t3,50\r\n5" nail\t1\r\n'],
    ["a sep= line", 'sep=|\nname|price\nTea, green|3,50\n5" nail|1\n'],
    ["blank rows", '\nname;price\n;\nTea, green;3,50\n\n5" nail;1\n;\n'],
    ["empty columns", 'name;price;;\nTea, green;3,50;;\n5" nail;1;;\n'],
    ["spaces after the commas", 'name, price\n"Tea, green", "3,50"\n5" nail, 1\n'],
    ["a title", 'Stock in May\n\nname;price\nTea, green;3,50\n5" nail;1\n'],
    ["a padded title", 'Stock;\nname;price\nTea, green;3,50\n5" nail;1\n'],
  ])("with %s", (_, text) => {
    expect(read(text, "forgiving").rows).toEqual(STOCK);
  });

  it("says when it leaves out a title", () => {
    expect(read("Stock\na,b\n1,2", "forgiving").warnings).toMatchObject([{ file: "t.csv", line: 1 }]);
  });

  it("keeps one column whole, and quotes that wrap part of a cell", () => {
    expect(read('said\n"Hi" to all\nx;y\n', "forgiving").rows).toEqual([["said"], ['"Hi" to all'], ["x;y"]]);
  });

  it("keeps a header whose first cell is empty", () => {
    expect(read(",total\nTea,3\nRice,4", "forgiving").rows[0]).toEqual(["", "total"]);
  });

  it.each([
    ['a,b\n"1\n1",2\n3\n4,5', 4, "Row 3 has 1 cell, but the header has 2"],
    ["Prices\r\n\r\na;b\r\n1;2\r\n;\r\n3;4;5", 6, "Row 6 has 3 cells, but the header has 2"],
    ["a,b\n1,2,3\n4,5", 2, "Row 2 has 3 cells, but the header has 2"],
    ['a,b\n1,"2\n3,4', 2, "A quote in row 2 is never closed"],
  ])("refuses %j", async (text, line, cause) => {
    expect(await refusal(() => read(text, "forgiving"))).toMatchObject([{ line, cause }]);
  });
});

describe("in a Zola site", () => {
  it("keeps Zola's reading", () => {
    expect(read('a, b\n"x""y",z"q\n\n"m"n, "p"\n', "literal")).toEqual({
      rows: [
        ["a", " b"],
        ['x"y', 'z"q'],
        ["mn", ' "p"'],
      ],
      warnings: [],
    });
  });

  it("warns when that looks like a misread", () => {
    expect(read("a;b\n1;2", "literal")).toMatchObject({ rows: [["a;b"], ["1;2"]], warnings: [{ file: "t.csv" }] });
  });

  it("reads what Zola would refuse", () => {
    expect(read('name;price\nTea, green;3,50\n5" nail;1', "literal").rows).toEqual(STOCK);
  });
});
