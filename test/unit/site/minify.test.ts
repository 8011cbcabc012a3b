import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { minifyCss } from "../../../worker/core/site/minify/css.ts";
import { minifyHtml } from "../../../worker/core/site/minify/html.ts";

describe("minifyHtml", () => {
  test.each([
    [
      "<!doctype html>\n<html>\n <head>\n  <title>a</title>\n </head>",
      "<!doctype html><html><head><title>a</title></head>",
    ],
    ["<p>a \n  b</p>\n\n<p>c</p>\n", "<p>a b</p><p>c</p>"],
    ["<b>a</b>\n  <i>b</i>", "<b>a</b> <i>b</i>"],
    ["<li>a</li>\n  <li>b</li>", "<li>a</li> <li>b</li>"],
    ["a <!-- <p> --> b<!-->c", "a bc"],
    ['<a\n  href="x"\n  title="a  >  b"\n>c</a>', '<a href="x" title="a  >  b">c</a>'],
    ["1  <  2", "1 < 2"],
  ])("%j becomes %j", (html, expected) => {
    expect(minifyHtml(html)).toBe(expected);
  });

  test.each([
    "<pre>\n a\n\n  <b> b  </b><pre> c  </pre>  d </pre>",
    "<TEXTAREA>  a\n <!-- b --></TEXTAREA>",
    "<script>// a\nif (a  <b) x = '<!--  -->'</script>",
    "<style>a  { color:  red }</style>",
    "<code>a   b</code>",
    "<noscript><style>a</style> <style>b</style></noscript>",
    '<div style="white-space: pre-wrap">a\n  <div>b</div>  c</div>',
    "<!--[if IE]>  <p>a</p><![endif]-->",
    "a\u00a0\u00a0b",
    "<pre>never  closed",
  ])("%j stays as it is", (html) => {
    expect(minifyHtml(html)).toBe(html);
  });

  test("drops nothing but white space from markup without comments", () => {
    const piece = fc.constantFrom("<p>", "</p>", "<pre>", "</pre>", "<a b='", "'", '"', ">", "<", " ", "\n", "x", "=");
    fc.assert(
      fc.property(fc.array(piece), (pieces) => {
        const html = pieces.join("");
        expect(minifyHtml(html).replace(/\s/g, "")).toBe(html.replace(/\s/g, ""));
      }),
      { seed: 1 },
    );
  });
});

describe("minifyCss", () => {
  test.each([
    ["/* a */\na > b ,\nc {\n  color: red ! important;\n}\n", "a>b,c{color:red! important;}"],
    ["a :hover { width: calc( 1px + 2px ) }", "a :hover{width:calc(1px + 2px)}"],
    ["@media screen and (min-width: 1px) { a { b: c } }", "@media screen and (min-width:1px){a{b:c}}"],
    ['a { content: "a  /* b */ ; c" }', 'a{content:"a  /* b */ ; c"}'],
    ["a { b: url(x/*y*/z.png) }", "a{b:url(x/*y*/z.png)}"],
    [".a\\:  .b { c: d }", ".a\\: .b{c:d}"],
    ["a/* x */.b { --c: ; }", "a/**/.b{--c: ;}"],
    ["/*! licence */ a { }", "/*! licence */ a{}"],
  ])("%j becomes %j", (css, expected) => {
    expect(minifyCss(css)).toBe(expected);
  });
});
