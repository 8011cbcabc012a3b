import { expect, test } from "vitest";
import { readMarkup } from "../../../build-index/cli/check/markup.ts";

test.each([
  [`<a href="/a">x</a><IMG SRC='/b'><link href=/c/ rel=x>`, ["/a", "/b", "/c/"]],
  ['<a href="&#x2F;a?b=1&amp;c=2">', ["/a?b=1&c=2"]],
  ['<a title="a > b href=/no" data-href="/no" href="/a">', ["/a"]],
  ['<img srcset="/a 1x,/b 2x, data:a,b 3x, /c, /d">', ["/a", "/b", "data:a,b", "/c", "/d"]],
  ['<!-- <a href="/no"> --><script src="/a">"<a href=/no>"</script><a href="/b">', ["/a", "/b"]],
  ['&lt;a href="/no"&gt; <!-- <a href="/no">', []],
])("%s links to %j", (html, links) => {
  expect(readMarkup(html).links).toEqual(links);
});

test("ids, named anchors and the base are found", () => {
  const html = '<base href="/b/"><h2 id="one"><a name=two><input name="no">';
  expect(readMarkup(html)).toEqual({ links: [], anchors: ["one", "two"], base: "/b/" });
});
