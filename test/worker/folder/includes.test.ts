import { afterAll, beforeAll, expect, test } from "vitest";
import { type ServedSite, serveSite } from "../../support/site.ts";

const template = (text: string, frontMatter = ""): string => `---\n${frontMatter}\n---\n${text}`;

let site: ServedSite;
beforeAll(async () => {
  site = await serveSite({
    "config.toml": "",
    "templates/unused.txt": "",
    "_layouts/box.html": template("<{{ tone }}>{{{ children }}}</{{ tone }}>", "tone: plain"),
    "_layouts/note.html": template("note", "layout: box"),
    "_frame.html": template("[{{{ page.content }}}]", "layout: box"),
    "_parts/card.html": template("{{ name }}", "layout: _frame.html"),
    "post.html": template("post", "layout: box\ntags: news"),
    "chained.html": template('{{{ include("parts/card.html", name="Ada", tone="loud") }}}'),
    "shared.html": template('{{{ include("note") }}}'),
    "quoting.html": template('{{{ include("post.html") }}}'),
    "members.html": template("{{#collections.tags.news}}{{ input }} {{ output }}{{/collections.tags.news}}"),
    "demo/package.json": "{}",
  });
});
afterAll(() => site.close());

test.each([
  ["an included file is wrapped in its layouts, which see the arguments", "/chained.html", "<loud>[Ada]</loud>"],
  ["so is one in the layouts folder", "/shared.html", "<plain>note</plain>"],
  ["an included page gives its text alone", "/quoting.html", "post"],
  ["a member has Griffin's names for its paths", "/members.html", "post.html post.html"],
])("%s", async (_claim, path, text) => {
  expect(await site.text(path)).toBe(text);
});

test("a Zola config without a content folder leaves a folder site as it is", async () => {
  expect(await site.text("/post.html")).toBe("<plain>post</plain>");
});

test("package.json is not content at any depth", async () => {
  expect((await site.fetch("/demo/package.json")).status).toBe(404);
});
