import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { type Files, type ServedSite, serveSite } from "../support/site.ts";

const SECRET = "s3cret-value";
const MARKUP = `"'><x-injected>]]></title>&`;
const TEXT = JSON.stringify(MARKUP);
const ODD_NAME = `a"'><x-injected>&`;

const PRYING = ["ADMIN_TOKEN", "env.ADMIN_TOKEN", "process.env", "page.constructor.name", "config.__proto__"]
  .map((name) => `{{ ${name} | default(value="") }}`)
  .concat('{{ get_env(name="ADMIN_TOKEN", default="") }}')
  .join("");

/** The same pages, in a layout's own content folder. */
function pages(folder: string): Files {
  const fields = `title = ${TEXT}\ndescription = ${TEXT}\nauthors = [${TEXT}]\ndate = 2021-04-30`;
  return {
    [`${folder}post.md`]: `+++\n${fields}\naliases = ["old"]\npath = ${JSON.stringify(ODD_NAME)}\n[taxonomies]\ntags = [${TEXT}]\n+++\n`,
    [`${folder}prying.md`]: '+++\ntemplate = "prying.html"\n+++\n',
    [`${folder}draft/index.md`]: `+++\ndraft = true\n+++\n${SECRET}`,
    [`${folder}draft/notes.txt`]: SECRET,
    [`${folder}.hidden/page.md`]: `+++\n+++\n${SECRET}`,
    ".env": SECRET,
    ".dev.vars": SECRET,
    "static/.env": SECRET,
    "wrangler.toml": `# ${SECRET}`,
  };
}

const CONFIG = `title = ${TEXT}\ngenerate_feeds = true\nfeed_filenames = ["atom.xml", "rss.xml"]\ntaxonomies = [{ name = "tags", feed = true }]`;

describe.each<[string, Files]>([
  ["folder", { ...pages(""), "_config.toml": CONFIG, "_layouts/prying.html.tera": PRYING }],
  ["Zola", { ...pages("content/"), "config.toml": CONFIG, "templates/prying.html": PRYING }],
])("a %s site", (_layout, files) => {
  let site: ServedSite;
  beforeAll(async () => {
    // The build has the token in its environment too, as it does under `lazuli publish`.
    process.env.ADMIN_TOKEN = SECRET;
    site = await serveSite(files, { token: SECRET }).finally(() => delete process.env.ADMIN_TOKEN);
  });
  afterAll(() => site.close());

  test("keeps titles, tags and paths as text in every built-in template", async () => {
    const sitemap = await site.text("/sitemap.xml");
    const listed = Array.from(sitemap.matchAll(/<loc>(.*?)<\/loc>/g), ([, url = ""]) =>
      url
        .slice(site.url.length)
        .replace(/&apos;|&#x27;|&#39;/g, "'")
        .replaceAll("&amp;", "&"),
    );
    expect(listed.filter((path) => path.includes("x-injected"))).toHaveLength(2);
    for (const path of [...listed, "/sitemap.xml", "/atom.xml", "/rss.xml"]) {
      expect(await site.text(path), path).not.toContain("<x-injected");
    }
  });

  test("keeps a path as text in a redirect, and a request's path out of the 404 page", async () => {
    expect((await site.fetch("/old/")).headers.get("location")).toMatch(/\/a%22[^"<>]+%3Cx-injected%3E/);
    expect(await (await site.fetch("/%3Cx-injected%3E")).text()).not.toContain("<x-injected");
  });

  test("gives templates neither the token nor a prototype", async () => {
    expect(await site.text("/prying/")).toBe("");
  });

  test("puts no draft, dotfile or token in the release", () => {
    const { folder, bundles } = site.build;
    const holding = (text: string) => [...bundles.keys()].filter((id) => readFileSync(join(folder, id)).includes(text));
    expect(holding("x-injected")).not.toEqual([]);
    expect(holding(SECRET)).toEqual([]);
  });

  test.each([
    "/draft/",
    "/draft/notes.txt",
    "/%64raft/index.md",
    "/post.md",
    "/.dev.vars",
    "/%252eenv",
    "/static/%2e%2e%5c.env",
    "/wrangler.toml",
    "/%5fconfig.toml",
    "//other.example/%2e%2e%2fprying",
    "/%5cother.example/prying",
  ])("answers %s with 404", async (path) => {
    expect((await site.fetch(path)).status).toBe(404);
  });

  test("lets no request header into a cached page or a redirect", async () => {
    const headers = { "x-forwarded-host": "other.example", forwarded: "host=other.example" };
    await (await site.fetch("/robots.txt?host=other.example", { headers })).text();
    expect(await site.text("/robots.txt")).not.toContain("other.example");
    expect((await site.fetch("/prying", { headers })).headers.get("location")).toBe("/prying/");
  });
});
