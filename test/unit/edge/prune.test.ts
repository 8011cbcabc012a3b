import { beforeAll, expect, test } from "vitest";
import { publish } from "../../../build-index/cli/publish/upload.ts";
import { listReleases, prune, rollback } from "../../../build-index/cli/remote/admin.ts";
import { Platform, type Release, START } from "./platform/platform.ts";
import { pageOf, versionedSite } from "./platform/sites.ts";

let one: Release;
let two: Release;
let three: Release;

beforeAll(async () => {
  [one, two, three] = [await versionedSite("one"), await versionedSite("two"), await versionedSite("three")];
});

test("prune frees exactly what no kept release needs, and spares what is not its own", async () => {
  const platform = new Platform();
  const target = await platform.listen(platform.deploy(one).isolate());
  await publish(two, target);
  await publish(three, target);
  await platform.r2.put("images/photo.jpg", "pixels");

  expect(await prune(target)).toEqual({ releases: 0, bundles: 0, bytes: 0 });
  expect(await prune(target, 2)).toMatchObject({ releases: 1 });
  expect(platform.stored).toEqual(new Set([...two.bundles, ...three.bundles]));
  await platform.settle();
  expect(platform.kv.writes.has(`bundles/${one.id}`)).toBe(false);
  expect(platform.r2.objects.has("images/photo.jpg")).toBe(true);
  await expect(rollback(target, one.id)).rejects.toThrow("No kept release");
});

test("prune keeps a live release however old, its scheduled snapshots, and a preview until it expires", async () => {
  const platform = new Platform();
  const post = `+++\ntitle = "later"\npublish_at = ${new Date(START + 86_400_000).toISOString()}\n+++\nlater`;
  const scheduled = await versionedSite("one", { "content/later.md": post });
  const target = await platform.listen(platform.deploy(scheduled).isolate());
  await publish(two, target);
  await rollback(target);
  await publish(three, { ...target, preview: true, expiresIn: 7200 });

  platform.pass(3_700_000);
  await prune(target, 1);
  expect(platform.stored).toEqual(new Set([...scheduled.bundles, ...two.bundles, ...three.bundles]));
  platform.pass(3_700_000);
  await prune(target, 1);
  expect(platform.stored).toEqual(new Set([...scheduled.bundles, ...two.bundles]));
});

test("a prune at any step of a publish that reuses doomed bundles leaves that release whole", async () => {
  const platform = new Platform();
  let interrupted = true;
  for (let step = 0; interrupted; step++) {
    platform.r2.objects.clear();
    const deploy = platform.deploy(one);
    const [publisher, pruner] = [
      await platform.listen(deploy.isolate()),
      await platform.listen(deploy.isolate("prune")),
    ];
    await publish(two, publisher);
    await platform.settle();
    platform.pass(2000);

    let left = step;
    let pruning: Promise<void> | undefined;
    platform.calls.fault = () => {
      if (platform.calls.centre === "prune" || left-- > 0) return undefined;
      pruning ??= prune(pruner, 1).then(() => {});
      return pruning;
    };
    await publish(one, publisher);
    interrupted = pruning !== undefined;
    await pruning;
    platform.calls.fault = () => undefined;
    await platform.settle();

    const { stored } = platform;
    expect([...one.bundles].filter((id) => !stored.has(id))).toEqual([]);
    expect((await listReleases(publisher))[0]).toMatchObject({ release: one.id, live: true });
  }
});

test("a publish at any step of a prune leaves its release whole", async () => {
  const platform = new Platform();
  let interrupted = true;
  for (let step = 0; interrupted; step++) {
    platform.r2.objects.clear();
    const deploy = platform.deploy(one);
    const isolate = deploy.isolate("publish");
    let release = (): void => {};
    const publisher = await platform.listen({
      async fetch(path, init) {
        const response = await isolate.fetch(path, init);
        if (response.status === 503) release();
        return response;
      },
    });
    await publish(two, publisher);
    await platform.settle();
    platform.pass(2000);

    let left = step;
    let publishing: Promise<void> | undefined;
    platform.calls.fault = () => {
      if (platform.calls.centre === "publish" || left-- !== 0) return undefined;
      // The prune stands still until the publish has ended, or has been told to wait for it.
      return new Promise((resolve) => {
        release = resolve;
        publishing = publish(one, publisher).then(release);
      });
    };
    await prune(await platform.listen(deploy.isolate()), 1);
    interrupted = publishing !== undefined;
    await publishing;
    platform.calls.fault = () => undefined;
    await platform.settle();

    const { stored } = platform;
    expect([...(interrupted ? one : two).bundles].filter((id) => !stored.has(id))).toEqual([]);
  }
});

test("an isolate whose release was replaced and pruned a moment ago moves on without an error", async () => {
  const platform = new Platform();
  const deploy = platform.deploy(one);
  const target = await platform.listen(deploy.isolate());
  await publish(two, target);
  await platform.settle();
  platform.pass(1000);
  await publish(three, target);
  await rollback(target);
  const behind = deploy.isolate("far");
  await behind.text("/");
  const then = Date.now();

  await rollback(target, three.id);
  await prune(target, 1);
  await platform.settle();
  platform.pass(then - Date.now());
  expect(await behind.text("/a/")).toBe(pageOf("three"));
});

test("prune frees the copies of `ttl` data that no kept release asks for, however many", async () => {
  const platform = new Platform();
  const source = await platform.listen({ fetch: async () => new Response("text") });
  const site = await versionedSite("one", { "templates/index.html": `{{ load_data(url="${source.url}", ttl=60) }}` });
  const isolate = platform.deploy(site).isolate();
  const target = await platform.listen(isolate);
  await isolate.text("/");
  for (let index = 0; index < 700; index++) await platform.r2.put(`data/${`${index}`.padStart(32, "0")}`, "old");
  await platform.settle();

  expect(await prune(target)).toEqual({ releases: 0, bundles: 0, copies: 700, bytes: 2100 });
  await publish(two, target);
  expect(await prune(target, 1)).toMatchObject({ copies: 1 });
});
