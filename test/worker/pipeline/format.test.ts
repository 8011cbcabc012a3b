import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import sharp from "sharp";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { listReleases, prune, rollback } from "../../../build-index/cli/remote/admin.ts";
import { type ServedSite, serveSite } from "../../support/site.ts";

/**
 * A new deploy on a bucket as an earlier version left it. The fixture is JSON from each key to its bytes, one character
 * for each.
 * Never write one again: what users have stored must open in every later version.
 */
async function deployOn(fixture: string) {
  const stored = JSON.parse(gunzipSync(readFileSync(new URL(`../../fixtures/${fixture}`, import.meta.url))));
  const site = await serveSite({ "index.md": "Deployed today" });
  const bucket = await site.miniflare.getR2Bucket("LAZULI_R2");
  for (const [key, text] of Object.entries(stored)) await bucket.put(key, new Uint8Array(Buffer.from(text, "latin1")));
  const history = await listReleases(site);
  await prune(site);
  return { site, history };
}

let site: ServedSite;
let history: Awaited<ReturnType<typeof listReleases>>;

// Its two sites between them use every table of format 1 and every kind of template node.
beforeAll(async () => {
  ({ site, history } = await deployOn("format-1.json.gz"));
});
afterAll(() => site.close());

it("a new deploy keeps the history that it finds", () => {
  expect(history.map(({ via, live }) => [via, live])).toEqual([
    ["deploy", true],
    ["publish", false],
    ["deploy", false],
  ]);
});

describe("a Zola site stored in format 1", () => {
  beforeAll(() => rollback(site, history[1].release));

  it("runs its Tera, with its data, hashes and highlighted code", async () => {
    const lines = (await site.text("/")).split("\n");
    expect(lines.slice(0, 6)).toEqual([
      "base",
      "57 3 1",
      "odd true a-a PART",
      "2.0 9007199254740993 Hello",
      "2 b6779d2a",
      "part 2",
    ]);
    expect(lines[6]).toMatch(/^<pre class="giallo".*<span style="color: ?#F97583;?">let<\/span>/);
  });

  it("resizes an image from its job", async () => {
    const { pathname } = new URL((await site.text("/")).split("\n").at(-1));
    const bytes = Buffer.from(await (await site.fetch(pathname)).arrayBuffer());
    expect(await sharp(bytes).metadata()).toMatchObject({ format: "png", width: 12, height: 8 });
  });

  it.each([
    ["/blog/0/", "Post 0 5000 30007 Post 1 About"],
    ["/blog/page/3/", "3/3 Post 99"],
    ["/tags/", "Rocks 3"],
    ["/tags/rocks/page/2/", "Rocks Post 0"],
    ["/size/", "9002100"],
    ["/note.txt", "A plain file\n"],
  ])("serves %s", async (path, text) => {
    expect(await site.text(path)).toBe(text);
  });

  it("serves its feed and sitemap", async () => {
    expect((await site.text("/atom.xml")).match(/Post \d+/g)).toEqual(["Post 299", "Post 298"]);
    expect((await site.text("/sitemap.xml")).match(/\/blog\/\d+\//g)).toHaveLength(300);
  });

  it("keeps its redirects, headers, 404 page and schedule", async () => {
    const [alias, rule, file, later] = await Promise.all(
      ["/old/", "/gone/7/", "/note.txt", "/later/"].map((p) => site.fetch(p)),
    );
    expect([alias.status, alias.headers.get("location")]).toEqual([301, "/about/"]);
    expect([rule.status, rule.headers.get("location")]).toEqual([302, "/blog/7/"]);
    expect(file.headers.get("x-note")).toBe("kept");
    expect([later.status, await later.text()]).toEqual([404, "Lost"]);
  });
});

describe("a folder site stored in format 1", () => {
  beforeAll(() => rollback(site, history[2].release));

  it("runs its Mustache, with layouts, partials, includes and the cascade", async () => {
    expect(await site.text("/hello/")).toBe(
      "<main><h1>HELLO &amp; CO</h1><p>Text</p>\n[one][two]none calm 1.10 x3(/hello/)</main>\n  <footer>Folder</footer>\n",
    );
    expect(await site.text("/data.json")).toBe('{"title":"Folder"}');
  });

  it("runs the built-in templates that were stored with it", async () => {
    expect(await site.text("/tags/c-plus-plus/")).toContain("Hello &amp; co");
  });
});

it("rolls from format 1 back to today's format", async () => {
  await rollback(site, history[0].release);
  expect(await site.text("/")).toContain("Deployed today");
});

it("serves sites stored in format 2, with their hints and preload lists", async () => {
  const { site, history } = await deployOn("format-2.json.gz");
  onTestFinished(() => site.close());

  await rollback(site, history[1].release);
  const pager = await site.fetch("/blog/page/200/");
  expect([await pager.text(), pager.headers.get("x-note")]).toEqual(["Post 1 Post 0 ", "kept"]);
  expect(pager.headers.get("server-timing")).toMatch(/rounds;desc=[12],/);
  expect(await site.text("/")).toBe("80200 from a file");
  expect(await site.text("/tags/rocks/")).toBe("Rocks 4");
  expect((await site.fetch("/later/")).status).toBe(404);

  await rollback(site, history[2].release);
  expect(await site.text("/hello/")).toBe("<h1>Hello &amp; co</h1><p>Text</p>\n");
  expect(await site.text("/note.txt")).toBe("A plain file");
});

it("serves a manual stored in format 2, with its menu, its search index and the newer engines", async () => {
  const { site, history } = await deployOn("format-2-search.json.gz");
  onTestFinished(() => site.close());
  await rollback(site, history[1].release);

  expect(await site.text("/guide/deploy/")).toMatch(/class="sidebar".*aria-current="page">Deploying<.*>Writing</s);
  const found = async (query: string) => JSON.parse(await site.text(`/_search?${query}`)).results.map(({ url }) => url);
  expect(await found("q=restoring")).toEqual(["/guide/deploy/#rolling-back"]);
  expect(await found("q=haus&lang=de")).toEqual(["/de/haus/"]);
  for (const word of ["snake", "cafe", "東京"]) expect(await found(`q=${word}`)).toEqual(["/guide/write/#writing"]);
  expect(await site.text("/two.txt")).toBe("[a 2] 4,6 v bc");
  expect(await site.text("/eex.txt")).toBe("34 A-B got 2");
  expect(await site.text("/slime.txt")).toBe('<ul class="list"><li>1</li><li>2</li></ul>');
});
