import { describe } from "vitest";
import { refuses, renders } from "./tables.ts";

describe("inheritance", () => {
  renders([
    [
      {
        page: '{% extends "base" %}{% set a = 1 %}lost{% block b %}{{ a is defined }}{% endblock %}',
        base: "<{% block b %}{% endblock %}>",
      },
      "<false>",
    ],
    [
      {
        page: '{% extends "mid" %}{% block a %}3{{ super() }}{% endblock %}',
        mid: '{% extends "base" %}{% block a %}2{{ super() }}{% endblock %}',
        base: "{% block a %}1{% endblock %}",
      },
      "321",
    ],
    [
      {
        page: '{% extends "mid" %}{% block a %}3{{ super() }}{% endblock %}',
        mid: '{% extends "base" %}',
        base: "{% block a %}1{% endblock %}",
      },
      "31",
    ],
    [
      {
        page: '{% extends "base" %}{% block in %}x{% endblock %}',
        base: "{% block out %}({% block in %}{% endblock %}){% endblock %}",
      },
      "(x)",
    ],
    [
      {
        page: '{% extends "base" %}{% block out %}{{ super() }}!{% endblock %}{% block in %}x{{ super() }}{% endblock %}',
        base: "{% block out %}({% block in %}i{% endblock %}){% endblock %}",
      },
      "(xi)!",
    ],
    [
      {
        page: '{% extends "base" %}{% block a %}{% block b %}x{% endblock %}{{ super() }}{% endblock %}',
        base: "{% block a %}A{% endblock %}{% block b %}B{% endblock %}",
      },
      "xBx",
    ],
    [
      {
        page: '{% extends "base" %}{% block a %}x{% endblock %}',
        base: "{% if true %}{% block a %}A{% endblock %}{% endif %}",
      },
      "x",
    ],
    [
      {
        page: '{% extends "base" %}{% if true %}{% block a %}x{% endblock %}{% endif %}',
        base: "{% block a %}A{% endblock %}",
      },
      "A",
    ],
    [
      {
        page: '{% extends "base" %}{% block a %}x{% endblock %}',
        base: '{% include "i" %}',
        i: "{% block a %}I{% endblock %}",
      },
      "I",
    ],
    [
      {
        page: '{% extends "base" %}{% block a %}x{% endblock %}',
        base: "{% filter upper %}{% block a %}{% endblock %}{% endfilter %}",
      },
      "X",
    ],
  ]);

  refuses([
    ["{% block a %}{{ super() }}{% endblock %}", "`super()` finds no block `a` in a parent template"],
    ["{% block a %}{% endblock %}{% block a %}{% endblock %}", "The block `a` is defined twice"],
    ["{% for x in xs %}{% block a %}{% endblock %}{% endfor %}", "A block cannot be inside a `for`"],
    [{ page: 'a{% extends "base" %}', base: "b" }, "`extends` must come before all content"],
    ['{% extends "nope" %}', 'There is no template "nope"'],
  ]);
});

describe("macros", () => {
  renders([
    [
      '{% macro f(a, b="<", c=-1.5, d=true) %}{{ a }}{{ b }}{{ c }}{{ d }}{% endmacro f %}{{ self::f(a=1, z=2) }}',
      "1&lt;-1.5true",
    ],
    [
      "{% macro f() %}{{ a is defined }}{{ x is defined }}{% endmacro %}{% set a = 1 %}{% for x in [1] %}{{ self::f() }}{% endfor %}",
      "falsefalse",
    ],
    [
      '{% macro f(a) %}<{{ a }}>{% endmacro %}{{ self::f(a="/") }} {% set s = self::f(a="/") %}{{ s | safe }} {{ s }}',
      "<&#x2F;> </> &lt;&#x2F;&gt;",
    ],
    [
      '{% macro f(a) %}<{{ a }}>{% endmacro %}{{ self::f(a="/") | lower }} {{ self::f(a=self::f(a="/")) }}',
      "&lt;&amp;#x2f;&gt; <&lt;&#x2F;&gt;>",
    ],
    ['{% macro f() %}false{% endmacro %}{% if self::f() %}y{% endif %} {{ self::f() == "false" }}', "y true"],
    ["{% macro f() %} {% endmacro %}{% if self::f() | trim %}y{% else %}n{% endif %}", "y"],
    ["{% macro f(n) %}{{ n }}{% if n > 0 %}{{ self::f(n=n - 1) }}{% endif %}{% endmacro %}{{ self::f(n=3) }}", "3210"],
    [
      {
        page: '{% import "m" as m %}{{ m::f() }}',
        m: '{% import "n" as n %}{% macro f() %}{{ self::g() }}{{ n::h() }}{% endmacro %}{% macro g() %}g{% endmacro %}',
        n: "{% macro h() %}h{% endmacro %}",
      },
      "gh",
    ],
    [
      {
        page: '{% extends "base" %}{% block a %}{{ m::f() }}{% endblock %}',
        base: '{% import "m" as m %}{% block a %}{% endblock %}',
        m: "{% macro f() %}f{% endmacro %}",
      },
      "f",
    ],
    [
      {
        page: '{% import "m" as m %}{% block a %}{% include "i" %}{% endblock %}',
        i: "{{ m::f() }}",
        m: "{% macro f() %}f{% endmacro %}",
      },
      "f",
    ],
    [
      {
        page: '{% import "m" as m %}{% block a %}{% include "i" %}{% endblock %}',
        i: '{% import "n" as m %}{{ m::f() }}',
        m: "{% macro f() %}m{% endmacro %}",
        n: "{% macro f() %}n{% endmacro %}",
      },
      "m",
    ],
    [
      {
        page: '{% extends "base" %}{% import "n" as m %}{% block a %}{{ m::f() }}{% endblock %}',
        base: '{% import "m" as m %}{{ m::f() }}{% block a %}{% endblock %}{{ m::f() }}',
        m: "{% macro f() %}m{% endmacro %}",
        n: "{% macro f() %}n{% endmacro %}",
      },
      "mnn",
    ],
    [
      {
        page: '{% import "m" as m %}{% import "n" as n %}{% block a %}{{ n::f() }}{% endblock %}',
        m: "{% macro g() %}m{% endmacro %}",
        n: "{% macro f() %}{{ self::g() }}{% endmacro %}{% macro g() %}n{% endmacro %}",
      },
      "m",
    ],
    [
      { page: '{% import "m" as m %}{{ n::h() }}', m: '{% import "n" as n %}', n: "{% macro h() %}h{% endmacro %}" },
      "h",
    ],
  ]);

  refuses([
    ["{% macro f(a) %}{% endmacro %}{{ self::f() }}", "The macro `self::f` needs the argument `a`"],
    [
      { page: '{% extends "base" %}{% import "m" as m %}', base: "{{ m::f() }}", m: "{% macro f() %}f{% endmacro %}" },
      "No macros are imported as `m`",
    ],
    [
      { page: '{% import "m" as m %}{% include "i" %}', i: "{{ m::f() }}", m: "{% macro f() %}f{% endmacro %}" },
      "No macros are imported as `m`",
    ],
    [{ page: '{% import "m" as m %}{{ m::nope() }}', m: "{% macro h() %}h{% endmacro %}" }, '"m" has no macro `nope`'],
  ]);
});
