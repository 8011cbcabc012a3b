import { gzipSync } from "node:zlib";
import sharp from "sharp";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { publish } from "../../../build-index/cli/publish/upload.ts";
import { listReleases, prune, purge, rollback } from "../../../build-index/cli/remote/admin.ts";
import { LIMITS } from "../../../worker/core/limits.ts";
import { buildSite, type Files, type ServedSite, serveSite } from "../../support/site.ts";

const filesOf = (title: string): Files => ({
  "config.toml": 'base_url = "https://example.org"',
  "templates/index.html": "home",
  "templates/page.html": "{{ page.title }}",
  "content/post.md": `+++\ntitle = "${title}"\n+++\n`,
  "content/other.md": '+++\ntitle = "Other"\n+++\n',
  "content/draft/index.md": '+++\ntitle = "Draft"\ndraft = true\n+++\n',
  "content/draft/note.txt": "note",
});

let site: ServedSite;

beforeAll(async () => {
  site = await serveSite(filesOf("First"));
});
afterAll(() => site.close());

function post(route: string, body: RequestInit["body"]): Promise<Response> {
  const headers = { authorization: `Bearer ${site.token}` };
  return site.fetch(`/_admin/${route}`, { method: "POST", headers, body, duplex: "half" });
}

async function isCached(path: string): Promise<boolean> {
  return (await site.fetch(path)).headers.get("cache-status") === "lazuli; hit";
}

describe("the token", () => {
  test.each([
    undefined,
    "Bearer wrong",
    "Bearer test-toke",
    "Bearer test-tokens",
    "Bearer ",
    "Basic test-token",
    "test-token",
  ])("%j gets 401 on every admin route", async (authorization) => {
    for (const route of ["purge", "publish", "bundles", "rollback", "prune", "releases", "unknown"]) {
      const response = await site.fetch(`/_admin/${route}`, {
        method: "POST",
        headers: authorization ? { authorization } : {},
      });
      expect([response.status, response.headers.get("cache-control")]).toEqual([401, "no-store"]);
    }
  });

  test("with none set, no token opens them", async () => {
    const closed = await serveSite(filesOf("Closed"), { token: null });
    for (const authorization of ["Bearer ", "Bearer undefined"]) {
      expect((await closed.fetch("/_admin/releases", { headers: { authorization } })).status).toBe(401);
    }
    await closed.close();
  });

  test("the client says what is wrong with a token or an address", async () => {
    await expect(listReleases({ ...site, token: "wrong" })).rejects.toThrow("The token is wrong or missing");
    await expect(listReleases({ ...site, url: "example.org" })).rejects.toThrow("not the address of a site");
  });
});

describe("purge", () => {
  test.each([
    [{ paths: ["/post/"] }, true],
    [{ paths: ["/post"] }, true],
    [{ paths: ["https://example.org/p%6Fst/?x=1"] }, true],
    [{ prefixes: ["/po"] }, true],
    [{ all: true }, false],
  ])("%j takes effect at once (other pages stay: %s)", async (request, othersStay) => {
    await Promise.all([site.text("/post/"), site.text("/other/")]);
    await purge(site, request);
    expect([await isCached("/post/"), await isCached("/other/"), await isCached("/post/")]).toEqual([
      false,
      othersStay,
      true,
    ]);
  });

  test.each([
    "",
    "{",
    "[]",
    "{}",
    '{"all":"yes"}',
    '{"paths":"/a"}',
    '{"paths":["a"]}',
    '{"paths":[1]}',
    '{"path":["/a"]}',
  ])("%j is refused", async (body) => {
    expect((await post("purge", body)).status).toBe(400);
  });

  test("a body may be gzipped, and is held to the limit unpacked too", async () => {
    const zipped = gzipSync('{"paths":["/nothing/"]}');
    expect((await post("purge", zipped)).status).toBe(200);
    expect((await post("purge", zipped.subarray(0, 20))).status).toBe(400);
    expect((await post("purge", gzipSync(" ".repeat(LIMITS.adminJsonBytes + 1)))).status).toBe(413);
  });

  test("a body over the limit is refused, whether or not it declares its length", async () => {
    const body = " ".repeat(LIMITS.adminJsonBytes + 1);
    expect((await post("purge", body)).status).toBe(413);
    expect((await post("purge", new Blob([body]).stream())).status).toBe(413);
  });
});

describe("publishing", () => {
  test("the deployed release ends up in R2 and KV, and publishing it again changes nothing", async () => {
    const before = await listReleases(site);
    const bucket = await site.miniflare.getR2Bucket("LAZULI_R2");
    const keys = (await bucket.list({ prefix: "bundles/" })).objects.map(({ key }) => key);
    expect(keys).toEqual([...site.build.bundles].sort().map((id) => `bundles/${id}`));
    const kv = await site.miniflare.getKVNamespace("LAZULI_KV");
    await expect.poll(() => kv.get(`bundles/${site.build.id}`)).not.toBeNull();

    const state = await (await bucket.get("state"))?.text();
    expect(await publish(site.build, site)).toEqual({
      release: site.build.id,
      url: `${site.url}/`,
      uploadedBytes: 0,
      uploadedBundles: 0,
    });
    expect(await (await bucket.get("state"))?.text()).toBe(state);
    expect(before).toMatchObject([{ release: site.build.id, via: "deploy", live: true }]);
  });

  test("bytes that do not match their id are refused", async () => {
    const response = await post("bundles", `${JSON.stringify({ bundles: [[`f${"0".repeat(32)}`, 3]] })}\nabc`);
    expect([response.status, await response.text()]).toEqual([400, expect.stringContaining("do not match")]);
  });

  test("an incomplete release does not go live, nor does one with made-up progress", async () => {
    const release = `i${"0".repeat(32)}`;
    const response = await post("publish", JSON.stringify({ release }));
    const { missing, progress } = (await response.json()) as { missing: string[]; progress: string };
    expect([response.status, missing]).toEqual([202, [release]]);
    const forged = progress.replace(`"missing":["${release}"]`, '"missing":[]');
    expect((await post("publish", JSON.stringify({ release, progress: forged }))).status).toBe(400);
    expect(await site.text("/post/")).toBe("First");
  });

  test("a publish sends only what changed, keeps unchanged tags, and can be rolled back and pruned", async () => {
    const etag = (await site.fetch("/other/")).headers.get("etag") ?? "";
    const second = await buildSite(filesOf("Second"), { baseUrl: site.url });
    const changed = [...second.bundles].filter((id) => !site.build.bundles.has(id));
    expect((await publish(second, site)).uploadedBundles).toBe(changed.length);
    expect(await site.text("/post/")).toBe("Second");
    expect((await site.fetch("/other/", { headers: { "if-none-match": etag } })).status).toBe(304);

    await rollback(site);
    expect(await site.text("/post/")).toBe("First");
    expect(await listReleases(site)).toMatchObject([
      { release: second.id, via: "publish", live: false },
      { release: site.build.id, live: true },
    ]);

    expect((await publish(second, site)).uploadedBundles).toBe(0);
    expect((await prune(site, 1)).bundles).toBeGreaterThan(0);
    expect([await site.text("/post/"), await site.text("/")]).toEqual(["Second", "home"]);
  });

  test("a preview shows drafts to the holder of its link, and to nobody else", async () => {
    const live = await site.text("/post/");
    const picture = {
      "content/picture.md": '+++\ntemplate = "picture.html"\ndraft = true\n+++\n',
      "templates/picture.html":
        '{% set small = resize_image(path="red.png", width=4, height=4) %}{{ small.url | safe }}',
      "static/red.png": await sharp({ create: { width: 8, height: 8, channels: 3, background: "red" } })
        .png()
        .toBuffer(),
    };
    const drafts = await buildSite({ ...filesOf("Preview"), ...picture }, { baseUrl: site.url, drafts: true });
    const { url } = await publish(drafts, { ...site, preview: true });
    const entry = await fetch(url, { redirect: "manual" });
    expect([entry.status, entry.headers.get("location")]).toEqual([302, "/"]);
    expect(entry.headers.get("set-cookie")).toMatch(/HttpOnly.*SameSite=Lax/);
    const cookie = entry.headers.get("set-cookie")?.split(";")[0] ?? "";

    for (const [path, body] of Object.entries({ "/post/": "Preview", "/draft/": "Draft", "/draft/note.txt": "note" })) {
      const response = await site.fetch(path, { headers: { cookie: `a=b; ${cookie}` } });
      expect(await response.text()).toBe(body);
      expect(response.headers.get("cache-control")).toBe("private, no-store");
      expect(response.headers.get("x-robots-tag")).toContain("noindex");
    }
    const image = await (await site.fetch("/picture/", { headers: { cookie } })).text();
    const resized = await fetch(image, { headers: { cookie } });
    expect([resized.status, resized.headers.get("cache-control")]).toEqual([200, "private, no-store"]);
    expect(await site.text("/post/")).toBe(live);
    expect((await site.fetch("/draft/")).status).toBe(404);
    expect((await site.fetch("/draft/", { headers: { cookie: `${cookie}9` } })).status).toBe(404);
    expect((await fetch(`${url}9`, { redirect: "manual" })).status).toBe(403);
    expect((await site.fetch("/_preview/exit")).headers.get("set-cookie")).toContain("Max-Age=0");
  });
});
