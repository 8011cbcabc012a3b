import { statSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { publish } from "../../../build-index/cli/publish/upload.ts";
import { listReleases, prune } from "../../../build-index/cli/remote/admin.ts";
import { Platform, type Release } from "./platform/platform.ts";
import { bareRelease } from "./platform/sites.ts";

// More index bundles than one request may read. The platform fails any test that goes over a request's budget.
const groups = Array.from({ length: 1100 }, (_, group) => Array.from({ length: 3 }, (_, piece) => `${group}.${piece}`));
let large: Release;
let small: Release;

beforeAll(() => {
  large = bareRelease(groups);
  small = bareRelease([["small"]]);
});

test("a release too large for one request is published and pruned across isolates, and an edit costs little", async () => {
  const platform = new Platform();
  const deploy = platform.deploy(small);
  let requests = 0;
  const target = await platform.listen({
    fetch(path, init) {
      requests++;
      return deploy.isolate().fetch(path, init);
    },
  });
  const reported: number[] = [];
  const first = await publish(large, { ...target, progress: (done) => reported.push(done) });
  expect(first.uploadedBundles).toBe(large.bundles.size);
  const sizes = [...large.bundles].map((id) => statSync(join(large.folder, id)).size);
  expect(reported.at(-1)).toBe(sizes.reduce((sum, size) => sum + size));

  const edited = bareRelease(groups.with(500, ["500.0", "500.1", "edited"]), {}, large.folder);
  await platform.settle();
  platform.pass(2000);
  requests = platform.calls.log.length = 0;
  expect((await publish(edited, target)).uploadedBundles).toBe(3);
  expect(requests).toBe(4);
  expect(platform.calls.log.length).toBeLessThan(40);

  expect(await prune(target, 1)).toMatchObject({ releases: 2, bundles: 3 + small.bundles.size });
  expect(platform.stored).toEqual(edited.bundles);

  await publish(small, target);
  expect(await prune(target, 1)).toMatchObject({ releases: 1, bundles: edited.bundles.size });
  expect(platform.stored).toEqual(small.bundles);
});

test("a large embedded release is installed in small steps, which any isolate carries on", async () => {
  const platform = new Platform();
  const deploy = platform.deploy(large);
  let visits = 0;
  for (; !platform.r2.objects.has("state") && visits < 500; visits++) {
    platform.calls.log.length = 0;
    await deploy.isolate().fetch("/");
    await platform.settle();
    expect(platform.calls.log.length).toBeLessThan(200);
    platform.pass(2000);
  }
  expect(visits).toBeLessThan(150);
  expect(platform.stored).toEqual(large.bundles);
  expect(platform.kv.writes.size).toBe(1 + 1 + groups.length);
});

test("an admin command finishes the install first", async () => {
  const platform = new Platform();
  const deploy = platform.deploy(large);
  const releases = await listReleases(await platform.listen(deploy.isolate(), deploy.isolate()));
  expect(releases).toMatchObject([{ release: large.id, via: "deploy", live: true }]);
  expect(platform.stored).toEqual(large.bundles);
});
