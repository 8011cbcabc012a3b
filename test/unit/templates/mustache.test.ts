import { expect, test } from "vitest";
import { LoopedMap } from "../../../worker/core/templates/value.ts";
import { mustache, problemOf, type Sources, TestHost } from "./harness.ts";

const DATA = {
  title: "<Hi>",
  tags: ["b", "a"],
  none: [],
  zero: 0,
  "top-bar": { "a b": 1 },
  day: "2021-04-30T23:00:00-02:00",
  posts: [{ year: 2024 }, { year: 2023 }, { year: 2024 }],
  genres: new LoopedMap([
    ["2024", "new"],
    ["1999", "old"],
  ]),
};

test.each<[Sources, string]>([
  ["{{ title | upper }} {{{ title | upper }}} {{ title | safe }}", "&lt;HI&gt; <HI> <Hi>"],
  ['{{ day | date(format="%Y") }} {{ day | date("%d") }} {{ date(day) }}', "2021 30 2021-05-01T01:00:00Z"],
  ['{{ replace(title, "Hi", to="a/b") }}', "&lt;a/b&gt;"],
  ["{{#range(3, start=1)}}{{.}}{{/range}}", "12"],
  ["{{#range(2)}}{{#range(1)}}x{{/range(1)}}{{/range}}", "xx"],
  ["{{#tags | sort}}{{ . | upper }}{{ upper(.) }}{{/tags}}", "AABB"],
  ["{{^none | sort}}empty{{/none}}", "empty"],
  ['[{{ missing | upper }}] {{ missing | default("d") }} {{ json_encode(missing.a) }}', "[] d null"],
  ["{{#tags | length > 1}}many{{/tags}}", "many"],
  ["{{#genres}}{{key}}={{value}};{{/genres}} {{genres.1999}}", "2024=new;1999=old; old"],
  ['{{#posts | group_by("year")}}{{key}}:{{value.length}} {{/posts}}', "2024:2 2023:1 "],
  ["{{#posts.0 | entries}}{{key}}={{value}}{{/posts.0}}", "year=2024"],
  ["{{top-bar.a b}} {{tags.1}} {{#zero}}x{{/zero}}{{#none.length}}x{{/none.length}}", "1 a "],
  ["[{{constructor}}{{title.length}}{{tags.map}}{{#tags}}{{__proto__}}{{/tags}}]", "[]"],
  ["{{=<% %>=}}<%#range(2)%><%. | as_str%><%/range%>{{x}}", "01{{x}}"],
  [{ "feed.txt": "{{title}}" }, "<Hi>"],
  [{ a: "  {{>b}}\n", b: "{{#tags}}\n {{>c}}\n{{/tags}}\n", c: "{{.}}\n-\n" }, "   b\n   -\n   a\n   -\n"],
  [{ a: "{{#posts.0}}{{>b.tera}}{{/posts.0}}", "b.tera": "{{ year + 1 }}{{ title }}" }, "2025&lt;Hi&gt;"],
  [{ "a.tera": '{% for t in tags %}{% include "b" %}{% endfor %}', b: "{{#t}}{{.}}{{/t}}" }, "ba"],
])("renders %j", (sources, output) => {
  expect(mustache(sources, DATA)).toBe(output);
});

test("does not escape what a safe helper gives, unless a filter follows", () => {
  const host = new TestHost("{{ tag() }} {{ tag() | upper }}", "mustache", { tag: { safe: true, run: () => "<b>" } });
  expect(host.render()).toBe("<b> &lt;B&gt;");
});

test.each([
  ["a\n {{#list}}", 2, 2, "This section is never closed"],
  ["{{#a}}\n{{/b}}", 2, 1, "Expected the end of `a`, but found that of `b`"],
  ["{{/a}}", 1, 1, "No section `a` is open here"],
  ["\n\n{{{a}}", 3, 1, "This tag is never closed"],
  ["{{=a=}}", 1, 1, "These are not two delimiters"],
  ["{{ link(a b) }}", 1, 11, "Expected `,` or `)`, but found `b`"],
  ["{{#tags}}\n {{ . | shout }}{{/tags}}", 2, 9, "There is no filter `shout`"],
])("places the error in %j", (text, line, column, cause) => {
  expect(problemOf(() => mustache(text, DATA))).toMatchObject({ file: "templates/page.html", line, column, cause });
});

test("reports a cycle of partials", () => {
  expect(problemOf(() => mustache({ a: "{{>b}}", b: "{{>a}}{{>a}}" }))).toMatchObject({
    cause: expect.stringContaining("nested more than 100 deep"),
    chain: ["included from templates/a:1", "included from templates/b:1"],
  });
});
