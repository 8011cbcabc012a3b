import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { markdownToHtml } from "../../../worker/core/markdown/html.ts";
import { bareHost } from "./host.ts";

const { tests: examples } = createRequire(import.meta.url)("commonmark-spec") as {
  tests: { markdown: string; html: string; number: number }[];
};

/** Takes out what Zola writes otherwise by design: heading ids, the language's attribute, and how quotes are spelt. */
function comparable(html: string): string {
  return html
    .replace(/(<h\d) id="[^"]*"/g, "$1")
    .replace(/<code (?:class="language-|data-lang=")([^" ]*)[^"]*"/g, "<code $1")
    .replaceAll("&quot;", '"')
    .replaceAll("&#39;", "'")
    .replace(/\n(?=<)|(?<=>)\n|\n$/g, "");
}

test("651 of the 652 examples of the CommonMark specification pass", () => {
  const tabs = (text: string): string => text.replaceAll("→", "\t");
  const failures = examples
    .map(({ number, markdown, html }) => ({
      number,
      markdown,
      expected: comparable(tabs(html)),
      actual: comparable(markdownToHtml(tabs(markdown), bareHost()).html),
    }))
    .filter(({ expected, actual }) => expected !== actual);
  // Its fence says "ruby startline=3", which to Zola is one annotation and no language.
  expect(failures).toMatchObject([{ number: 143 }]);
  expect(examples).toHaveLength(652);
});
