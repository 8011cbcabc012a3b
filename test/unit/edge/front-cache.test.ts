import { beforeAll, expect, test } from "vitest";
import { publish } from "../../../build-index/cli/publish/upload.ts";
import { listReleases, purge, rollback } from "../../../build-index/cli/remote/admin.ts";
import { buildSite } from "../../support/site.ts";
import { FakeFrontCache } from "./platform/front-cache.ts";
import { at, Platform, type Release, START } from "./platform/platform.ts";
import { pageOf, versionedSite } from "./platform/sites.ts";

let one: Release;
let two: Release;

beforeAll(async () => {
  [one, two] = [await versionedSite("one", { "static/é dir/c.txt": "c" }), await versionedSite("two")];
});

async function behindCache(release: Release) {
  const platform = new Platform();
  const front = new FakeFrontCache();
  platform.front = front;
  const deploy = platform.deploy(release);
  const [visitor, target] = [deploy.isolate("far"), await platform.listen(deploy.isolate())];
  await listReleases(target);
  const isHit = async (path: string, init?: RequestInit) =>
    (await visitor.fetch(path, init)).headers.get("cf-cache-status") === "HIT";
  return { platform, front, visitor, target, isHit };
}

test("pages, redirects and the 404 page are kept in front for an hour, and browsers still ask each time", async () => {
  const { platform, visitor, isHit } = await behindCache(one);
  const hits = () => Promise.all(["/a/", "/a", "/nope/", "/same.txt"].map((path) => isHit(path)));
  expect(await hits()).toEqual([false, false, false, false]);
  platform.pass(3_599_000);
  expect(await hits()).toEqual([true, true, true, true]);
  expect((await visitor.fetch("/a/")).headers.get("cache-control")).toBe("public, max-age=0, must-revalidate");
  platform.pass(1000);
  expect(await hits()).toEqual([false, false, false, false]);
});

test("a switch shows within 5 seconds, though an isolate that has not heard of it refills the cache", async () => {
  const { platform, visitor, target } = await behindCache(one);
  platform.holdsWaits = true;
  for (const [change, before, after] of [
    [() => publish(two, target), "one", "two"],
    [() => rollback(target), "two", "one"],
  ] as const) {
    platform.pass(10_000);
    await visitor.text(`/b/?${after}`);
    await change();
    expect(await visitor.text("/a/")).toBe(pageOf(before));
    platform.pass(4500);
    await new Promise(setImmediate);
    // The second purge is past. The isolate may still answer from its old state, but that must not be kept.
    await visitor.text("/a/");
    platform.pass(500);
    expect(await visitor.text("/a/")).toBe(pageOf(after));
  }
});

test.each([
  [{ paths: ["/a"] }, [false, false, true, true]],
  [{ prefixes: ["/é dir/"] }, [true, true, true, false]],
  [{ all: true }, [false, false, false, false]],
  [{ paths: Array.from({ length: 101 }, (_, index) => `/${index}`) }, [false, false, false, false]],
])("purge %# drops every spelling and query of what it names", async (request, hits) => {
  const { platform, target, isHit } = await behindCache(one);
  const look = () => Promise.all(["/a/", "/%61/?q", "/b/", "/é dir/c.txt"].map((path) => isHit(path)));
  await look();
  await purge(target, request);
  await platform.settle();
  expect(await look()).toEqual(hits);
});

test("the owner is told of a purge that fails, and the Worker tries again", async () => {
  const { platform, front, visitor, target } = await behindCache(one);
  await visitor.text("/a/");
  platform.holdsWaits = front.isRateLimited = true;
  for (const change of [() => publish(two, target), () => rollback(target), () => purge(target, { all: true })]) {
    expect((await change()).warnings).toMatchObject([{ cause: expect.stringContaining("Rate limited") }]);
    platform.pass(2000);
  }
  await publish(two, target);
  platform.pass(5000);
  expect(await visitor.text("/a/")).toBe(pageOf("one"));

  platform.holdsWaits = front.isRateLimited = false;
  platform.pass(8000);
  await platform.settle();
  expect(await visitor.text("/a/")).toBe(pageOf("two"));
});

test("a preview works over cached pages, and enters no cache", async () => {
  const { platform, visitor, target, isHit } = await behindCache(one);
  await visitor.text("/a/");
  const { url } = await publish(two, { ...target, preview: true });
  await platform.settle();
  platform.pass(5000);
  const cookie = (await visitor.fetch(url)).headers.get("set-cookie").split(";")[0];
  for (const _ of ["first", "again"]) {
    expect(await (await visitor.fetch("/a/", { headers: { cookie } })).text()).toBe(pageOf("two"));
    expect(await visitor.text("/a/")).toBe(pageOf("one"));
  }
  expect(await isHit("/a/")).toBe(true);
});

test("scheduled posts and the clock are on time", async () => {
  const due = START + 600_000;
  const site = await versionedSite("one", {
    "templates/index.html": `{{ now() | date(format="%H:%M") }}`,
    "content/soon.md": `+++\ntitle = "soon"\npublish_at = ${new Date(due).toISOString()}\n+++\n`,
  });
  const { platform, visitor } = await behindCache(site);
  const look = async () => [
    await visitor.text("/"),
    (await visitor.fetch("/soon/")).status,
    (await visitor.text("/sitemap.xml")).includes("soon"),
  ];
  platform.pass(due - 30_000 - Date.now());
  expect(await look()).toEqual(["00:09", 404, false]);
  platform.pass(due - Date.now());
  expect(await look()).toEqual(["00:10", 200, true]);
});

test("what differs by host, is private, or was asked for with credentials is not kept", async () => {
  const site = await buildSite({
    "a.md": "A",
    "b.md": "B",
    "c.md": "C",
    _headers: "https://one.test/a/*\n  X-Robots-Tag: noindex\n/b/\n  Cache-Control: private",
  });
  const { visitor, isHit } = await behindCache(site);
  for (const host of ["one.test", "two.test"]) {
    expect(await at(host, visitor).text("/sitemap.xml")).toContain(`https://${host}/a/`);
    expect((await at(host, visitor).fetch("/a/")).headers.has("x-robots-tag")).toBe(host === "one.test");
  }
  await visitor.fetch("/b/");
  await visitor.fetch("/c/", { headers: { authorization: "Basic x" } });
  expect([await isHit("/b/"), await isHit("/c/"), await isHit("/c/")]).toEqual([false, false, true]);
});
