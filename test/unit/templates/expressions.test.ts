import { describe } from "vitest";
import { refuses, renders } from "./tables.ts";

describe("precedence", () => {
  renders([
    ['{{ "a" ~ "b" | upper }} {{ 7 / 2 | round }}', "AB 4"],
    ["{{ xs | length * 2 + 1 }} {{ xs | length - 1 - 1 }}", "9 3"],
    ["{{ 1 + 2 * 3 - 4 % 3 }} {{ (1 + 2) * 3 }} {{ 2 * (3 + (4 - 1)) }} {{ 1-1 }} {{ 1 - -1 }}", "6 9 12 0 2"],
    ["{{ xs | length + xs | length }}", "6"],
    ["{{ (xs | length) }}", "3"],
    ["{% if not 1 == 2 %}y{% endif %} {{ not 1 == 2 }} {{ not 1 == 1 }}", "y false true"],
    ["{{ word or 1 }} {{ missing or 0 }} {{ word and xs }} {{ true or false and false }}", "true false true true"],
    ['{{ (true or false) and false }} {{ (word == "Hello") and (1 < 2) }}', "false true"],
    ["{% if (not word) %}y{% else %}n{% endif %}{% if (not word) and true %}y{% else %}n{% endif %}", "yy"],
    ["{% if (not missing and word) %}y{% endif %}{% if not (word) %}y{% else %}n{% endif %}", "yn"],
    [
      '{{ not missing }} {{ not word }} {{ not missing | length }} {{ not empty | length }} {{ not 0 }} {{ not "" }}',
      "true false true true true true",
    ],
    ['{{ True }} {{ False }} {{ [1, "a", xs, none,] }} {{ map }}', "true false [1, a, [1, 2, 3], ] [object]"],
    [
      '{{ 1 in xs }} {{ 5 not in xs }} {{ "ell" in word }} {{ "a" in map }} {{ not 1 in xs }} {{ word | lower in ["hello"] }}',
      "true true true true false true",
    ],
    ["{{ word is not string }} {{ not word is string }} {{ not word is not defined }}", "false false true"],
    ["{{ 1 ~ 2 }} {{ word ~ 1.0 ~ 1.5 ~ -2 }}", "12 Hello11.5-2"],
  ]);

  refuses([
    ["{{ 1 + xs | length }}", "Arithmetic and `<` or `>` need numbers, but got an array"],
    ["{{ (xs | length) + 1 }}", "Only `and` or `or` can follow these parentheses"],
    ['{{ "a" | upper ~ "b" }}', "`~` cannot follow a filter or arithmetic"],
    ["{% if not (word and xs) %}y{% endif %}", "These parentheses can hold only arithmetic"],
    ['{% if "a" is matching("a") %}y{% endif %}', "A test applies only to a variable"],
    ["{% set true_x = 1 %}{{ true_x }}", "In Tera, no name can start with `true`"],
    ["{{ 1 in word }}", 'Only a string can be looked for in the string "Hello", not'],
  ]);
});

describe("undefined and null", () => {
  renders([
    ["{% if missing.a.b %}y{% else %}n{% endif %}{% if xs[missing] %}y{% else %}n{% endif %}", "nn"],
    ["{% if word | nonsense %}y{% else %}n{% endif %}{% if not word | nonsense %}y{% else %}n{% endif %}", "nn"],
    ["{% if missing | length %}y{% else %}n{% endif %}{% if not missing | length %}y{% else %}n{% endif %}", "ny"],
    [
      '{% if " " | trim %}y{% endif %}{% if 0 | as_str %}y{% else %}n{% endif %}{% if 1 - 1 %}y{% else %}n{% endif %}',
      "ynn",
    ],
    ["{{ missing | default(value=1) }} {{ none | default(value=2) }} {{ word | default(value=missing) }}", "1 2 Hello"],
    ['{% set e = "" %}{% set f = false %}[{{ e | default(value=1) }}] {{ f | default(value=1) }}', "[] false"],
    ['[{{ empty | first | default(value="a") }}] {{ missing | default(value="a") | upper }}', "[] A"],
    [
      "{% if missing | default(value=true) %}y{% endif %}{% if not missing | default(value=true) %}y{% else %}n{% endif %}",
      "yn",
    ],
    ["[{{ none }}] {{ none is defined }} {{ missing is defined }} {{ none.a is undefined }}", "[] true false true"],
    ["{% if empty or posts.1.extra %}y{% else %}n{% endif %}", "n"],
    [
      "{% if false %}{{ a | nonsense }}{{ nonsense() }}{{ no::thing() }}{% endif %}{{ word | upper(surplus=1) }}",
      "HELLO",
    ],
    [
      "{{ word == 1 }} {{ word != 1 }} {{ none != 1 }} {% if not word == 1 %}y{% else %}n{% endif %} {{ not word == 1 }}",
      "false false false n true",
    ],
    [
      '{{ none == none }} {{ none != "" }} {{ xs == xs }} {{ posts.0 == posts.1 }} {{ map.a == map.a }}',
      "true true true false true",
    ],
  ]);

  refuses([
    ["{{ missing }}", "`missing` is not defined"],
    ["{% set a = missing %}", "`missing` is not defined"],
    ["{% for a in missing %}{% endfor %}", "`missing` is not defined"],
    ["{% if missing == 1 %}{% endif %}", "`missing` is not defined"],
    ["{% if missing > 1 %}{% endif %}", "`missing` is not defined"],
    ["{% if missing in xs %}{% endif %}", "`missing` is not defined"],
    ["{% if missing is string %}{% endif %}", "`missing` is not defined"],
    ['{% if missing is containing("a") %}{% endif %}', "`missing` is not defined"],
    ["{% if missing | length > 0 %}{% endif %}", "`missing` is not defined"],
    ['{{ missing | upper | default(value="a") }}', "`missing` is not defined"],
    ['{{ none ~ "a" }}', "`~` joins strings and numbers, not null"],
    ['{% set t = true %}{{ t ~ "a" }}', "`~` joins strings and numbers, not the boolean true"],
  ]);
});

describe("numbers", () => {
  renders([
    [
      '{% set n = 2.6 | round %}{{ n }} {{ n ~ "" }} {{ n | json_encode }} {{ n in xs }} {{ n == 3 }}',
      "3 3.0 3.0 false true",
    ],
    [
      "{{ 4 / 2 | json_encode }} {{ 7 / 2 }} {{ 1 / 0 }} {{ 0 / 0 + 1 }} {{ 3.0 / 1.5 | json_encode }}",
      "2 3.5 NaN NaN 2",
    ],
    [
      "{{ 1.5 + 1.5 | json_encode }} {{ 0.1 + 0.2 }} {{ -7 % 3 }} {{ 7.5 % 2 }} {{ 0 * -1 }} {{ -0.4 | round }}",
      "3.0 0.30000000000000004 -1 1.5 0 -0",
    ],
    [
      "{{ 9007199254740992 + 1 }} {{ 9223372036854775807 - 1 }} {{ 3037000499 * 3037000499 }}",
      "9007199254740993 9223372036854775806 9223372030926249001",
    ],
    [
      "{{ 1 < 2 }} {{ 2 <= 2 }} {{ 2 > 2 }} {{ 2.5 >= 3 }} {{ 1 == 1.0 }} {{ 1 != 2 }}",
      "true true false false true true",
    ],
    [
      "{{ 0.00000001 }} {{ 100000000000.0 * 100000000000.0 }} {{ 0.00000001 | json_encode }}",
      "0.00000001 10000000000000000000000 1e-8",
    ],
    [
      "{{ 100000000000.0 * 100000000000.0 | json_encode }} {{ 0.00001 | json_encode }} {{ 0.000001 | json_encode }}",
      "1e+22 0.00001 1e-6",
    ],
  ]);

  refuses([
    ["{% set n = 2.6 | round %}{{ range(end=n) }}", "`range` needs an integer as `end`, but got the float 3.0"],
    ["{% set n = 1.2 | round %}{{ xs[n] }}", "`xs[n]` is not defined: its index is the float 1.0"],
    ["{{ 9223372036854775807 * 3 }}", "9223372036854775807 * 3 does not fit in 64 bits"],
    ["{{ 9223372036854775808 }}", "This number does not fit in 64 bits"],
    ["{{ 1 % 0 }}", "There is no remainder of a division by zero"],
    ["{{ 1 / 0 > 1 }}", "The result of a division by zero cannot be compared"],
    ['{{ "a" < "b" }}', "Arithmetic and `<` or `>` need numbers, but got the string"],
    ["{{ word + 1 }}", "Arithmetic and `<` or `>` need numbers, but got the string"],
  ]);
});

describe("paths", () => {
  renders([
    [
      `{{ xs.0 }} {{ xs[1] }} {{ map.a.c[1] }} {{ map["a"]['c'].0 }} {{ map["x.y"] }} {{ xs[map.b] }} {{ xs[xs[0]] }}`,
      "1 2 20 10 2 2 2",
    ],
    ['{% set k = "x.y" %}{{ map[k] }} {{ xs["0"] }} {{ posts[1].title }}', "2 1 A"],
    ['{% set k = "" %}{{ map[k] }}', "[object]"],
    [
      "{{ word.constructor is defined }} {{ map.__proto__ is defined }} {{ xs.map is defined }} {{ toString is defined }}",
      "false false false false",
    ],
  ]);

  refuses([
    ["{{ xs[-1] }}", '`xs["-1"]` is not defined: `xs` is an array of length 3'],
    ["{{ xs[3] }}", "`xs.3` is not defined: `xs` is an array of length 3"],
    ["{{ word[0] }}", '`word.0` is not defined: `word` is the string "Hello"'],
    ["{{ xs.length }}", "`xs.length` is not defined: `xs` is an array of length 3"],
  ]);
});

describe("autoescape", () => {
  renders([
    [
      '{{ html }} {{ "<b>" }} {{ html | safe }}',
      `&lt;a href=&#x27;&#x2F;&#x27;&gt;&amp;&quot; &lt;b&gt; <a href='/'>&"`,
    ],
    [
      '{{ path ~ "<" }} {{ "<" ~ ">" }} {{ path ~ "<" | lower }} {% set j = path ~ "<" %}{{ j }}',
      "a/b< &lt;&gt; a&#x2F;b&lt; a&#x2F;b&lt;",
    ],
    ["{{ path | safe | upper }} {{ path | upper | safe }} {% set s = path | safe %}{{ s }}", "A&#x2F;B A/B a&#x2F;b"],
    [
      "{{ path | escape }} {{ path | escape | safe }} {{ html | escape_xml | safe }}",
      "a&amp;#x2F;b a&#x2F;b &lt;a href=&apos;/&apos;&gt;&amp;&quot;",
    ],
    ['{{ missing | default(value="/") }} {{ missing | default(value=path) | safe }}', "&amp;#x2F; a&#x2F;b"],
    ['{% set d = missing | default(value="/") %}{{ d | safe }}', "/"],
    [
      '{{ [path] }} {{ [path] | join }} {{ path | split(pat="b") }} {{ [path] | json_encode | safe }}',
      '[a&#x2F;b] a&amp;#x2F;b [a/, ] ["a&#x2F;b"]',
    ],
    [
      '{{ path == "a/b" }} {{ path | safe == "a/b" }} {{ path == "a" ~ "/b" }} {{ path == path ~ "" }}',
      "true false true false",
    ],
    [
      '{% set same = path == path ~ "" %}{{ same }} {{ path in ["a/b"] }} {{ path is containing("/") }}',
      "true true true",
    ],
    [
      '{{ path ~ get_env(name="LAZULI_UNSET", default="<") }} {{ get_env(name="LAZULI_UNSET", default="<") }}',
      "a&#x2F;b&lt; &lt;",
    ],
    ['{{ "a\\nb" | length }} {{ `a"b\'c` | safe }} {{ "}}" }} {{ \'%}\' }}', `4 a"b'c }} %}`],
  ]);
});
