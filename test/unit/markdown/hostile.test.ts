import fc from "fast-check";
import { expect, test } from "vitest";
import { LIMITS } from "../../../worker/core/limits.ts";
import { markdownToHtml } from "../../../worker/core/markdown/html.ts";
import { bareHost } from "./host.ts";

const host = bareHost({
  smartPunctuation: true,
  definitionLists: true,
  bottomFootnotes: true,
  alerts: true,
  emoji: true,
});
const convert = (text: string): string => markdownToHtml(text, host).html;

// Each makes some parser recurse, or search to the end of the text from every opener.
test.each([
  "[",
  "![",
  "*a **a ",
  "[a](",
  "[a](<",
  "<!--",
  "<a ",
  "` `` ",
  "> a\nb\n",
  "> # a\nb\n",
  "- a\nb\n",
  "[^a]: b\n",
])("%j, 20,000 times, is read", (unit) => expect(convert(`x\n${unit.repeat(20_000)}`)).toMatch(/^<p>x/));

test("emphasis may nest to any depth", () => {
  const html = convert(`${"*a ".repeat(20_000)}b${" a*".repeat(20_000)}`);
  expect(html).toBe(`<p>${"<em>a ".repeat(20_000)}b${" a</em>".repeat(20_000)}</p>\n`);
});

test.each([">", "- ", "> 1. ", "[^a]: "])(
  "blocks opened by %j are refused past the limit, where they start",
  (marker) => {
    const problem = { file: "page.md", column: 4, cause: expect.stringContaining(`more than ${LIMITS.nesting} deep`) };
    expect(() => convert(`x\n\n${marker.repeat(5000)}a`)).toThrow(
      expect.objectContaining({ problems: [expect.objectContaining(problem)] }),
    );
  },
);

test("blocks may nest up to the limit", () => {
  expect(convert(`${">".repeat(LIMITS.nesting)}a`).split("<blockquote>")).toHaveLength(LIMITS.nesting + 1);
});

test("a small text cannot ask for a huge table, or for endless HTML", () => {
  expect(() => convert(`${"a|".repeat(5000)}\n${"-|".repeat(5000)}\n${"a\n".repeat(5000)}`)).toThrow(/lacks more than/);
  expect(() => convert(`[a]: /${"b".repeat(100_000)}\n\n${"[a] ".repeat(100_000)}`)).toThrow(/MiB of HTML/);
});

test("any text without raw HTML gives elements that are properly nested", () => {
  const inline = ["a", " ", "*", "**", "_", "~~", "`", "[", "]", "](u)", "![", "[^n]", '"', "\\", "&", "|", "\t"];
  const blocks = [
    "\n",
    "\n\n",
    "\n> ",
    "\n- ",
    "\n1. ",
    "\n    ",
    "\n```",
    "\n# ",
    "\n: ",
    "\n[^n]: ",
    "\n-|-\n",
    "\n=",
    "[ ] ",
  ];
  const text = fc.array(fc.constantFrom(...inline, ...blocks), { maxLength: 40, size: "max" });
  const property = fc.property(text, (parts) => {
    const open: string[] = [];
    for (const [tag, name] of convert(parts.join("")).matchAll(/<\/?(\w+)[^>]*>/g)) {
      if (tag.startsWith("</")) expect(open.pop()).toBe(name);
      else if (!tag.endsWith("/>")) open.push(name as string);
    }
    expect(open).toEqual([]);
  });
  fc.assert(property, { seed: 7, numRuns: 1000 });
});
