import { createHash } from "node:crypto";
import { connect } from "node:net";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { type ServedSite, serveSite } from "../../support/site.ts";

const MiB = 1024 * 1024;
const film = Buffer.from(Uint32Array.from({ length: (5 * MiB) / 4 }, (_, index) => index).buffer);
const hashOf = (bytes: Uint8Array): string => createHash("sha256").update(bytes).digest("hex");
const bytesOf = async (response: Response): Promise<Buffer> => Buffer.from(await response.arrayBuffer());

const FILES = {
  "config.toml": 'base_url = "https://example.org"',
  "templates/index.html": "home",
  "templates/page.html": "{{ page.title }}",
  "templates/404.html": "nothing here",
  "content/post.md": '+++\ntitle = "Post"\naliases = ["/old/"]\n+++\n',
  "content/crowd.md": '+++\ntitle = "Crowd"\n+++\n',
  "content/left.md": '+++\ntitle = "Left"\n+++\n',
  "content/secret.md": '+++\ntitle = "Secret"\ndraft = true\n+++\n',
  "static/guide/_admin/index.html": "a guide",
  "static/about.html": "about",
  "static/digits.txt": "0123456789",
  "static/empty.txt": "",
  "static/café 100%#?.txt": "odd name",
  "static/a b.txt": "space",
  "static/a%20b.txt": "percent",
  "static/film.mp4": film,
  "static/processed_images/own.txt": "the site's own",
  ".env": "SECRET=1",
};

describe("a site at the root", () => {
  let site: ServedSite;
  beforeAll(async () => {
    site = await serveSite(FILES);
  });
  afterAll(() => site.close());

  test.each([
    ["/post/", "Post", "text/html; charset=utf-8"],
    ["/post/?utm=1", "Post", "text/html; charset=utf-8"],
    ["/about", "about", "text/html; charset=utf-8"],
    ["/about.html", "about", "text/html; charset=utf-8"],
    ["/guide/_admin/", "a guide", "text/html; charset=utf-8"],
    ["/empty.txt", "", "text/plain; charset=utf-8"],
    ["/caf%C3%A9%20100%25%23%3F.txt", "odd name", "text/plain; charset=utf-8"],
    ["/cafe%CC%81%20100%25%23%3F.txt", "odd name", "text/plain; charset=utf-8"],
    ["/a%2520b.txt", "percent", "text/plain; charset=utf-8"],
    ["/a%20b.txt", "space", "text/plain; charset=utf-8"],
    ["/processed_images/own.txt", "the site's own", "text/plain; charset=utf-8"],
  ])("%s answers %j, from the cache too", async (path, body, type) => {
    for (const response of [await site.fetch(path), await site.fetch(path)]) {
      expect([response.status, await response.text(), response.headers.get("content-type")]).toEqual([200, body, type]);
    }
  });

  test.each([
    ["/post", "/post/"],
    ["/post?page=2", "/post/?page=2"],
    ["/post/index.html", "/post/"],
    ["/index.html", "/"],
    ["/about/", "/about.html"],
  ])("%s redirects to %s", async (path, location) => {
    const response = await site.fetch(path);
    expect([response.status, response.headers.get("location")]).toEqual([301, location]);
  });

  test("an alias redirects for good", async () => {
    const response = await site.fetch("/old/");
    expect([response.status, new URL(response.headers.get("location") ?? "", site.url).pathname]).toEqual([
      301,
      "/post/",
    ]);
  });

  test.each([
    "/nope",
    "/secret/",
    "/content/post.md",
    "/config.toml",
    "/.env",
    "/%2eenv",
    "/static/..%2f.env",
    "/release.json",
    "/state",
    "/post%2F",
    "/%",
    "/%ff%00",
    "/line%0Abreak",
    "//evil.example/post",
    "/digits.txt/",
    "/processed_images/nope.0123456789abcdef.jpg",
    "/__proto__",
  ])("%s gets the 404 page", async (path) => {
    const response = await site.fetch(path, { headers: { "if-none-match": "*", range: "bytes=0-1" } });
    expect([response.status, await response.text()]).toEqual([404, "nothing here"]);
  });

  test("no bundle can be fetched", async () => {
    expect((await site.fetch(`/bundles/${site.build.id}`)).status).toBe(404);
  });

  test.each(["POST", "PUT", "DELETE", "OPTIONS"])("%s is not allowed", async (method) => {
    const response = await site.fetch("/post/", { method });
    expect([response.status, response.headers.get("allow")]).toEqual([405, "GET, HEAD"]);
  });

  test.each([
    ["/post/", 4],
    ["/film.mp4", film.length],
  ])("HEAD %s gives the length and the tag of a GET", async (path, length) => {
    const [head, get] = [await site.fetch(path, { method: "HEAD" }), await site.fetch(path)];
    expect((await bytesOf(get)).length).toBe(length);
    expect([head.headers.get("content-length"), get.headers.get("content-length")]).toEqual([`${length}`, `${length}`]);
    expect(head.headers.get("etag")).toBe(get.headers.get("etag"));
  });

  test.each(["/post/", "/digits.txt", "/film.mp4"])("%s answers 304 to its own tag only", async (path) => {
    const etag = (await site.fetch(path, { method: "HEAD" })).headers.get("etag") ?? "";
    const statusFor = async (tag: string): Promise<number> => {
      const response = await site.fetch(path, { headers: { "if-none-match": tag } });
      await response.arrayBuffer();
      return response.status;
    };
    expect(await Promise.all([etag, `W/${etag}`, `"x", ${etag}`, '"x"'].map(statusFor))).toEqual([304, 304, 304, 200]);
  });

  test.each([
    [{ range: "bytes=2-4" }, 206, "234", "bytes 2-4/10"],
    [{ range: "bytes=7-" }, 206, "789", "bytes 7-9/10"],
    [{ range: "bytes=-2" }, 206, "89", "bytes 8-9/10"],
    [{ range: "bytes=8-99" }, 206, "89", "bytes 8-9/10"],
    [{ range: "bytes=10-" }, 416, "Range Not Satisfiable\n", "bytes */10"],
    [{ range: "bytes=4-2" }, 200, "0123456789", null],
    [{ range: "bytes=0-1,4-5" }, 200, "0123456789", null],
    [{ range: "bytes=2-4", "if-range": '"older"' }, 200, "0123456789", null],
  ])("%j gives %i", async (headers, status, body, range) => {
    const response = await site.fetch("/digits.txt", { headers });
    expect([response.status, await response.text(), response.headers.get("content-range")]).toEqual([
      status,
      body,
      range,
    ]);
  });

  test("a large file arrives whole, and a range of it crosses chunks", async () => {
    expect(hashOf(await bytesOf(await site.fetch("/film.mp4")))).toBe(hashOf(film));
    const part = await site.fetch("/film.mp4", { headers: { range: `bytes=${MiB - 3}-${3 * MiB + 2}` } });
    expect([part.status, hashOf(await bytesOf(part))]).toEqual([206, hashOf(film.subarray(MiB - 3, 3 * MiB + 3))]);
  });

  test("a render that others wait on outlives the request that began it", async () => {
    const first = connect(Number(new URL(site.url).port), "127.0.0.1");
    await new Promise((sent) => first.write(`GET /left/ HTTP/1.1\r\nHost: ${new URL(site.url).host}\r\n\r\n`, sent));
    const others = Promise.all([site.text("/left/"), site.text("/left/")]);
    first.destroy();
    expect(await others).toEqual(["Left", "Left"]);
  });

  test("simultaneous misses render once, and each answer says where it came from", async () => {
    const responses = await Promise.all(Array.from({ length: 20 }, () => site.fetch("/crowd/")));
    const statuses = responses.map((response) => response.headers.get("cache-status"));
    expect(statuses.sort()).toEqual(["lazuli; fwd=miss", ...Array(19).fill("lazuli; hit")]);
    for (const response of responses) {
      expect(await response.text()).toBe("Crowd");
      expect(response.headers.get("server-timing")).toContain("dur=");
      expect(response.headers.get("cache-control")).toBe("public, max-age=0, must-revalidate");
    }
  });
});

describe("a site below a path", () => {
  let site: ServedSite;
  beforeAll(async () => {
    site = await serveSite({ ...FILES, "static/film.mp4": null }, { baseUrl: "https://example.org/my%20docs" });
  });
  afterAll(() => site.close());

  test.each([
    ["/my%20docs/post/", 200, null],
    ["/my%20docs/digits.txt", 200, null],
    ["/my%20docs/post", 301, "/my%20docs/post/"],
    ["/my%20docs", 301, "/my%20docs/"],
    ["/", 302, "/my%20docs/"],
    ["/post/", 404, null],
    ["/my%20docsx/post/", 404, null],
  ])("%s answers %i", async (path, status, location) => {
    const response = await site.fetch(path);
    expect([response.status, response.headers.get("location")]).toEqual([status, location]);
  });

  test.each(["/post/", "/my%20docs/post/"])("a purge takes %s, at the admin route below the path", async (path) => {
    await site.text("/my%20docs/post/");
    const init = {
      method: "POST",
      headers: { authorization: `Bearer ${site.token}` },
      body: JSON.stringify({ paths: [path] }),
    };
    expect((await site.fetch("/my%20docs/_admin/purge", init)).status).toBe(200);
    expect((await site.fetch("/my%20docs/post/")).headers.get("cache-status")).toBe("lazuli; fwd=miss");
  });
});
