import { describe, expect, test } from "vitest";
import { PENDING } from "../../../worker/core/rounds.ts";
import { toJson } from "../../../worker/core/templates/json.ts";
import { problemOf, TestHost } from "./harness.ts";

const DATA = {
  title: "A & B",
  none: null,
  posts: [
    { title: "One", year: 2020, date: "2020-07-17", tags: ["a", "b"] },
    { title: "Two", year: 2021, date: "2021-01-02", tags: [] },
    { title: "Three", year: 2020, date: "2020-11-30", tags: ["b"] },
  ],
};

const eex = (text: string) => new TestHost(text, "eex").render(DATA);

/** Every result is that of Elixir 1.14. */
const TEMPLATES = [
  ["<%= @title %>|<%= @none %>|<% 1 %><%# a %><%!-- <%= b %> --%><%% c %>", "A & B||<% c %>"],
  ["<%= if @none do %>a<% else %>b<% end %><%= unless 0 do %>c<% end %><% if true do %>d<% end %>", "b"],
  [
    "<%= for {p, i} <- Enum.with_index(@posts, 1), p.year < 2021 do %><%= i %><%= p[:title] %> <% end %>",
    "1One 3Three ",
  ],
  ["<%= for {k, v} <- %{b: 1, a: 2} do %><%= k %><%= v %><% end %>", "a2b1"],
  ["<%= case @posts do %>\n<% [] -> %>none<% [%{year: y} | _] when y > 2000 -> %><%= y %><% end %>", "2020"],
  ["<%= cond do %><% @none -> %>a<% true -> %>b<% end %>", "b"],
  ["<%= Enum.map(@posts, fn p -> %>[<%= p.title %>]<% end) %>", "[One][Two][Three]"],
  ['<%= Enum.map_join @posts, "-", fn %{title: t} -> %><%= t %><% end %>', "One-Two-Three"],
  [
    "<% x = 1 %><% f = fn -> x end %><%= if true do %><% x = 2 %><%= x %><% end %><% x = x + 2 %><%= x %><%= f.() %>",
    "231",
  ],
  ['<% alias String, as: S %><% import Enum %><%= S.upcase("a") %><%= count([1]) %>', "A1"],
  ["<%= x = 2; x * 3 %>", "6"],
  ['<%= @posts\n  |> Enum.map(& &1.title) # the names\n  |> Enum.join(", ") %>', "One, Two, Three"],
  ['<%= """\n    a #{1 + 1}\n      b\n    """ %>', "a 2\n  b\n"],
];

const EXPRESSIONS = [
  [
    "{1 + 2 * 3, 7 / 2, 4 / 2, 2 * 1.5, div(7, 2), rem(-7, 2), -2 ** 2, 1_000, round(-2.5)}",
    "{7, 3.5, 2.0, 3.0, 3, -1, 4, 1000, -3}",
  ],
  [
    '{nil || "a", 0 && "b", !"", 1 == 1.0, 1 === 1.0, 2 in 1..3, 2 not in [2], "ab" =~ ~r/B/i}',
    '{"a", "b", false, true, false, true, false, true}',
  ],
  [
    '{[1, 2] ++ [3], [1, 2, 1] -- [1], "a" <> "b", [0 | [1]], ~w(a b), "#{nil}\\u00e9"}',
    '{[1, 2, 3], [2, 1], "ab", [0, 1], ["a", "b"], "é"}',
  ],
  [
    '{@none[:a][:b], [a: 1][:a], %{"k" => 2}["k"], get_in(%{a: %{b: 3}}, [:a, :b]), %{%{a: 1} | a: 4}.a}',
    "{nil, 1, 2, 3, 4}",
  ],
  ['with {:ok, d} <- Date.from_iso8601("2020-02-29"), "x" <> r <- "xy" do {d.year, r} else _ -> 0 end', '{2020, "y"}'],
  ["for(x <- 1..5//2, y <- [1, 2], x > y, do: x * y)", "[3, 6, 5, 10]"],
  ["for({k, v} <- [a: 1], into: %{}, do: {k, v + 1})", "%{a: 2}"],
  ['Enum.map(["a"], &String.upcase/1) ++ Enum.map([1], &(&1 + 1)) ++ Enum.map([[1]], &hd/1)', '["A", 2, 1]'],
  ["@posts |> Enum.group_by(& &1.year, & &1.title) |> Enum.sort(:desc)", '[{2021, ["Two"]}, {2020, ["One", "Three"]}]'],
  [
    "@posts |> Enum.sort_by(&Date.from_iso8601!(&1.date), {:desc, Date}) |> Enum.map(& &1.title)",
    '["Two", "Three", "One"]',
  ],
  ["@posts |> Enum.sort(&(&1.year >= &2.year)) |> Enum.map(& &1.title)", '["Two", "One", "Three"]'],
  ["@posts |> Enum.flat_map(& &1.tags) |> Enum.uniq() |> Enum.reverse()", '["b", "a"]'],
  [
    "{Enum.take(1..4, -1), Enum.drop(1..4, 3), Enum.slice(1..4, 1..-2//1), Enum.chunk_every(1..3, 2), Enum.at([1], 5, 0)}",
    "{[4], [4], [2, 3], [[1, 2], [3]], 0}",
  ],
  [
    "{Enum.reduce(1..3, 10, &(&2 - &1)), Enum.max_by(@posts, & &1.year).title, Enum.find([1], &(&1 > 1)), Enum.zip([1], [2, 3])}",
    '{4, "Two", nil, [{1, 2}]}',
  ],
  [
    '{String.slice("héllo", 1, 3), String.slice("hello", -3..-1), String.capitalize("éA"), String.pad_leading("7", 3, "0")}',
    '{"éll", "llo", "Éa", "007"}',
  ],
  [
    '{String.split("a,b,,c", ",", trim: true), String.split("a.b.c", ".", parts: 2), String.split(" a b ")}',
    '{["a", "b", "c"], ["a", "b.c"], ["a", "b"]}',
  ],
  [
    '{String.replace("a b c", " ", "$"), String.replace("ab1", ~r/([a-z]+)\\d/, "<\\\\1>"), String.replace("aa", "a", "", global: false)}',
    '{"a$b$c", "<ab>", "a"}',
  ],
  [
    '{Path.join(["a/", "/b", "c.md"]), Path.dirname("a"), Path.dirname("/a/b"), Path.basename("a/b.md", ".md"), Path.rootname("a.b.c")}',
    '{"a/b/c.md", ".", "/a", "b", "a.b"}',
  ],
  [
    "{Map.get(%{a: nil}, :a, 1), Map.get(%{}, :a, 1), Map.merge(%{a: 1}, %{a: 2}), List.last([]), List.flatten([[1, [{2, 3}]]]), List.wrap(nil)}",
    "{nil, 1, %{a: 2}, nil, [1, {2, 3}], []}",
  ],
  [
    '{Calendar.strftime(~D[2020-07-05], "%a %-d %B %Y, %x"), Date.diff(~D[2020-03-01], ~D[2020-02-01]), Date.add(~D[2020-12-31], 1)}',
    '{"Sun 5 July 2020, 2020-07-05", 29, ~D[2021-01-01]}',
  ],
  [
    '{URI.encode("a b/é"), URI.encode_www_form("a b&"), to_string(~U[2020-01-02 03:04:05Z])}',
    '{"a%20b/%C3%A9", "a+b%26", "2020-01-02 03:04:05Z"}',
  ],
];

test.each(TEMPLATES)("renders %s", (template, expected) => {
  expect(eex(template)).toBe(expected);
});

test.each(EXPRESSIONS)("evaluates %s", (expression, expected) => {
  expect(eex(`<%= inspect(${expression}) %>`)).toBe(expected);
});

describe("helpers", () => {
  const echo = { run: ({ positional, named }) => toJson([positional, named]) };

  test("get keywords and a block as named arguments", () => {
    const host = new TestHost("<%= Book.all! 1..2, data: [a: 1] do %>x<% end %>", "eex", { "Book.all": echo });
    expect(host.render()).toBe('[[[1,2]],{"data":{"a":1},"do":"x"}]');
  });

  test("are all asked in one round", async () => {
    const asked: unknown[] = [];
    const load = {
      run({ positional }) {
        asked.push(positional[0]);
        host.rounds.want("data", async () => {});
        throw PENDING;
      },
    };
    const host: TestHost = new TestHost("<%= load(1) %><%= Enum.map([2, 3], &load/1) %>", "eex", { load });
    host.render();
    expect(asked).toEqual([1, 2, 3]);
  });

  test("today's date keeps a page for a day", () => {
    const host = new TestHost("<%= Date.utc_today().year %>", "eex");
    expect([host.render(), host.precisions]).toEqual(["2031", [86_400_000]]);
  });
});

test.each([
  ["\n <%= Book.all() %>", "2:6", "export const Book = { all(…) { … } }"],
  ["<%= A.B.c? 1 %>", "1:5", "export const A = { B: { c(…) { … } } }"],
  ["<%= speakers() %>", "1:5", "export function speakers(…)"],
  ['<%= File.read!("mix.exs") %>', "1:5", "no function `File.read!/1`"],
  ["<%= Enum.chunk_every([1], 2, 1) %>", "1:5", "`Enum.chunk_every/3`"],
  ["<%= Enum.constructor() %>", "1:5", "no function"],
  ["<%= if false do %>\n<% defmodule A do end %><% end %>", "2:4", "no modules, macros or processes"],
  ["<%= hd(@posts).titel %>", "1:15", "write [:titel]"],
  ["<%= Enum.map(@none, & &1) %>", "1:5", "In `Enum.map`: Expected a list, a range or a map, but got nil"],
  ["<%= hd(@posts) %>", "1:5", "Cannot print a map"],
  ["a\n<%= if true do %>", "2:13", "This `do` is never closed"],
  ["<% end %>", "1:4", "Unexpected `end`"],
  ["<%= 1 + %>", "1:9", "ends too soon"],
  ["<%= @a", "1:1", "never closed"],
  ["<%= <<1>> %>", "1:5", "_helpers.ts"],
])("places the error in %j", (template, where, words) => {
  const { file, line, column, cause, remedy } = problemOf(() => eex(template));
  expect(`${file}:${line}:${column}`).toBe(`templates/page.html:${where}`);
  expect(`${cause} ${remedy}`).toContain(words);
});

test.each([
  ["for _ <- 1..9_999_999_999, do: 1", "steps"],
  ["f = fn f -> f.(f) end; f.(f)", "nested more than 100"],
  ['Enum.reduce(1..99, "x", fn _, s -> s <> s end)', "limit"],
  ["Enum.reduce(1..99, [1], fn _, l -> l ++ l end) |> length", "steps"],
  ["Enum.reduce(1..99, [], fn _, l -> [l, l] end)", "too large"],
  [`${"[".repeat(500)}`, "nested more than 100"],
])("stops %s at a limit", (code, words) => {
  expect(problemOf(() => eex(`<%= ${code} %>`)).cause).toContain(words);
});
