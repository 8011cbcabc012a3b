import { describe } from "vitest";
import { refuses, renders } from "./tables.ts";

describe("numbers", () => {
  renders([
    [
      '{{ "abc" | int }} {{ " 12 " | int }} {{ "-1.9" | int }} {{ 2.9 | int }} {{ "1e3" | int(default=7) }} {{ "+05" | int }}',
      "0 12 -1 2 7 5",
    ],
    [
      '{{ "0xff" | int(base=16) }} {{ "0b101" | int(base=2) }} {{ "9223372036854775807" | int }} {{ "9223372036854775808" | int }}',
      "255 5 9223372036854775807 0",
    ],
    [
      '{{ "1.5" | float }} {{ 2 | float | json_encode }} {{ "x" | float(default=1.5) }} {{ "1e3" | float }} {{ "" | float }}',
      "1.5 2.0 1.5 1000 0",
    ],
    [
      '{{ -2.5 | round }} {{ 2.5 | round }} {{ 2.341 | round(method="ceil", precision=2) }} {{ 2.9 | round(method="floor") }}',
      "-3 3 2.35 2",
    ],
    ["{{ 1234 | round(precision=-2) }} {{ -3 | abs }} {{ -3.0 | abs | json_encode }}", "1200 3 3.0"],
    [
      '{{ 1 | pluralize }}|{{ 0 | pluralize }}|{{ -1 | pluralize(singular="y") }}|{{ 1.5 | pluralize(plural="ies") }}',
      "|s|y|ies",
    ],
    [
      "{{ 0 | filesizeformat }} {{ 1000 | filesizeformat }} {{ 1024 | filesizeformat }} {{ 1536 | filesizeformat }}",
      "0 B 1000 B 1 kB 1.50 kB",
    ],
    [
      "{{ 123456789 | filesizeformat }} {{ 123456789 | filesizeformat(binary=true) }} {{ 1025 | filesizeformat }}",
      "117.74 MB 117.74 MiB 1.00 kB",
    ],
    [
      '{{ 1234567 | num_format }} {{ -1234 | num_format(locale="de") }} {{ 1234567 | num_format(locale="en-IN") }}',
      "1,234,567 -1.234 12,34,567",
    ],
    [
      '{{ 1234 | num_format(locale="es") }} {{ 1234567 | num_format(locale="fr") }} {{ 1234 | num_format(locale="ru") }}',
      "1.234 1\u202f234\u202f567 1\u00a0234",
    ],
  ]);

  refuses([
    ["{{ true | int }}", "`int` needs a string or a number, but got the boolean true"],
    ['{{ 1 | round(method="up") }}', '`round` needs the `method` "common", "ceil" or "floor", but'],
    ["{{ 1.5 | num_format }}", "`num_format` needs an integer as its input, but got the"],
    ['{{ 1 | num_format(locale="nonsense") }}', '"nonsense" is not a locale'],
  ]);
});

describe("arrays and maps", () => {
  renders([
    [
      "{{ xs | first }}{{ xs | last }}{{ xs | nth(n=1) }}[{{ xs | nth(n=9) }}{{ empty | last }}] {{ map | length }} {{ xs | reverse }}",
      "132[] 4 [3, 2, 1]",
    ],
    ['{{ [1, none, xs, 1.0] | join(sep="\\t") }} {{ xs | join }}', "1\t\t[1, 2, 3]\t1 123"],
    [
      "{{ xs | slice(start=1) }} {{ xs | slice(end=-1) }} {{ xs | slice(start=-9, end=9) }} {{ xs | slice(start=2, end=1) }} {{ xs | slice(end=1.9) }}",
      "[2, 3] [1, 2] [1, 2, 3] [] [1]",
    ],
    ["{{ xs | slice(end=-1.5) }}", "[1]"],
    ["{{ xs | concat(with=4) | concat(with=[5, xs]) }} {{ xs }}", "[1, 2, 3, 4, 5, [1, 2, 3]] [1, 2, 3]"],
    [
      '{{ ["b", "a", "B", "é"] | sort }} {{ [10, 9, 1.5] | sort }} {{ [true, false] | sort }} {{ [xs, empty] | sort }}',
      "[B, a, b, é] [1.5, 9, 10] [false, true] [[], [1, 2, 3]]",
    ],
    ['{{ ["👍", "ｚ"] | sort }}', "[ｚ, 👍]"],
    [
      '{{ posts | sort(attribute="year") | map(attribute="title") }} {{ posts | map(attribute="extra.tag") }}',
      "[A, b, a] [x]",
    ],
    [
      '{{ ["a", "A", "b"] | unique }} {{ ["a", "A"] | unique(case_sensitive=true) }} {{ posts | unique(attribute="year") | length }}',
      "[a, b] [a, A] 2",
    ],
    [
      '{% for year, group in posts | group_by(attribute="year") %}{{ year | json_encode | safe }}{{ group | length }}{% endfor %}',
      '"2024"2"2023"1',
    ],
    ['{{ posts | group_by(attribute="extra.tag") | length }} {{ empty | group_by(attribute="a") | length }}', "1 0"],
    [
      '{{ posts | filter(attribute="year", value=2024) | length }} {{ posts | filter(attribute="extra.tag") | length }}',
      "2 1",
    ],
    ['{{ posts | filter(attribute="year", value="2024") | length }} {{ [xs] | map(attribute="1") }}', "0 [2]"],
    [
      '{{ map | get(key="x.y") }} {{ map | get(key="z", default="d") }} [{{ posts.2.extra | get(key="tag", default="d") }}]',
      "2 d []",
    ],
  ]);

  refuses([
    ['{{ posts | sort(attribute="extra.tag") }}', "`sort` met an item that has no `extra.tag`"],
    ['{{ [1, "a"] | sort }}', '`sort` cannot compare the string "a" with the number 1'],
    ["{{ posts | sort }}", "`sort` cannot compare a map with anything"],
    ['{{ map | get(key="z") }}', 'The map has no key "z"'],
    ["{{ none | length }}", "`length` needs an array, a map or a string, but got null"],
    ["{{ word | first }}", "`first` needs an array as its input, but got the string"],
  ]);
});

describe("tests and functions", () => {
  renders([
    [
      "{% set n = 3 %}{{ n is odd }} {{ n is even }} {{ n is divisibleby(3) }} {{ n is number }} {{ word is number }}",
      "true false true true false",
    ],
    [
      "{{ xs is iterable }} {{ map is iterable }} {{ word is iterable }} {{ map is object }} {{ xs is object }} {{ none is string }}",
      "true true false true false false",
    ],
    [
      '{{ word is starting_with("He") }} {{ word is ending_with("x") }} {{ word is matching("^H.l+o$") }}',
      "true false true",
    ],
    ['{{ xs is containing(2) }} {{ map is containing("a") }} {{ word is containing("z") }}', "true true false"],
    [
      "{{ range(end=3) }} {{ range(start=1, end=6, step_by=2) }} {{ range(end=0) }} {{ get_random(start=4, end=5) }}",
      "[0, 1, 2] [1, 3, 5] [] 4",
    ],
  ]);

  refuses([
    ['{{ none is containing("a") }}', "Only a string, an array or a map contains anything, not null"],
    ["{{ word is odd }}", 'This test needs a number, but got the string "Hello"'],
    ["{{ word is nonsense }}", "There is no test `nonsense`"],
    ["{{ word is defined(1) }}", "The test `defined` takes no arguments"],
    ["{{ range(start=2, end=1) }}", "`range` needs a `start` of at most its `end`, 1, but got"],
    ['{{ throw(message="no") }}', "no"],
    ['{{ get_env(name="LAZULI_UNSET") }}', "Templates cannot read environment variables, such as"],
  ]);
});
