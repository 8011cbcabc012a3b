import { expect, test } from "vitest";
import { problemOf, TestHost } from "./harness.ts";

const slime = (text: string) => new TestHost(text, "slime").render({ name: 'A "b"', items: ["x", "y"], none: null });

test.each([
  [
    "doctype html\nhtml\n  body\n    br\n    p Hi <b>you</b>",
    "<!DOCTYPE html><html><body><br><p>Hi <b>you</b></p></body></html>",
  ],
  ['.a.lg:w-2/3#top class="b" hidden=true', '<div class="a lg:w-2/3 b" hidden id="top"></div>'],
  ["a href=@none title=@name rel=Enum.at(@items, 1) x", '<a rel="y" title="A &quot;b&quot;">x</a>'],
  ['a.k class=@items id="#{if @none, do: "a", else: "b"}" b="<%= hd(["c"]) %>"', '<a b="c" class="k x y" id="b"></a>'],
  [
    'a[href="#top" download]Top\nb(\n  id="a"\n  title=@none)\n  i deep',
    '<a download href="#top">Top</a><b id="a"><i>deep</i></b>',
  ],
  [
    "title=@name\np == 1 + 1\nli: a.b x\nimg/\nb<> x",
    '<title>A "b"</title><p>2</p><li><a class="b">x</a></li><img/> <b>x</b> ',
  ],
  ["p\n  | one #{length(@items)}\n    two\n\n      three\n  ' \\#{x}", "<p>one 2\ntwo\n\n  three#{x} </p>"],
  ["/ gone\n  p gone\n/! kept\n<hr>\n  p in", "<!--kept--><hr><p>in</p>"],
  ["= if @none do\n  p a\n- else\n  = if true do\n    p b\n  - else\n    p c\np d", "<p>b</p><p>d</p>"],
  ["ul\n\t= for x <- @items do\n\t\tli = x\n  li z", "<ul><li>x</li><li>y</li><li>z</li></ul>"],
  ["= Enum.map @items, fn x ->\n  i = x\n= Enum.map(@items, fn x ->\n  b = x", "<i>x</i><i>y</i><b>x</b><b>y</b>"],
  ['= case hd(@items) do\n  - "y" ->\n    p y\n  - _ ->\n    p other', "<p>other</p>"],
  ['- a = Enum.join @items,\n    "-"\nelixir:\n  b = a <> "!"\np = b', "<p>x-y!</p>"],
  [
    "css:\n  a {\n    top: #{1}px\n  }\njavascript:\n  -a,\n  b\r\n",
    '<style type="text/css">a {\n  top: 1px\n}</style><script>-a,\nb</script>',
  ],
])("renders %j", (template, expected) => {
  expect(slime(template)).toBe(expected);
});

test.each([
  ["div\n  a href=nope()", "2:10", "`nope/0`"],
  ["p\n  | a #{@none.b}", "2:14", "no key `b`"],
  ["p #{1", "1:4", "never closed"],
  ['a[href="x"', "1:2", "never closed"],
  ["p\n  ¡Hola!", "2:3", "neither a tag nor code"],
  ["markdown:\n  a", "1:1", "no `markdown:` block"],
])("places the error in %j", (template, where, words) => {
  const { line, column, cause } = problemOf(() => slime(template));
  expect([`${line}:${column}`, cause]).toEqual([where, expect.stringContaining(words)]);
});
