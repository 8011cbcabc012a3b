import { beforeAll, expect, test } from "vitest";
import { publish } from "../../../build-index/cli/publish/upload.ts";
import { prune, rollback, status } from "../../../build-index/cli/remote/admin.ts";
import { createApp } from "../../../worker/app.ts";
import { at, type Deploy, Platform, type Release } from "./platform/platform.ts";
import { bareRelease, pageOf, versionedSite } from "./platform/sites.ts";

let one: Release;
let two: Release;
let three: Release;

beforeAll(async () => {
  [one, two, three] = [await versionedSite("one"), await versionedSite("two"), await versionedSite("three")];
});

/** A visit in a new isolate, and the time for all that it sets off. Gives the version that it saw. */
async function visit(platform: Platform, deploy: Deploy, host = "example.org"): Promise<string> {
  const page = await at(host, deploy.isolate()).text("/a/");
  await platform.settle();
  platform.pass(2000);
  return page.split(" ")[0];
}

test.each(["0a1b2c3d-site.me.workers.dev", "alias-site.me.workers.dev"])(
  "a version that was only tried at %s is not what a rollback returns to",
  async (host) => {
    const platform = new Platform();
    const [live, tried, next] = [one, two, three].map((release) => platform.deploy(release));
    await visit(platform, live, "site.me.workers.dev");
    expect(await visit(platform, tried, host)).toBe("two");
    await visit(platform, next);
    expect(await rollback(await platform.listen(next.isolate()))).toEqual({ release: one.id });
  },
);

test.each([0, 1])("in a gradual deployment, a switch that version %i receives reaches both", async (receiver) => {
  const platform = new Platform();
  const versions = [platform.deploy(one), platform.deploy(two)];
  const look = async () => [await visit(platform, versions[0]), await visit(platform, versions[1])];
  await look();
  await look();
  const target = await platform.listen(versions[receiver].isolate());
  await publish(three, target);
  expect(await look()).toEqual(["three", "three"]);
  await rollback(target, one.id);
  expect(await look()).toEqual(["one", "one"]);
});

test("a version that cannot render the release keeps its own, and the owner is told", async () => {
  const platform = new Platform();
  const older = platform.deploy(one);
  const newer = platform.deploy(two, () => createApp({ digest: "new", helpers: {}, plugins: [] }));
  for (const deploy of [older, newer, older]) await visit(platform, deploy);
  const { warnings } = await publish(bareRelease([], { code: "new" }), await platform.listen(newer.isolate()));
  expect(warnings).toMatchObject([{ remedy: "Finish the gradual deployment" }]);
  expect(await visit(platform, older)).toBe("one");
});

test("of two Workers on one bucket, neither switches nor prunes what the other serves", async () => {
  const platform = new Platform();
  const [staging, production] = [platform.deploy(one), platform.deploy(one)];
  await publish(two, await platform.listen(at("staging.test", staging.isolate())));
  const target = await platform.listen(production.isolate());
  await publish(three, target);
  platform.pass(30 * 86_400_000);
  await prune(target, 1);
  expect([await visit(platform, staging, "staging.test"), await visit(platform, production)]).toEqual(["two", "three"]);
});

test("prune frees the release of a version that has been replaced", async () => {
  const platform = new Platform();
  await visit(platform, platform.deploy(one));
  await prune(await platform.listen(platform.deploy(two).isolate()), 1);
  expect(platform.stored).toEqual(two.bundles);
});

test("a Worker with no KV or R2 serves what it was deployed with, and says why it takes no publish", async () => {
  const platform = new Platform();
  platform.unbound = ["LAZULI_KV", "LAZULI_R2"];
  const isolate = platform.deploy(one).isolate();
  expect([await isolate.text("/a/"), await isolate.text("/version.txt")]).toEqual([pageOf("one"), "one"]);
  const target = await platform.listen(isolate);
  expect(await status(target)).toMatchObject({ unbound: ["LAZULI_KV", "LAZULI_R2"] });
  await expect(publish(two, target)).rejects.toThrow("no binding LAZULI_R2");
  await platform.settle();
  expect(platform.logs).toEqual([]);
});

test("a Worker with no KV takes a publish", async () => {
  const platform = new Platform();
  platform.unbound = ["LAZULI_KV"];
  const deploy = platform.deploy(one);
  await publish(two, await platform.listen(deploy.isolate()));
  expect(await visit(platform, deploy)).toBe("two");
});
