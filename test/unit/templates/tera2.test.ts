import { describe, expect, test } from "vitest";
import { problemOf, type Sources, TestHost } from "./harness.ts";

const DATA = {
  xs: [3, 1, 2],
  html: "<a href='/'>",
  m: { a: { b: 1 }, z: null },
  posts: [{ year: 2024 }, { year: null }, { year: 2023 }],
};
const tera2 = (sources: Sources) => new TestHost(sources, "tera2").render(DATA);
const value = (expression: string) => tera2({ "page.txt": `{{ ${expression} }}` });

describe("as Tera 2.4.0 answers", () => {
  test.each([
    ['"a" ~ "b" | upper', "aB"],
    ["[7 / 2 | round, 4 / 2, 2.5 | round, -1.5 | abs]", "[3.5, 2.0, 3.0, 1.5]"],
    ["[-7 // 2, -7 % 2, 7 // -2, -7.5 % 2]", "[-4, 1, -3, 0.5]"],
    ["[2 ** 3 ** 2, -2 ** 2, 2 ** -1, 2 ** 100]", "[512, 4, 0.5, 1267650600228229401496703205376]"],
    ["[10.0 ** 20, 0.00001, 10.0 ** 400]", "[1e20, 1e-5, inf]"],
    ['[0 or "x", 1 and [], not 1 in xs, 1.0 in [1], "a" < "b"]', '["x", [], false, true, true]'],
    ['"a" if 0 else "b" if 1 else "c"', "b"],
    ["[xs[-1], xs[1:], xs[::-1], xs[5:], xs[9] is defined]", "[2, [1, 2], [2, 1, 3], [], false]"],
    ['["é😀x"[1], "héllo"[1:-1], "é😀" | length]', '["😀", "éll", 2]'],
    ["[...xs, 4]", "[3, 1, 2, 4]"],
    ["[x * 2 for x in xs if x > 1]", "[6, 4]"],
    ["[k ~ v for k, v in m.a]", '["b1"]'],
    ['{...m.a, "b": 2}', '{"b": 2}'],
    ['[{1: 2}[1], {1: 2}["1"] is defined, {true: 1} | keys]', "[2, false, [true]]"],
    [String.raw`['it\'s\n', "\\d"]`, String.raw`["it's\n", "\\d"]`],
    ['[nope?.a is defined, m.z?.a is defined, m.nope?["a"] is defined]', "[false, false, false]"],
    ["[nope ~ none ~ 1.0, nope == nope, nope == none, nope | safe]", '["1.0", true, false, ""]'],
    ["[m.z | default(value=1) is none, nope | default(value=1), 0 | default(value=1, boolean=true)]", "[true, 1, 1]"],
    ['["--a-" | trim(pat="-"), "it\'s a-b" | title, "a%b" | urlencode]', '["a", "It\'s A-B", "a%25b"]'],
    ["[1, none, 0] | sort", "[0, 1, ]"],
    ["[[2], [1, 3], [1]] | sort", "[[1], [1, 3], [2]]"],
    ['(posts | group_by(attribute="year"))[2023]', '[{"year": 2023}]'],
    ["[m.a | pairs, range(start=3, end=0, step_by=-1)]", '[[["b", 1]], [3, 2, 1]]'],
    [
      '[3.14159 | format(spec="08.2"), 5 | format(spec="*^7"), 0.125 | format(spec=".2")]',
      '["00003.14", "***5***", "0.12"]',
    ],
    [
      '[6 is divisible_by(divisor=3), "a" is iterable, 1.0 is integer, xs is containing(pat=1)]',
      "[true, true, false, true]",
    ],
    [
      '"2024-03-05T07:08:09.120+02:00" | date(format="%c|%r|%Z|%Q|%.f|%^b|%5d")',
      "2024 M03 5, Tue 07:08:09|7:08:09 AM|+02|+0200|.12|MAR|00005",
    ],
    ['"2024-03-05T01:00" | date(format="%H %z %Q", timezone="Europe/Paris")', "01 +0100 Europe/Paris"],
  ])("%s", (expression, output) => expect(value(expression)).toBe(output));

  test.each([
    ["{% set a | length %}abc{% endset %}{{ a + 1 }}", "4"],
    ["{% filter upper | trim %} a {% endfilter %}", "A"],
    ['{% for v in {"a": 7} %}{{ v }}{{ loop.length }}{% endfor %}', "71"],
    ["{% for v in [1] %}{{ [loop.index for y in [1, 2]] }}{% endfor %}", "[1, 1]"],
    ["{% set a = 1 %}{% for i in [1] %}{% set a = nope %}{{ a is defined }}{% endfor %}", "false"],
    ['{% set a = {"b": {"c": 1}} %}{{ a.b.c }}', "1"],
    [
      "{% component a(x, n=-3, ...r) %}{{ x }}{{ n }}{{ r.k }}{{ xs is defined }}{% endcomponent a %}{% set x = 1 %}{{ <a x {...{'k': 2} } /> }}",
      "1-32false",
    ],
    ["{% component u.b() %}[{{ body }}]{% endcomponent %}{% <u.b> %}{{ xs[0] }}{% </u.b> %}", "[3]"],
    [
      "{% component a(@x) %}{{ x }}{% endcomponent %}{% component b() %}{{ <a /> }}{% endcomponent %}{% for x in [1] %}{{ <b /> }}{% endfor %}",
      "1",
    ],
  ])("%s", (text, output) => expect(tera2(text)).toBe(output));

  test.each([
    ["{{ nope }}", "`nope` is not defined"],
    ["{% if nope.a %}{% endif %}", "`nope` is not defined"],
    ["{{ nope?.a.b | default(value=1) }}", "`nope?.a` is not defined"],
    ["{% for x in m.nope %}{% endfor %}", "`m.nope` is not defined"],
    ["{% if m.z | upper %}{% endif %}", "needs a string"],
    ["{{ 1 / 0 }}", "divide by zero"],
    ["{{ xs[2 / 2] }}", "must be an integer"],
    ['{{ 1 < "a" }}', "Cannot compare"],
    ["{{ 2 ** 200 }}", "does not fit"],
    [String.raw`{{ "\d" }}`, "is not an escape"],
    ["{{ xs.0 }}", "Expected a name"],
    ['{{ posts | sort(attribute="x") }}', "has no `x`"],
    ['{{ 0 | date(format="%+") }}', "unknown specifier"],
    ["{% macro a() %}{% endmacro %}", "no `macro`"],
    ["{% for x in xs %}{% filter upper %}{% break %}{% endfilter %}{% endfor %}", "cannot leave"],
    ["{% component a(x) %}{% endcomponent %}{{ <a /> }}", "needs the argument `x`"],
    ["{% component a() %}{% endcomponent %}{{ <a x={1} /> }}", "has no parameter `x`"],
    ["{% component a(x=1.5) %}{% endcomponent %}{{ <a x={1} /> }}", "of the type float"],
    ['{% component a(x="") %}{% endcomponent %}{{ <a x={nope} /> }}', "but got undefined"],
    ["{% component a() %}{{ <a /> }}{% endcomponent %}{{ <a /> }}", "more than 20 deep"],
    ["{% <a> %}{% </b> %}", "Expected `</a>`"],
  ])("refuses %s", (text, cause) => {
    expect(problemOf(() => tera2(text))).toMatchObject({ line: 1, cause: expect.stringContaining(cause) });
  });
});

describe("as Tera's source and Zola's changelog say", () => {
  test.each([
    ["{{ html }}", "&lt;a href=&#39;/&#39;&gt;"],
    ['{% set a = ["<" | safe] %}{{ a[0] }}{{ a | first | upper }}{{ a[0] ~ "" }}', "<<&lt;"],
    ['{{ ["<" | safe, ">"] | join(sep="&") }}', "<&amp;&gt;"],
    [
      '{{ "<a" | safe | replace(from="a", to=">") }}{{ "<" | escape | escape }}{{ "<" | escape_html }}',
      "<&gt;&lt;&amp;lt;",
    ],
    ['{{ {"a": "<" | safe, "b": nope} | json_encode | safe }}', '{"a":"<","b":null}'],
    ['{% component b(t) %}<b>{{ t }}{{ body }}{% endcomponent %}{% <b t="<"> %}<i>{% </b> %}', "<b>&lt;<i>"],
  ])("escapes %s", (text, output) => expect(tera2(text)).toBe(output));

  test.each([
    ['["a", "A", "a", 1, 1.0] | unique', '["a", "A", 1]'],
    [
      '[[] | first is none, "abc" | truncate(length=4 / 2), "a\\nb\\n" | indent(width=1)]',
      '[true, "ab…", "a\\n b\\n"]',
    ],
    [
      '["0x1f" | int(base=16), 2.0 | int, 1536 | filesizeformat, "??>" | base64_encode(url_safe=true)]',
      '[31, 2, "1.50 KiB", "Pz8-"]',
    ],
    ['xs | shuffle(seed="a") == xs | shuffle(seed="a") and xs | shuffle | sort == [1, 2, 3]', "true"],
    ['"2024-03-05" is before(other="2024-03-05T00:00:00Z", inclusive=true)', "true"],
    [`"2024-03-05" | date(format="EEEE d MMMM y 'à' HH:mm", locale="fr_FR")`, "mardi 5 mars 2024 à 00:00"],
    ['"2024-03-05" | date(format="d MMMM, LLLL", locale="ru")', "5 марта, март"],
    ["now()", "2031-05-06T07:08:09Z"],
  ])("%s", (expression, output) => expect(value(expression)).toBe(output));

  test.each([
    ["2.5 | int", "whole number"],
    ["xs | slice(end=1)", "Tera 2 has no filter `slice`"],
    ['0 | date(format="%B", locale="fr")', "Unicode date pattern"],
    [Array(2000).fill("1").join(" + "), "operators"],
  ])("refuses case %#", (expression, cause) => expect(problemOf(() => value(expression)).cause).toContain(cause));

  test("`super()` is a value, and means the block that it is in", () => {
    const child =
      '{% extends "base.html" %}{% block a %}{% block b %}2{% endblock %}{{ super() | upper }}{% endblock %}';
    expect(tera2({ "child.html": child, "base.html": "{% if true %}{% block a %}<a>{% endblock %}{% endif %}" })).toBe(
      "2<A>",
    );
  });
});

test.each([
  ["{% set_global a = [...a, ...a] %}", ""],
  ["{% set_global a = [a, a] %}{% set_global b = [b, b] %}", "{{ a < b }}"],
  ["{% set_global b = b ~ b %}", ""],
])("a loop of %s stops at a limit", (step, after) => {
  const text = `{% set a = [1] %}{% set b = [1] %}{% for i in range(end=60) %}${step}{% endfor %}${after}`;
  expect(problemOf(() => tera2(text)).cause).toMatch(/limit|too large/);
});

test("Tera 2 extends and includes Tera 1", () => {
  const page = `{% extends "base.tera" %}{% block a %}{% set s = "x" | safe %}{% include "part.tera" %}{{ super() }}{% endblock %}`;
  expect(tera2({ page, "base.tera": "{% block a %}{{ xs.0 }}{% endblock %}", "part.tera": "{{ s | upper }}" })).toBe(
    "X3",
  );
});

test("a page that shows the year can be cached for a day, and one that shows the time for a minute", () => {
  const host = new TestHost('{{ now() | date(format="%Y") }}{{ now() | date(format="HH:mm", locale="fr") }}', "tera2");
  host.render();
  expect(host.precisions).toEqual([86_400_000, 60_000]);
});
