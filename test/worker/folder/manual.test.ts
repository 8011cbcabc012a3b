import { readdirSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { Builder } from "../../../build-index/pipeline/builder.ts";
import { scratchFolder } from "../../support/files.ts";
import { buildSite, type Files, type ServedSite, serveSite, writeSite } from "../../support/site.ts";

const numbered = (count: number): Files =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`ref/item-${index}.md`, `# Item ${index}`]));

function serving(files: Files): () => ServedSite {
  let site: ServedSite;
  beforeAll(async () => {
    site = await serveSite(files);
  });
  afterAll(() => site.close());
  return () => site;
}

const part = (html: string, name: string): string =>
  new RegExp(`<nav class="${name}".*?</nav>`, "s").exec(html)?.[0] ?? "";
const linksIn = (html: string): string[] =>
  Array.from(html.matchAll(/<a [^>]*?href="http:\/\/[^/]+([^"]*)"/g), ([, path]) => path);

describe("a manual", () => {
  const site = serving({
    "README.md": "# Acme <&>\n\nWelcome.",
    "10-last.md": "Text",
    "2-first-steps.md": "Text",
    "guide/README.md": "# The guide",
    "guide/a.md": "---\nweight: 2\n---\n## Ay",
    "guide/z.md": "---\nweight: 1\n---\n# Zed",
    "guide/hidden.md": "---\ndraft: true\n---",
  });

  test("has a sidebar in natural order, or by weight", async () => {
    const sidebar = part(await site().text("/guide/z/"), "sidebar");
    expect(linksIn(sidebar)).toEqual(["/", "/2-first-steps/", "/10-last/", "/guide/", "/guide/z/", "/guide/a/"]);
    expect(sidebar).toMatch(/>First steps<.*aria-current="page">Zed</s);
  });

  test("has breadcrumbs, and neighbours in that order", async () => {
    const html = await site().text("/guide/z/");
    expect(linksIn(part(html, "breadcrumbs"))).toEqual(["/", "/guide/"]);
    expect(linksIn(part(html, "neighbours"))).toEqual(["/guide/", "/guide/a/"]);
  });

  test.each([
    ["/guide/z/", "Zed"],
    ["/guide/a/", "Ay"],
    ["/guide/", "The guide"],
    ["/2-first-steps/", "First steps"],
  ])("%s has the one title %s, the site's name, and no date", async (path, title) => {
    const html = await site().text(path);
    expect(html.match(/(?<=<h1[^>]*>).*?(?=<\/h1>)/g)).toEqual([title]);
    expect(html).toContain(`<title>${title} · Acme &lt;&amp;&gt;</title>`);
    expect(html).not.toContain("<time");
  });

  test.each(["/guide/README/", "/guide/page/1/"])("%s leads to the folder", async (path) => {
    expect((await site().fetch(path)).headers.get("location")).toBe("/guide/");
  });
});

describe("a blog", () => {
  const site = serving({ "about.md": "Me", "posts/2020/2020-01-02-a.md": "", "posts/2021/2021-01-02-b.md": "" });

  test("lists its posts at home, newest first, and has its other pages in the header", async () => {
    const [header, main] = (await site().text("/")).split(/<\/?main/);
    expect(linksIn(header)).toEqual(["/", "/_search/", "/posts/", "/about/"]);
    expect(linksIn(main)).toEqual(["/posts/2021/2021-01-02-b/", "/posts/2020/2020-01-02-a/"]);
  });

  test("gives those no date, and keeps them out of the feed", async () => {
    expect(await site().text("/about/")).not.toContain("<time");
    expect(await site().text("/atom.xml")).not.toContain("/about/");
  });
});

describe("a large manual", () => {
  const site = serving(numbered(300));

  test("shows a page only part of the menu, from which every page can be reached", async () => {
    const found = new Set(["/"]);
    for (const path of found) {
      const links = linksIn(part(await site().text(path), "sidebar"));
      expect(links.length).toBeLessThan(125);
      for (const link of links) found.add(link);
    }
    expect(found.size).toBe(302);
  });

  test("is the same after an edit as when it is built anew, and keeps most of its bundles", async () => {
    const folder = writeSite(numbered(300));
    const builder = new Builder({ site: folder, state: scratchFolder() });
    const before = new Set(readdirSync((await builder.build()).folder));
    writeSite({ "ref/item-150a.md": "# New", "ref/item-151.md": "# Renamed" }, folder);
    const after = await builder.build().finally(() => builder.close());
    expect(after.manifest.tables).toEqual((await buildSite(folder)).manifest.tables);
    expect(readdirSync(after.folder).filter((id) => !before.has(id)).length).toBeLessThan(before.size);
  });
});
