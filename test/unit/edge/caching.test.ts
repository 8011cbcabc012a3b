import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { publish } from "../../../build-index/cli/publish/upload.ts";
import { listReleases, purge } from "../../../build-index/cli/remote/admin.ts";
import { Memory } from "../../../worker/storage/memory.ts";
import { type FakeIsolate, Platform, type Release, START } from "./platform/platform.ts";
import { pageOf, versionedSite } from "./platform/sites.ts";

const MiB = 1024 * 1024;

let one: Release;

beforeAll(async () => {
  one = await versionedSite("one");
});

async function sourceOf(isolate: FakeIsolate, path: string): Promise<string | undefined> {
  return /cache;desc=([\w-]+)/.exec((await isolate.fetch(path)).headers.get("server-timing") ?? "")?.[1];
}

test("a page comes from memory, else from its data centre's cache, else from a render", async () => {
  const platform = new Platform();
  const deploy = platform.deploy(one);
  const first = deploy.isolate();
  expect([await sourceOf(first, "/a/"), await sourceOf(first, "/a/")]).toEqual(["miss", "memory"]);
  await platform.settle();
  expect(await sourceOf(deploy.isolate(), "/a/")).toBe("cache-api");
  expect(await sourceOf(deploy.isolate("far"), "/a/")).toBe("miss");

  await platform.settle();
  platform.calls.log.length = 0;
  expect(await sourceOf(first, "/a/")).toBe("memory");
  expect(platform.calls.log).toEqual([]);
});

test("a cold isolate's first page takes at most 6 round trips in a row", async () => {
  const platform = new Platform();
  const deploy = platform.deploy(one);
  await listReleases(await platform.listen(deploy.isolate()));
  platform.pass(120_000);
  const timing = (await deploy.isolate().fetch("/a/")).headers.get("server-timing") ?? "";
  expect(Number(/rounds;desc=(\d+)/.exec(timing)?.[1])).toBeLessThanOrEqual(6);
});

test("no query, spelling of a path or unknown URL adds to the caches", async () => {
  const platform = new Platform();
  const isolate = platform.deploy(one).isolate();
  for (const path of ["/a/", "/a/?x=1", "/%61/", "/a/?y", "/nope", "/nope/2", "/a", "/a/index.html"])
    await isolate.fetch(path);
  await platform.settle();
  expect(platform.cache.entries.size).toBe(2);
});

test("two purges at once both count, everywhere within 5 seconds, and other pages stay cached", async () => {
  const platform = new Platform();
  const deploy = platform.deploy(one);
  const far = deploy.isolate("far");
  const paths = ["/a/", "/b/", "/same.txt"];
  for (const path of paths) await far.text(path);
  const [left, right] = [await platform.listen(deploy.isolate()), await platform.listen(deploy.isolate())];
  await Promise.all([purge(left, { paths: ["/a/"] }), purge(right, { prefixes: ["/b"] })]);
  platform.pass(5000);
  expect(await Promise.all(paths.map((path) => sourceOf(far, path)))).toEqual(["miss", "miss", "memory"]);
});

test("however much is purged, the state stays small and no purge is lost", async () => {
  const platform = new Platform();
  const isolate = platform.deploy(one).isolate();
  const target = await platform.listen(isolate);
  await isolate.text("/a/");
  await purge(target, { paths: ["/a/", ...Array.from({ length: 20_000 }, (_, index) => `/page/${index}/`)] });
  expect(platform.r2.objects.get("state")?.bytes.length).toBeLessThan(1000);
  expect(await sourceOf(isolate, "/a/")).toBe("miss");
});

test("a page that used the clock is rendered again when it expires", async () => {
  const site = await versionedSite("one", { "templates/index.html": "{{ now(timestamp=true) }}" });
  const platform = new Platform();
  const deploy = platform.deploy(site);
  const isolate = deploy.isolate();
  const first = Number(await isolate.text("/"));
  await platform.settle();
  platform.pass(3_600_000);
  expect(Number(await isolate.text("/"))).toBeGreaterThanOrEqual(first + 3600);
  await platform.settle();
  platform.pass(3_600_000);
  expect(Number(await deploy.isolate().text("/"))).toBeGreaterThanOrEqual(first + 7200);
});

test("a scheduled post appears everywhere at its time, through every cache, with no command", async () => {
  const at = START + 3_600_000;
  const site = await versionedSite("one", {
    "templates/index.html": "{% for page in section.pages %}{{ page.title }} {% endfor %}",
    "content/soon/index.md": `+++\ntitle = "soon"\npublish_at = ${new Date(at).toISOString()}\n+++\n`,
    "content/soon/note.txt": "note",
  });
  const platform = new Platform();
  const deploy = platform.deploy(one);
  const isolate = deploy.isolate();
  await publish(site, await platform.listen(isolate));
  const look = async (visitor: FakeIsolate): Promise<boolean[]> => [
    (await visitor.fetch("/soon/")).ok,
    (await visitor.fetch("/soon/note.txt")).ok,
    (await visitor.text("/")).includes("soon"),
    (await visitor.text("/sitemap.xml")).includes("soon"),
  ];

  await platform.settle();
  platform.pass(at - 1 - Date.now());
  expect(await look(isolate)).toEqual([false, false, false, false]);
  await platform.settle();
  platform.pass(1);
  expect(await look(deploy.isolate())).toEqual([true, true, true, true]);
  expect(await look(isolate)).toEqual([true, true, true, true]);
});

test("a preview's link and cookie expire", async () => {
  const two = await versionedSite("two");
  const platform = new Platform();
  const isolate = platform.deploy(one).isolate();
  const { url } = await publish(two, { ...(await platform.listen(isolate)), preview: true, expiresIn: 60 });
  const cookie = (await isolate.fetch(url)).headers.get("set-cookie") ?? "";
  expect(cookie).toContain("Secure");
  const withCookie = async (): Promise<string> => (await isolate.fetch("/a/", { headers: { cookie } })).text();
  expect(await withCookie()).toBe(pageOf("two"));
  await platform.settle();
  expect(platform.cache.entries.size).toBe(0);

  platform.pass(60_000);
  expect(await withCookie()).toBe(pageOf("one"));
  expect((await isolate.fetch(url)).status).toBe(403);
});

test("`ttl` data is refreshed by time and by purge, shared by isolates, and outlives a failing source", async () => {
  let answer = '{"n":1}';
  let asked = 0;
  const source = createServer((_, response) => response.writeHead(answer ? 200 : 500).end(answer, () => asked++));
  await once(source.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void source.close().closeAllConnections());
  const url = `http://127.0.0.1:${(source.address() as AddressInfo).port}/`;
  const template = `{% set data = load_data(url="${url}", format="json", ttl=600) %}{{ data.n }}`;
  const site = await versionedSite("one", { "templates/index.html": template });
  const platform = new Platform();
  const deploy = platform.deploy(site);
  const isolate = deploy.isolate();
  const after = async (seconds: number, text: string, visitor = isolate): Promise<string> => {
    await platform.settle();
    platform.pass(1000 * seconds);
    answer = text;
    return visitor.text("/");
  };

  expect(await after(0, "")).toBe("1");
  expect(await after(30, '{"n":2}')).toBe("2");
  asked = 0;
  expect(await after(300, '{"n":3}')).toBe("2");
  expect(await after(0, '{"n":3}', deploy.isolate("far"))).toBe("2");
  expect(asked).toBe(0);
  expect(await after(300, '{"n":3}')).toBe("3");
  await purge(await platform.listen(isolate), { paths: ["/"] });
  expect(await after(2, '{"n":4}')).toBe("4");
  expect(await after(600, "<html>not JSON")).toBe("4");
  expect(await after(600, "", deploy.isolate("cold"))).toBe("4");
});

test("memory stays within its budget, keeps what is in use, and shrinks for Photon", () => {
  const memory = new Memory();
  const keys = Array.from({ length: 200 }, (_, index) => `page ${index}`);
  const held = (): number => keys.filter((key) => memory.get(key)).length;
  memory.set("templates", true, MiB);
  for (const key of keys) {
    memory.set(key, true, MiB);
    expect(memory.get("templates")).toBe(true);
  }
  expect(held()).toBeGreaterThan(15);
  expect(held()).toBeLessThan(20);
  memory.makeRoomForPhoton();
  expect(held()).toBeLessThan(8);
});
