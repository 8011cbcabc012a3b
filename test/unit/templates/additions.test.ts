import { expect, test } from "vitest";
import { pack, unpack } from "../../../worker/core/templates/packed.ts";
import { WholeFloat } from "../../../worker/core/templates/value.ts";
import { type Sources, TestHost, tera } from "./harness.ts";

const MINUTE = 60_000;

test.each<[Sources, string]>([
  ['{{ "a-b" | replace("-", "+") | truncate(2, end="") }} {{ upper("a") }} {{ range(3, 1) }}', "a+ A [1, 2]"],
  ['{{ missing | default("d") }}', "d"],
  ["{% macro f(a, b=2) %}{{ a }}{{ b }}{% endmacro %}{{ self::f(1) }}", "12"],
  [`{{ "</script><!--&'" | jsonify | safe }}`, String.raw`"\u003c/script\u003e\u003c!--\u0026\u0027"`],
  ['{{ date("2021-04-30T23:00:00-02:00", "%d %H") }} {{ date("2021-04-30") }}', "01 01 2021-04-30T00:00:00Z"],
  ['{{ get_env(name="PATH", default="unset") }}', "unset"],
  [{ "robots.txt": '{{ "a/b" }}' }, "a/b"],
  [
    {
      a: '{% block a %}{% include "i" %}{% endblock %}',
      i: '{% import "m" as m %}{{ m::f() }}',
      m: "{% macro f() %}f{% endmacro %}",
    },
    "f",
  ],
])("renders %j", (sources, output) => {
  expect(tera(sources)).toBe(output);
});

test("__tera_context dumps the variables in scope, unescaped", () => {
  const dump = tera("{% set b = 1.0 %}{% for c in [true] %}{{ __tera_context }}{% endfor %}", { z: "<", a: [] });
  expect(dump).toBe('{\n  "a": [],\n  "b": 1.0,\n  "c": true,\n  "z": "<"\n}');
});

test("a map's own text is escaped like a string", () => {
  const link = Object.assign(new Map(), { text: "<a>" });
  expect(tera("{{ link }} {{ link | safe }}", { link })).toBe("&lt;a&gt; <a>");
});

test("a float with a spelling prints as written and still counts", () => {
  const price = unpack(pack(new WholeFloat(9.5, "9.50")));
  const text = '{{ price }} {{ price ~ "" }} {{ price + 1 }} {{ price in [9.5] }} {{ price | json_encode }}';
  expect(tera(text, { price })).toBe("9.50 9.50 10.5 true 9.5");
});

test.each([
  ['now() | date(format="%Y")', "2031", 24 * 60 * MINUTE],
  ["now() | date", "2031-05-06", 24 * 60 * MINUTE],
  ['now() | date("%d", timezone="America/Adak")', "05", 15 * MINUTE],
  ['now() | date(format="%H:%M:%S")', "07:08:09", MINUTE],
  ["now()", "2031-05-06T07:08:09+00:00", MINUTE],
  ["now(timestamp=true)", "1935817689", MINUTE],
])("%s is %s, and can be cached for %i ms", (expression, output, precision) => {
  const host = new TestHost(`{{ ${expression} }}`);
  expect(host.render()).toBe(output);
  expect(host.precisions).toEqual([precision]);
});
