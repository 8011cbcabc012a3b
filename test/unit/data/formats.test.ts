import fc from "fast-check";
import { describe, expect, it } from "vitest";
import type { Reading } from "../../../worker/core/data/origin.ts";
import { DATA_FORMATS, type DataFormat, formatOf, parseData } from "../../../worker/core/data/parse.ts";
import { SiteError } from "../../../worker/core/problem.ts";
import { toJson } from "../../../worker/core/templates/json.ts";
import { print } from "../../../worker/core/templates/print.ts";
import type { Dict } from "../../../worker/core/templates/value.ts";
import { refusal } from "../../support/loading.ts";

const json = (format: DataFormat, text: string, reading: Reading = "literal"): string =>
  toJson(parseData(format, text, { reading }));

describe("read literally, data has the shape and order that Zola 0.22 gives it", () => {
  it.each<[DataFormat, string, string]>([
    ["json", '{"2024": 1, "2023": 2.0, "a": [null, "\\u00e9\\n"]}', '{"2024":1,"2023":2.0,"a":[null,"é\\n"]}'],
    ["json", "[9007199254740993, -0.5e1]", "[9007199254740993,-5.0]"],
    ["toml", "z = 1\n10 = 2.0\n9 = 3\n[a]\ny = 1\nB = 2", '{"10":2.0,"9":3,"a":{"B":2,"y":1},"z":1}'],
    [
      "toml",
      "a = [2020-01-01, { d = 2020-01-02 }]\nt.a = [{ d = 2020-01-03 }]",
      '{"a":[{"$__toml_private_datetime":"2020-01-01"},{"d":"2020-01-02"}],"t":{"a":[{"d":{"$__toml_private_datetime":"2020-01-03"}}]}}',
    ],
    ["toml", "a = 2020-01-01 10:00:00.500z\nb = 10:00:00", '{"a":"2020-01-01T10:00:00.5Z","b":"10:00:00"}'],
    ["toml", "a = 2020-01-01T10:00:00+00:00\nb = 2020-01-01", '{"a":"2020-01-01T10:00:00+00:00","b":"2020-01-01"}'],
    ["yaml", "z: 007\nb: yes\nc: 0x1F\nd: 1.10\n1: ~", '{"z":"007","b":"yes","c":31,"d":1.1,"1":null}'],
    ["yaml", "a: 1\nb: 2020-01-01\na: 1e3", '{"a":1000.0,"b":"2020-01-01"}'],
    [
      "xml",
      '<r z="1" xmlns:n="u" n:q="true"><b>1.50</b><b>x</b><e/></r>',
      '{"r":{"@z":1,"@q":true,"b":[1.5,"x"],"e":{}}}',
    ],
    ["xml", '<?xml version="1.0"?><k y="t"> 12 </k>', '{"k":{"@y":"t","#text":12}}'],
    ["xml", "<r><m>a<i>x</i>b</m><n>-3</n><z>00.5</z></r>", '{"r":{"m":"a","n":-3.0,"z":"00.5"}}'],
    ["xml", "<c><![CDATA[x]]> y &#65;&quot;</c>", '{"c":"x y A\\""}'],
    [
      "bibtex",
      'Free\n@preamble{"A" # " b"}\n@string(Who = "V {P}")\n@MISC {k:1, Author= who, year = 2020, month = jan, t = {a {b}},}',
      '{"preambles":["A b"],"comments":["Free"],"variables":{"Who":"V {P}"},"bibliographies":[{"entry_type":"MISC","citation_key":"k:1","tags":{"author":"V {P}","year":"2020","month":"January","t":"a {b}"}}]}',
    ],
  ])("%s: %s", (format, text, expected) => {
    expect(json(format, text)).toBe(expected);
  });
});

describe("read forgivingly", () => {
  it.each(["1.10", "2.0", "007", "+4930123", "1234e56", "0x1F", "12345678901234567890123", "no", "12:30"])(
    "YAML prints %s as it is written",
    (written) => {
      expect(print((parseData("yaml", `v: ${written}`, {}) as Dict).get("v") ?? null)).toBe(written);
    },
  );

  it("YAML merges", () => {
    expect(json("yaml", "a: &a {x: 1}\nb: {<<: *a, y: 2}", "forgiving")).toBe('{"a":{"x":1},"b":{"x":1,"y":2}}');
  });

  it.each<DataFormat>(["yaml", "json"])("empty %s is null", (format) => {
    expect(parseData(format, "\n", {})).toBeNull();
  });
});

it.each<[DataFormat, string]>([
  ["json", '{"__proto__": {"a": 1}, "constructor": 2}'],
  ["yaml", "__proto__: {a: 1}\nconstructor: 2"],
  ["toml", "__proto__.a = 1\nconstructor = 2"],
])("in %s, __proto__ and constructor are keys like any other", (format, text) => {
  expect(json(format, text)).toBe('{"__proto__":{"a":1},"constructor":2}');
});

const laughs = Array.from({ length: 9 }, (_, n) => `a${n + 1}: &a${n + 1} [${`*a${n},`.repeat(9)}]`).join("\n");
const doubling = Array.from({ length: 40 }, (_, n) => `@string{a${n + 1} = a${n} # a${n}}`).join("");

it.each<[DataFormat, string, number, RegExp]>([
  ["json", '{\n"a": 1,\n}', 3, /expected a key/],
  ["json", '[\n"a\\x"]', 2, /unknown escape/],
  ["json", "[".repeat(100_000), 1, /nested more than 100/],
  ["toml", "a = 1\nb = c", 2, /not valid TOML/],
  ["toml", "\nd = 2021-02-30", 2, /no such date as 2021-02-30/],
  ["toml", `a = ${"[".repeat(100_000)}`, 1, /nested more than 100/],
  ["toml", `${"a.".repeat(100_000)}a = 1`, 1, /nested more than 100/],
  ["yaml", "a: 1\na: 2", 2, /duplicated/],
  ["yaml", "a: 1\n---\nb: 2", 2, /more than one document/],
  ["yaml", "[".repeat(100_000), 1, /nested more than 100/],
  ["yaml", `a0: &a0 x\n${laughs}`, 2, /aliases expand/],
  ["yaml", "a: &a [*a]", 1, /nested more than 100/],
  ["xml", "<a>\n</b>", 2, /closes <a>/],
  ["xml", '<!DOCTYPE a [<!ENTITY e SYSTEM "file:///x">]><a>&e;</a>', 1, /not valid XML/],
  ["xml", "<a>".repeat(100_000), 1, /nested more than 100/],
  ["bibtex", "@book{k,\n a = nobody}", 2, /no @string defines nobody/],
  ["bibtex", `@string{a0 = "x"}${doubling}`, 1, /expand past/],
])("bad %s is refused with its line (%#)", async (format, text, line, cause) => {
  expect(await refusal(() => parseData(format, text, { file: "d", firstLine: 11 }))).toMatchObject([
    { file: "d", line: line + 10, cause: expect.stringMatching(cause) },
  ]);
});

it.each([
  ["a/B.YML", "yaml"],
  ["a.Csv", "csv"],
  ["a.bib", "plain"],
  ["json", "plain"],
])("%s is %s", (path, format) => {
  expect(formatOf(path)).toBe(format);
});

it("reads whatever JSON.stringify writes", () => {
  const values = fc.jsonValue().map((value) => JSON.stringify(value));
  const sameValue = (text: string): void => {
    expect(JSON.parse(json("json", text))).toEqual(JSON.parse(text));
  };
  fc.assert(fc.property(values, sameValue), { seed: 7 });
});

it("gives a value or a positioned error for any text", () => {
  const marks = [..."{}[]\"'<>/=:,;#&*@!-|\\ \n\ta1.", "<a>", "</a>", "@b{k,", "a: ", "a = ", "2020-01-31"];
  const texts = fc.string({ unit: fc.constantFrom(...marks), maxLength: 30 });
  const survives = (format: DataFormat, text: string): void => {
    try {
      parseData(format, text, { file: "d" });
    } catch (error) {
      expect(error).toBeInstanceOf(SiteError);
      expect((error as SiteError).problems[0]?.line).toBeGreaterThan(0);
    }
  };
  fc.assert(fc.property(fc.constantFrom(...DATA_FORMATS), texts, survives), { seed: 7, numRuns: 3000 });
});
