import { describe, expect, test } from "vitest";
import { parseTemplate } from "../../../worker/core/templates/engines.ts";
import { problemOf, type Sources, tera } from "./harness.ts";

describe("errors", () => {
  test.each([
    ["a\n  {{ page.titel }}", 2, 6, "`page.titel` is not defined"],
    ["{{ page.tags[2] }}", 1, 4, "`page.tags.2` is not defined: `page.tags` is an array of length 1"],
    ["{{ pgae.title }}", 1, 4, "`pgae.title` is not defined: nor is `pgae`"],
    ["{{ page.tags\n | upper }}", 2, 4, "`upper` needs a string as its input, but got an array"],
    ["\n{% if a %}", 2, 1, "This `if` is never closed"],
    ["{% if a %}\n{% endfor %}", 2, 1, "Expected `endif`, but found `endfor`"],
    ['{{ "a }}', 1, 4, "This string is never closed"],
    ["{{ a", 1, 5, "Expected `}}`, but found nothing more"],
    ["{# a", 1, 1, "This comment is never closed"],
    ["{% with a %}", 1, 1, "Tera has no tag `with`"],
  ])("%j fails at %i:%i", (text, line, column, cause) => {
    const problem = problemOf(() => tera(text, { page: { tags: ["a"] } }));
    expect(problem).toMatchObject({ file: "templates/page.html", line, column, cause });
  });

  test("lines count from the top of the file, above the front matter", () => {
    const source = { name: "a", file: "a", engine: "tera", autoescape: true, text: "\n{{ }}", firstLine: 5 } as const;
    expect(problemOf(() => parseTemplate(source))).toMatchObject({ line: 6, column: 4 });
  });

  test("the chain leads back through macros and includes", () => {
    const sources = {
      page: '{% extends "base" %}\n{% block a %}{% include "card" %}{% endblock %}',
      base: "{% block a %}{% endblock %}",
      card: '{% import "macros" as m %}\n\n{{ m::f() }}',
      macros: "{% macro f() %}\n{{ nothing }}{% endmacro %}",
    };
    expect(problemOf(() => tera(sources))).toMatchObject({
      file: "templates/macros",
      line: 2,
      chain: ["m::f called from templates/card:3", "included from templates/page:2"],
    });
  });
});

describe("limits", () => {
  const doubling = (value: string, step: string): string =>
    `{% set v = ${value} %}{% for i in range(end=60) %}{% set_global v = ${step} %}{% endfor %}`;

  test.each<[string, Sources, string]>([
    ["a cycle of parents", { a: '{% extends "b" %}', b: '{% extends "a" %}' }, "cycle: a → b → a"],
    ["a cycle of includes", { a: '{% include "a" %}' }, "nested more than 100 deep"],
    ["endless macros", "{% macro f() %}{{ self::f() }}{% endmacro %}{{ self::f() }}", "nested more than 100 deep"],
    [
      "endless macros where errors are ignored",
      "{% macro f() %}{% for i in [1, 2] %}{% if i | nth(n=self::f()) %}{% endif %}{% endfor %}{% endmacro %}{{ self::f() }}",
      "nested more than 100 deep",
    ],
    ["a huge range", "{{ range(end=1000000000000) }}", "5,000,000 steps"],
    [
      "loops in loops",
      "{% set r = range(end=3000) %}{% for a in r %}{% for b in r %}{% endfor %}{% endfor %}",
      "steps",
    ],
    ["a string that doubles", doubling('"ab"', "v ~ v"), "67,108,864 characters"],
    ["an array that doubles", doubling("[1]", "v | concat(with=v)"), "5,000,000 items"],
    [
      "comparing arrays that nest in pairs",
      `${doubling("[1]", "[v, v]")}{% set w = v %}${doubling("[1]", "[v, v]")}{{ v == w }}`,
      "too large to compare",
    ],
    [
      "searching a huge array often",
      "{% set r = range(end=2000000) %}{% for i in r %}{{ 0 in r }}{% endfor %}",
      "steps",
    ],
    ["deep tags", "{% if a %}".repeat(101), "Tags are nested more than 100 deep"],
    ["deep parentheses", `{{ ${"(".repeat(10_000)}`, "nested more than 100 deep"],
    ["deep calls", `{{ ${"f(a=".repeat(10_000)}`, "nested more than 100 deep"],
    ["deep indexes", `{{ ${"a[".repeat(10_000)}`, "nested more than 100 deep"],
  ])("refuses %s", (_, sources, cause) => {
    expect(problemOf(() => tera(sources)).cause).toContain(cause);
  });

  test("a long chain of operators is not nesting", () => {
    expect(tera(`{{ 1${" + 1".repeat(20_000)} }} {{ a${" or a".repeat(20_000)} }}`)).toBe("20001 false");
  });
});

test.each([
  "{% component button(label: string) %}{% endcomponent %}",
  '{{ <ui.button label="a" /> }}',
  "{% <card> %}a{% </card> %}",
  "{{ page?.extra?.a }}",
  '{{ "a" if b else "c" }}',
  '{% set m = {"a": 1} %}',
  "{{ [0, ...xs] }}",
  "{% for p in pages[:3] %}{% endfor %}",
  "{% set a = [p for p in pages] %}",
  "{% set hero %}a{% endset %}",
  '{% if a is starting_with(pat="b") %}{% endif %}',
  "{{ 1 | str }}",
])("%s is recognised as Tera 2", (text) => {
  expect(problemOf(() => tera(text))).toMatchObject({ line: 1, cause: expect.stringMatching(/Zola 0\.23.*Tera 2/) });
});
