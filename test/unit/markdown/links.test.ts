import { beforeAll, describe, expect, test } from "vitest";
import { buildProblems, buildSite } from "../../support/site.ts";
import { rendererOf, showPages, siteOf } from "./pages.ts";

const TARGET = { "content/blog/my café.md": '+++\nslug = "cafe"\n+++\n# Menu\n<a name="old"></a>' };

describe("in a Zola site", () => {
  test("`@/` links and bare anchors become permalinks", async () => {
    const text = "# Here\n[a](@/blog/my%20caf%C3%A9.md#menu) [b](<@/blog/my café.md#old>) [c](#here) [d](#top) [e](#)";
    const { content } = (await showPages([text], "", TARGET))(text);
    expect(content.match(/(?<=href=")[^"]*/g)).toEqual([
      "https://e.org/blog/cafe/#menu",
      "https://e.org/blog/cafe/#old",
      "HERE/#here",
      "HERE/#top",
      "#",
    ]);
  });

  test("each broken link is reported where it is", async () => {
    const problems = await buildProblems(siteOf(["[a](@/no.md)\n\n> [b](@/no.md) [c][d] [e]()\n\n[d]: @/gone.md"]));
    expect(problems.map(({ file, line, column, cause }) => `${file}:${line}:${column} ${cause}`).sort()).toEqual([
      "content/p0.md:3:5 The link @/no.md leads to no page",
      "content/p0.md:5:27 This link has no destination",
      "content/p0.md:5:7 The link @/no.md leads to no page",
      "content/p0.md:7:6 The link @/gone.md leads to no page",
    ]);
  });

  test("a missing anchor is reported", async () => {
    const problems = await buildProblems(siteOf(["\n[a](<@/blog/my café.md#nope>)"], "", TARGET));
    expect(problems).toMatchObject([{ file: "content/p0.md", line: 4, cause: expect.stringContaining("#nope") }]);
  });

  test("a link to a page's file, which Zola leaves dead, gets a warning", async () => {
    const { warnings } = await buildSite(siteOf(["[a](./p1.md) [b](./other.md)", ""]));
    expect(warnings).toMatchObject([{ file: "content/p0.md", line: 3, remedy: "Write @/p1.md" }]);
  });

  test("the link checker's level makes a broken link a warning", async () => {
    const { warnings } = await buildSite(siteOf(["[a](@/no.md)"], '[link_checker]\ninternal_level = "warn"'));
    expect(warnings).toMatchObject([{ file: "content/p0.md", line: 3 }]);
  });
});

describe("in a folder site, a link is followed from its file", () => {
  const LINKS = [
    ["./my%20notes.md", "/blog/my-notes/"],
    ["my%20notes.md#part", "/blog/my-notes/#part"],
    ["../café.md", "/cafe/"],
    ["../cafe\u0301.md", "/cafe/"],
    ["/café.md", "/cafe/"],
    ["report.pdf#page=2", "/blog/report.pdf#page=2"],
    ["../files/100%.txt", "/files/100%25.txt"],
    ["./missing.md", "./missing.md"],
    ["../../outside.md", "../../outside.md"],
    ["../other/", "../other/"],
  ];
  let html: string;
  beforeAll(async () => {
    const render = await rendererOf({
      "blog/post.md": `---\nlayout: false\n---\n![x](cover.svg)\n${LINKS.map(([href]) => `[x](${href})`).join("\n")}`,
      "blog/my notes.md": "---\npath: /blog/my-notes/\n---\n# Part",
      "cafe\u0301.md": "---\npath: /cafe/\n---\n",
      "blog/report.pdf": "pdf",
      "blog/cover.svg": "<svg/>",
      "files/100%.txt": "text",
    });
    html = render("/blog/post/");
  });

  test.each(LINKS.map(([written, href], index) => ({ written, href, index })))(
    "$written leads to $href",
    ({ href, index }) => {
      expect(html.match(/(?<=href=")[^"]*/g)?.[index]).toBe(href);
    },
  );

  test("so is an image", () => expect(html).toContain('<img src="/blog/cover.svg" alt="x" />'));
});
