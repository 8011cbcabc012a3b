import { describe } from "vitest";
import { refuses, renders } from "./tables.ts";

describe("conditions and loops", () => {
  renders([
    ["{% if false %}a{% elif none %}b{% elif xs %}c{% else %}d{% endif %}", "c"],
    [
      "{% for x in xs %}{{ loop.index }}{{ loop.index0 }}{{ loop.first }}{{ loop.last }} {% endfor %}",
      "10truefalse 21falsefalse 32falsetrue ",
    ],
    ["{% for k, v in map %}{{ k }}={{ v }};{% endfor %}", "b=1;a=[object];x.y=2;=3;"],
    ["{% for c in word %}{{ c }}.{% endfor %}{% for x in empty %}a{% else %}none{% endfor %}", "H.e.l.l.o.none"],
    [
      "{% for x in xs %}{% if x == 1 %}{% continue %}{% endif %}{{ x }}{% if x == 2 %}{% break %}{% endif %}!{% endfor %}",
      "2",
    ],
    [
      "{% for x in xs %}{% for y in xs %}{% if y > x %}{% break %}{% endif %}{{ loop.index }}{% endfor %};{% endfor %}",
      "1;12;123;",
    ],
    [
      "{% for x in [3, 1] | sort %}{{ x }}{% endfor %}{% for i in range(end=2) %}{{ i }}{{ loop is defined }}{% endfor %}",
      "130false1false",
    ],
    [
      '{% filter upper %}a{{ path }}{% endfilter %}{% filter replace(from="a", to="<") %}a{% endfilter %}',
      "AA&#X2F;B<",
    ],
    ["{% filter safe %}{{ path }}{% endfilter %}", "a&#x2F;b"],
    ["{% raw %}{{ a }}{% if %}{# c #}{% endraw %}{# {{ a }} #}{ } %} #}", "{{ a }}{% if %}{# c #}{ } %} #}"],
    ["{%if true%}a{%else%}b{%endif%}{{word}}", "aHello"],
  ]);

  refuses([
    ["{% for x in map %}{% endfor %}", "A loop over a map needs two names"],
    ["{% for k, v in xs %}{% endfor %}", "A loop with two names needs a map, but got an array"],
    ["{% for x in none %}{% endfor %}", "Cannot loop over null"],
    ["{% break %}", "This `break` is in no loop"],
  ]);
});

describe("scope", () => {
  renders([
    ["{% set a = 0 %}{% for x in xs %}{{ a }}{% set a = x %}{{ a }}{% endfor %}{{ a }}", "0102030"],
    [
      "{% set a = 0 %}{% for x in xs %}{% for y in xs %}{% set_global a = a + y %}{% endfor %}{% endfor %}{{ a }}",
      "18",
    ],
    ["{% macro m() %}a{% endmacros %}{% block b %}{{ self::m() }}{% endblockb %}", "a"],
    ["{% if true %}{% set a = 1 %}{% endif %}{% block b %}{% set c = 2 %}{% endblock b %}{{ a }}{{ c }}", "12"],
    ["{% for x in xs %}{% set x = x * 2 %}{{ x }}{% endfor %}{{ x is defined }}", "246false"],
    ["{% for map in posts %}{{ map.title }}{{ map.b }}{% endfor %}", "b1A1a1"],
    [
      {
        page: '{% for x in xs %}{% include "i" %}{% endfor %}{{ a is defined }}',
        i: "{{ x }}{{ loop.last }}{% set_global a = 1 %}",
      },
      "1false2false3truefalse",
    ],
    [{ page: '{% include ["nope", "i"] %}{% include "nope" ignore missing %}', i: "<{{ path }}>" }, "<a&#x2F;b>"],
  ]);

  refuses([
    ['{% include "nope" %}', 'There is no template "nope"'],
    [
      { page: '{% include "i" %}', i: '{% extends "base" %}', base: "b" },
      '"i" extends a template, so it cannot be included',
    ],
  ]);
});

describe("white space", () => {
  renders([
    ["a {{- 1 -}} b {#- c -#} d {%- set x = 1 -%} e", "a1bde"],
    ["[ {%- if false -%} a {%- elif true -%} b {%- else -%} c {%- endif -%} ]", "[b]"],
    ["[ {% for x in xs -%} \n {{ x }} \n {%- endfor %} ]", "[ 123 ]"],
    ["[{% for x in xs %} a {%- else -%} b {% endfor %}]", "[ a  a  a ]"],
    ["[{% for x in xs %} a {% else %} b {%- endfor %}]", "[ a a a]"],
    ["[{% for x in empty -%} a {%- else -%} b {{- 1 -}} c {%- endfor -%} ]", "[ b 1 c ]"],
    ["[ {%- raw -%} a {%- endraw -%} ] [{% raw %} a {% endraw %}{{- 1 }}]", "[a] [ a 1]"],
    ["a {# c #}{{- 1 -}}{# c #} b", "a 1 b"],
    [{ page: '{# c #}\n{% import "m" as m %}\n\n{% import "m" as n %}\n a', m: "" }, "a"],
    [{ page: '{% import "m" as m %}\n{# c #}\na', m: "" }, "\na"],
    [
      {
        page: '{% extends "base" %}{% block a %} x {{- super() -}} y {% endblock %}',
        base: "{% block a %}B{% endblock %}",
      },
      " x B y ",
    ],
    [
      {
        page: '{% extends "base" %}{% block a -%}{{ super() }} y {% endblock %}',
        base: "{% block a %}B{% endblock %}",
      },
      "By ",
    ],
  ]);
});
