import { appendFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { publish } from "../../../build-index/cli/publish/upload.ts";
import { listReleases } from "../../../build-index/cli/remote/admin.ts";
import { makeSite, postFile, postPath } from "../../bench/make-site.ts";
import { scratchFolder, writeSite } from "../../support/files.ts";
import { buildSite } from "../../support/site.ts";
import { type FakeIsolate, Platform, type Release } from "./platform/platform.ts";
import { bareRelease, pageOf, versionedSite } from "./platform/sites.ts";

const MiB = 1024 * 1024;

let large: Release;
let edited: Release;
let one: Release;

beforeAll(async () => {
  const folder = makeSite(1500);
  large = await buildSite(folder);
  appendFileSync(join(folder, "content", postFile(1400)), "\nEdited\n");
  edited = await buildSite(folder);
  one = await versionedSite("one");
}, 120_000);

async function farReads(isolate: FakeIsolate, path: string): Promise<number> {
  return Number(/rounds;desc=(\d+)/.exec((await isolate.fetch(path)).headers.get("server-timing"))[1]);
}

async function installed(release: Release) {
  const platform = new Platform();
  const deploy = platform.deploy(release);
  const target = await platform.listen(deploy.isolate());
  await listReleases(target);
  await platform.settle();
  return { platform, deploy, target };
}

test("any page takes at most three far reads in a row: before the install, after it, and after a publish", async () => {
  const platform = new Platform();
  const deploy = platform.deploy(large);
  let centres = 0;
  const worst = async (): Promise<number> => {
    const paths = [postPath(700), "/", "/s1/page/9/", "/tags/", "/tags/tag0/page/4/", "/atom.xml", "/nope/"];
    return Math.max(...(await Promise.all(paths.map((path) => farReads(deploy.isolate(`${centres++}`), path)))));
  };
  expect(await worst()).toBeLessThanOrEqual(3);
  const target = await platform.listen(deploy.isolate());
  await listReleases(target);
  expect(await worst()).toBeLessThanOrEqual(3);
  await publish(edited, target);
  expect(await worst()).toBeLessThanOrEqual(3);
});

test("a list of the latest posts on every page costs no read, and a new post few hints", async () => {
  const [folder, state] = [makeSite(2500), scratchFolder()];
  const base = readFileSync(join(folder, "templates/base.html"), "utf8");
  const latest = `{% set s = get_section(path="s2/_index.md") %}{% for p in s.pages | slice(end=5) %}{{ p.title }}{% endfor %}`;
  const before = await buildSite(writeSite({ "templates/base.html": base + latest }, folder), { state });
  const post = readFileSync(join(folder, "content", postFile(1200)), "utf8").replace(/^date = \d+/m, "date = 2029");
  const after = await buildSite(writeSite({ "content/s2/new.md": post }, folder), { state });
  expect(after.id).toBe((await buildSite(folder)).id);

  const [old, current] = [before, after].map(({ manifest }) => manifest.tables.hints.children);
  expect(current.filter((id) => !old.includes(id)).length).toBeLessThan(current.length / 2);
  expect(await farReads(new Platform().deploy(after).isolate(), "/s0/page/3/")).toBeLessThanOrEqual(3);
});

test("after a publish, an unchanged page in a new isolate waits for the state alone", async () => {
  const { platform, deploy, target } = await installed(large);
  await deploy.isolate().text(postPath(700));
  await publish(edited, target);
  await platform.settle();
  expect(await farReads(deploy.isolate(), postPath(700))).toBe(1);
});

test.each([3, 60])("a film of %i MiB is read ahead, and then comes from the data centre, in part too", async (size) => {
  const film = Buffer.concat(Array.from({ length: size }, (_, index) => Buffer.alloc(MiB, index)));
  const { platform, deploy } = await installed(await versionedSite("one", { "static/film.mp4": film }));
  const chunkReads = () => platform.calls.log.filter(({ store, key }) => store === "R2" && key.startsWith("bundles/f"));
  let most = 0;
  let open = 0;
  platform.calls.fault = async ({ key }) => {
    if (!key.startsWith("bundles/f")) return;
    most = Math.max(most, ++open);
    await new Promise((resume) => setTimeout(resume, 5));
    open--;
  };
  const watch = async (init?: RequestInit) =>
    Buffer.from(await (await deploy.isolate().fetch("/film.mp4", init)).bytes());
  expect(film.equals(await watch())).toBe(true);
  expect(most).toBe(Math.min(size, 6));

  await platform.settle();
  platform.calls.log.length = 0;
  expect(film.equals(await watch())).toBe(true);
  expect([...(await watch({ headers: { range: `bytes=${MiB - 1}-${MiB}` } }))]).toEqual([0, 1]);
  expect(chunkReads()).toEqual([]);
});

test("before the install, a film and the copying do not go over the cap on fetches together", async () => {
  const film = Buffer.concat(Array.from({ length: 30 }, (_, index) => Buffer.alloc(MiB, index)));
  const platform = new Platform();
  const isolate = platform.deploy(await versionedSite("one", { "static/film.mp4": film })).isolate();
  expect(film.equals(await (await isolate.fetch("/film.mp4")).bytes())).toBe(true);
});

test("whichever read of R2 fails once, the page is served", async () => {
  const { platform, deploy, target } = await installed(large);
  await publish(one, target);
  await platform.settle();
  for (let failing = 0; failing < 4; failing++) {
    let reads = 0;
    platform.calls.fault = ({ store }) => store === "R2" && reads++ === failing && "refuse";
    expect(await deploy.isolate(`${failing}`).text("/a/")).toBe(pageOf("one"));
    expect(reads).toBeGreaterThan(failing);
  }
});

test.each(["state", "bundles/r"])(
  "a request that dies reading %s holds others up for 2 seconds at most",
  async (doom) => {
    const { platform, deploy } = await installed(one);
    const isolate = deploy.isolate();
    let isDead = false;
    platform.calls.fault = ({ key }) => key.startsWith(doom) && new Promise(() => (isDead = true));
    void isolate.fetch("/a/");
    await expect.poll(() => isDead).toBe(true);
    platform.kill();
    platform.calls.fault = () => undefined;
    platform.pass(2000);
    expect(await isolate.text("/a/")).toBe(pageOf("one"));
  },
);

test("KV's miss is not kept for long, and a write that failed is made good", async () => {
  const { platform, deploy, target } = await installed(large);
  platform.calls.fault = ({ store }) => store === "KV" && "refuse";
  await publish(one, target);
  await platform.settle();
  platform.calls.fault = () => undefined;
  platform.r2.objects.delete("preload");
  platform.pass(600_000);
  await deploy.isolate().text("/a/");
  await platform.settle();

  platform.pass(61_000);
  platform.cache.entries.clear();
  platform.calls.fault = ({ store, key }) => store === "R2" && key.startsWith("bundles/i") && "refuse";
  expect(await deploy.isolate().text("/a/")).toBe(pageOf("one"));
});

test("an install step on slow storage saves its progress before the platform ends it", async () => {
  const platform = new Platform();
  const deploy = platform.deploy(bareRelease([Array.from({ length: 40 }, (_, index) => `${index}`)]));
  platform.calls.fault = ({ method }) => void (method === "put" && platform.pass(1000));
  const started = Date.now();
  await deploy.isolate().fetch("/");
  await platform.settle();
  expect(Date.now() - started).toBeLessThan(30_000);
  expect(platform.r2.objects.has("installs/stamp1")).toBe(true);
});
