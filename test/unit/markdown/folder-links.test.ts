import { beforeAll, describe, expect, test } from "vitest";
import { type Folder, folderOf, numbered, pagesOf } from "./folder.ts";

const TARGETS = {
  "guide/README.md": "Home",
  "guide/My Note.md": "---\nalias: Memo\n---\n## First step\none ^b1\n\n## Second {#Kept}\ntwo ![](Pic.svg)",
  "guide/Pic.svg": "<svg/>",
  "later.md": "---\npublish_at: 2999-01-01\n---\nsecret",
  "draft.md": "---\ndraft: true\n---\nsecret",
};

describe("under a base path", () => {
  const CASES = [
    ["[a](guide)", '"/docs/guide/"'],
    ["[a](guide/index.html)", '"/docs/guide/"'],
    ["[a](<guide/My Note>)", '"/docs/guide/My%20Note/"'],
    ["[a](guide/my%20note.html?x#First-Step)", '"/docs/guide/My%20Note/?x#first-step"'],
    ["[a](guide/My%20Note.md#Kept)", '"/docs/guide/My%20Note/#Kept"'],
    ["![a](guide\\pic.SVG)", '"/docs/guide/Pic.svg"'],
    ["[a](../p0/)", '"/docs/p0/"'],
    ["[a](/p0/) [b](/docs/p0/) [c](/atom.xml)", '"/docs/p0/">a</a> <a href="/docs/p0/">b</a> <a href="/docs/atom.xml"'],
    [
      "<p><a href=p0.md><img srcset='guide/Pic.svg 2x'></a>",
      '<a href="/docs/p0/"><img srcset="/docs/guide/Pic.svg 2x">',
    ],
    ['<script>"<a href=p0.md>"</script><a href="app">', '<script>"<a href=p0.md>"</script><a href="app">'],
    ["[a](/other/)", '"/other/"'],
    ["![a](_photos/a.svg)", "_photos/a.svg"],
    ["[a](index.njk)", '"/docs/"'],
    ["[a](guide/Pic.svg#Eye) [b](p0#Comments)", '#Eye">a</a> <a href="/docs/p0/#Comments"'],
  ];
  let site: Folder;
  beforeAll(async () => {
    site = await folderOf({ ...TARGETS, ...pagesOf(CASES), "_photos/a.svg": "<svg/>" }, "", 'base_url = "/docs"');
  });

  test.each(numbered(CASES))("$text", ({ path, expected }) => expect(site.html(path)).toContain(expected));

  test("links that leave the site, or name an unpublished file, get a warning", () => {
    expect(site.warnings).toMatchObject([
      { file: "p10.md", cause: expect.stringContaining("leads outside /docs/") },
      { file: "p11.md", cause: expect.stringContaining("underscore") },
    ]);
  });
});

describe("in a vault", () => {
  const CASES = [
    ["[[my note]]", '<a href="/guide/My%20Note/">my note</a>'],
    ["[[Memo#First step|<b>]]", '<a href="/guide/My%20Note/#first-step">&lt;b&gt;</a>'],
    ["[a](My%20Note.md#First%20step)", '<a href="/guide/My%20Note/#first-step">'],
    ["![[Pic.svg|A cat|20x10]]", '<img src="/guide/Pic.svg" alt="A cat" width="20" height="10" />'],
    ["![[My Note#^b1]]", "<p>one </p></div>"],
    ["![[My Note#First step]]", '<div class="embed"><h2>First step</h2><p>one </p></div>'],
    ["![[My Note]]", '<p>two <img src="/guide/Pic.svg" alt="" /></p></div>'],
    ["a ![[p7]]", '<div>a <a href="/p7/">p7</a></div>'],
    ["![[later]] ![[draft]]", '<span class="missing-link">later</span> <span class="missing-link">draft</span>'],
    ["==a==\nb %%c\n\nd%% `%%` ^e", '<p><mark>a</mark><br />\nb  <code>%%</code> <span id="^e"></span></p>'],
  ];
  let site: Folder;
  beforeAll(async () => {
    const backlinks =
      "---\nlayout: false\nengine: tera\n---\n{{ get_page(path='guide/My Note.md') | get(key='backlinks') | map(attribute='title') | join }}";
    site = await folderOf({ ...TARGETS, ...pagesOf(CASES), "back.txt": backlinks }, 'written_for = "obsidian"');
  });

  test.each(numbered(CASES))("$text", ({ path, expected }) => expect(site.html(path)).toContain(expected));

  test("wikilinks and embeds are backlinks", () => expect(site.html("/back.txt")).toBe("P0P1P2P4P5P6"));
});
