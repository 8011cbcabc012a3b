import { beforeAll, expect, test } from "vitest";
import { publish } from "../../../build-index/cli/publish/upload.ts";
import type { Fault } from "./platform/calls.ts";
import { Platform, type Release } from "./platform/platform.ts";
import { pageOf, versionedSite } from "./platform/sites.ts";

const R2_DOWN: Fault = ({ store }) => store === "R2" && "refuse";

let one: Release;
let two: Release;

beforeAll(async () => {
  one = await versionedSite("one");
  two = await versionedSite("two", { "templates/index.html": "{{ now(timestamp=true) }}" });
});

/** A site whose live release came by publish and has no preload pack, so that nothing can stand in for a bundle. */
async function published() {
  const platform = new Platform();
  const deploy = platform.deploy(one);
  const target = await platform.listen(deploy.isolate());
  await publish(two, target);
  await platform.settle();
  platform.r2.objects.delete("preload");
  platform.pass(120_000);
  return { platform, deploy, target };
}

function damage(stored: { bytes: Buffer } | undefined): void {
  if (!stored) throw new Error("There is nothing to damage");
  stored.bytes = Buffer.from(stored.bytes.toString().replaceAll("two", "TWO").replace("{", " "));
}

test("a damaged copy in KV is passed over for the one in R2", async () => {
  const { platform, deploy } = await published();
  for (const [key, writes] of platform.kv.writes) if (key !== "state") damage(writes.at(-1));
  expect(await deploy.isolate("far").text("/a/")).toBe(pageOf("two"));
  expect(platform.logs).toContainEqual(expect.objectContaining({ event: "bundle-damaged", tier: "KV" }));
});

test.each([
  ["damaged", "/a/", "r"],
  ["damaged", "/version.txt", "f"],
  ["damaged", "/a/", "i"],
  ["missing", "/a/", "r"],
])("a %s bundle behind %s (kind %s) is not served, and the next publish repairs it", async (harm, path, kind) => {
  const { platform, deploy, target } = await published();
  const harmed = [...two.bundles].filter((id) => id.startsWith(kind) && !one.bundles.has(id) && id !== two.id);
  const first = harmed.find((id) => platform.r2.objects.get(`bundles/${id}`)?.bytes.includes("two"));
  platform.kv.writes.delete(`bundles/${first}`);
  if (harm === "missing") platform.r2.objects.delete(`bundles/${first}`);
  else damage(platform.r2.objects.get(`bundles/${first}`));

  const visitor = deploy.isolate("far");
  const response = await visitor.fetch(path);
  expect([response.status, await response.text()]).toEqual([503, "Service Unavailable\n"]);
  expect(platform.logs.at(-1)).toMatchObject({
    event: "request-failed",
    path,
    message: expect.stringContaining(`${first}`),
  });

  await platform.settle();
  expect((await publish(two, target)).uploadedBundles).toBe(1);
  expect(await visitor.text(path)).toContain("two");
});

test("a large file breaks off at a damaged chunk, and the next publish repairs it", async () => {
  const film = Buffer.concat(["a", "b"].map((letter) => Buffer.alloc(1024 * 1024, letter)));
  const site = await versionedSite("two", { "static/film.mp4": film });
  const { platform, deploy, target } = await published();
  await publish(site, target);
  const second = [...platform.r2.objects.values()].find(({ bytes }) => bytes.includes("bbbbbbbb"));
  second?.bytes.fill("c", 0, 1);

  await expect((await deploy.isolate().fetch("/film.mp4")).arrayBuffer()).rejects.toThrow();
  await platform.settle();
  expect((await publish(site, target)).uploadedBundles).toBe(1);
  expect(film.equals(Buffer.from(await deploy.isolate().text("/film.mp4")))).toBe(true);
});

test("in an outage a cached page is served, and any other gets a 503 that says nothing and is not kept", async () => {
  const { platform, deploy } = await published();
  const visitor = deploy.isolate();
  await visitor.text("/a/");
  platform.pass(60_000);
  platform.calls.fault = () => "refuse";

  expect(await visitor.text("/a/")).toBe(pageOf("two"));
  const response = await visitor.fetch("/version.txt");
  expect([response.status, await response.text()]).toEqual([503, "Service Unavailable\n"]);
  expect(response.headers.get("cache-control")).toBe("no-store");
  expect(platform.logs.at(-1)).toMatchObject({
    event: "request-failed",
    release: two.id,
    cause: "Injected secret fault",
  });

  platform.calls.fault = () => undefined;
  expect(await visitor.text("/version.txt")).toBe("two");
});

test("with R2 down, a cold isolate finds the release in KV and an expired page in the Cache API", async () => {
  const { platform, deploy } = await published();
  const before = await deploy.isolate().text("/");
  await platform.settle();
  platform.pass(3_600_000);
  for (const key of platform.cache.entries.keys()) if (key.includes("/bundles/")) platform.cache.entries.delete(key);
  platform.calls.fault = (call) => R2_DOWN(call) || (call.store === "KV" && call.key !== "state" && "refuse");

  const response = await deploy.isolate().fetch("/");
  expect(await response.text()).toBe(before);
  expect(response.headers.get("cache-status")).toBe("lazuli; hit; detail=stale");
});

test("a cold isolate that can read no state does not guess that the embedded release is live", async () => {
  const { platform, deploy } = await published();
  platform.calls.fault = ({ store }) => store !== "assets" && "refuse";
  expect((await deploy.isolate().fetch("/a/")).status).toBe(503);
});

test("an isolate never goes back to KV's older state", async () => {
  const { platform, deploy, target } = await published();
  await publish(one, target);
  const visitor = deploy.isolate();
  await visitor.text("/a/");
  platform.pass(10_000);
  platform.calls.fault = R2_DOWN;
  expect(await visitor.text("/a/")).toBe(pageOf("one"));
});

test.each(["KV", "cache"])("with the %s down, publishing and serving go on", async (down) => {
  const platform = new Platform();
  platform.calls.fault = ({ store }) => store === down && "refuse";
  const deploy = platform.deploy(one);
  await publish(two, await platform.listen(deploy.isolate()));
  expect(await deploy.isolate().text("/a/")).toBe(pageOf("two"));
});

test("a state of a later format is neither served from nor overwritten", async () => {
  const { platform, deploy } = await published();
  await platform.r2.put("state", '{"format":2}');
  platform.kv.writes.delete("state");
  expect((await deploy.isolate("far").fetch("/a/")).status).toBe(503);
  expect(platform.logs.at(-1)?.message).toContain("format 2");
  await platform.settle();
  expect(platform.r2.objects.get("state")?.bytes.toString()).toBe('{"format":2}');
});
