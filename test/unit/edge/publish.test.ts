import { beforeAll, expect, test } from "vitest";
import { publish } from "../../../build-index/cli/publish/upload.ts";
import { listReleases, rollback } from "../../../build-index/cli/remote/admin.ts";
import { Platform, type Release } from "./platform/platform.ts";
import { bareRelease, pageOf, versionedSite } from "./platform/sites.ts";

let one: Release;
let two: Release;
let three: Release;

beforeAll(async () => {
  [one, two, three] = [await versionedSite("one"), await versionedSite("two"), await versionedSite("three")];
});

test.each(["refuse", "lose"] as const)(
  "a publish killed at every step leaves one whole site, and the next one resumes (the last call: %s)",
  async (lastCall) => {
    const platform = new Platform();
    let finished = false;
    let steps = 0;
    for (; !finished; steps++) {
      platform.r2.objects.clear();
      platform.kv.writes.clear();
      const deploy = platform.deploy(one);
      const healthy = await platform.listen(deploy.isolate());
      await listReleases(healthy);
      await platform.settle();
      platform.pass(120_000);

      let left = steps;
      platform.calls.fault = () => --left < 0 && (left === -1 ? lastCall : "refuse");
      const doomed = deploy.isolate();
      const dying = await platform.listen({
        async fetch(path, init) {
          const response = await doomed.fetch(path, init);
          return left < 0 ? new Response(null, { status: 500 }) : response;
        },
      });
      finished = await publish(two, dying).then(Boolean, () => false);
      await platform.settle();
      platform.calls.fault = () => undefined;

      const switched = (await listReleases(healthy))[0]?.release === two.id;
      const visitor = deploy.isolate(`centre ${steps}`);
      expect(await visitor.text("/a/")).toBe(pageOf(switched ? "two" : "one"));
      expect(await visitor.text("/version.txt")).toBe(switched ? "two" : "one");

      const { stored } = platform;
      const lacking = [...two.bundles].filter((id) => !stored.has(id));
      expect((await publish(two, healthy)).uploadedBundles).toBe(lacking.length);
      expect(await deploy.isolate(`centre ${steps}`).text("/b/")).toBe(pageOf("two"));
      await platform.settle();
    }
    expect(steps).toBeGreaterThan(15);
  },
);

test("a publish gets through storage that fails now and then", async () => {
  const platform = new Platform();
  const deploy = platform.deploy(one);
  const target = await platform.listen(deploy.isolate(), deploy.isolate());
  await listReleases(target);
  let count = 0;
  platform.calls.fault = () => [2, 9, 20].includes(++count) && "refuse";
  await publish(two, target);
  expect(await deploy.isolate().text("/a/")).toBe(pageOf("two"));
});

test("two publishes at once end with one of them whole, and both in history", async () => {
  const platform = new Platform();
  const deploy = platform.deploy(one);
  const [left, right] = [await platform.listen(deploy.isolate()), await platform.listen(deploy.isolate("far"))];
  await Promise.all([publish(two, left), publish(three, right)]);

  const history = await listReleases(left);
  expect(history.map(({ release }) => release).sort()).toEqual([one.id, two.id, three.id].sort());
  const winner = history[0]?.release === two.id ? "two" : "three";
  expect(await deploy.isolate().text("/a/")).toBe(pageOf(winner));
  expect(await deploy.isolate().text("/version.txt")).toBe(winner);
});

test("across 50 switches under load, several isolates give no error and no mixed page", async () => {
  const platform = new Platform();
  const deploy = platform.deploy(one);
  const isolates = ["a", "a", "b", "c"].map((centre) => deploy.isolate(centre));
  const target = await platform.listen(...isolates.slice(0, 2));
  const seen = new Set<string>();
  let switching = true;
  const load = isolates.map(async (isolate, index) => {
    for (let turn = 0; switching; turn++) {
      const visited = turn % 5 === 4 ? deploy.isolate(`new ${index} ${turn}`) : isolate;
      seen.add(await visited.text(turn % 2 ? "/a/" : "/b/"));
      await new Promise(setImmediate);
    }
  });
  for (let turn = 0; turn < 50; turn++) {
    if (turn % 4 === 3) await rollback(target);
    else await publish([two, three, one][turn % 4] as Release, target);
    platform.pass(turn % 3 === 0 ? 6000 : 300);
  }
  switching = false;
  await Promise.all(load);
  expect([...seen].sort()).toEqual(["one", "three", "two"].map(pageOf));
  expect(platform.logs.filter(({ event }) => event !== "background")).toEqual([]);
});

test("a switch shows at once where it was received, and within 5 seconds everywhere, though KV lags", async () => {
  const platform = new Platform();
  const deploy = platform.deploy(one);
  const [near, far] = [deploy.isolate(), deploy.isolate("far")];
  const target = await platform.listen(near);
  await listReleases(target);
  platform.pass(120_000);
  await Promise.all([near.text("/a/"), far.text("/a/")]);

  await publish(two, target);
  expect(await near.text("/a/")).toBe(pageOf("two"));
  expect(await deploy.isolate("cold").text("/a/")).toBe(pageOf("two"));
  platform.pass(5000);
  expect(await far.text("/a/")).toBe(pageOf("two"));
});

test("the latest deploy or publish wins, and an earlier Worker shows what it last showed", async () => {
  const platform = new Platform();
  const first = platform.deploy(one);
  await publish(two, await platform.listen(first.isolate()));
  expect(await first.isolate().text("/a/")).toBe(pageOf("two"));

  const unchanged = platform.deploy(one);
  expect(await unchanged.isolate().text("/a/")).toBe(pageOf("one"));
  await platform.settle();
  expect(await unchanged.isolate().text("/a/")).toBe(pageOf("one"));

  await publish(three, await platform.listen(unchanged.isolate()));
  expect(await unchanged.isolate().text("/a/")).toBe(pageOf("three"));
  expect(await first.isolate().text("/a/")).toBe(pageOf("two"));
});

test("a rollback returns to what the live release replaced", async () => {
  const platform = new Platform();
  const target = await platform.listen(platform.deploy(one).isolate());
  await expect(rollback(target)).rejects.toThrow("no earlier release");
  await publish(two, target);
  expect(await rollback(target)).toEqual({ release: one.id });
  await publish(three, target);
  expect(await rollback(target)).toEqual({ release: one.id });
  expect(await rollback(target, two.id.slice(0, 8))).toEqual({ release: two.id });
});

test("a rollback whose answer is lost, and that is sent again, goes back only once", async () => {
  const platform = new Platform();
  const isolate = platform.deploy(one).isolate();
  let lost = 0;
  const target = await platform.listen({
    async fetch(path, init) {
      const response = await isolate.fetch(path, init);
      return path.endsWith("/rollback") && lost++ === 0 ? new Response(null, { status: 502 }) : response;
    },
  });
  await publish(two, target);
  await publish(three, target);
  expect(await rollback(target)).toEqual({ release: two.id });
});

test.each([
  [{ format: 999 }, "format 999"],
  [{ code: "another digest" }, "helpers or plugins"],
])("a release with %j is refused before its content is uploaded", async (manifest, cause) => {
  const platform = new Platform();
  const deploy = platform.deploy(one);
  const release = bareRelease([["a"], ["b"]], manifest);
  await expect(publish(release, await platform.listen(deploy.isolate()))).rejects.toThrow(cause);
  expect([...platform.stored].filter((id) => release.bundles.has(id))).toEqual([release.id]);
  expect(await deploy.isolate().text("/a/")).toBe(pageOf("one"));
});
