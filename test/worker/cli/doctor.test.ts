import { expect, onTestFinished, test } from "vitest";
import { listReleases } from "../../../build-index/cli/remote/admin.ts";
import { lazuli } from "../../support/processes.ts";
import { buildSite, serveSite } from "../../support/site.ts";
import { FakeFrontCache } from "../../unit/edge/platform/front-cache.ts";
import { Platform } from "../../unit/edge/platform/platform.ts";

const FILES = { "index.md": "Home" };

async function examine({ url, token }: { url: string; token: string }) {
  const { status, stdout } = await lazuli(["doctor", "--to", url, "--json"], { env: { ADMIN_TOKEN: token } });
  const { checks } = JSON.parse(stdout);
  const remedies = checks.filter((each) => each.status === "failed").map(({ check, remedy }) => [check, remedy]);
  return { status, checks, remedies: Object.fromEntries(remedies) };
}

test("a local site passes, below a path too, and keeps its content", async () => {
  const site = await serveSite(FILES, { baseUrl: "https://example.org/docs" });
  onTestFinished(() => site.close());
  const before = await listReleases(site);
  const { status, stdout } = await lazuli(["doctor", "--to", site.url], { env: { ADMIN_TOKEN: site.token } });
  expect(stdout.match(/^[^:\n]+/gm)).toEqual([
    "ok      token",
    "ok      bindings",
    "ok      install",
    "skipped front cache",
    "ok      purge",
    "ok      ETags and compression",
    "ok      upload",
    "ok      resize",
    "ok      first byte",
  ]);
  expect([status, await listReleases(site)]).toEqual([0, before]);
  expect(await examine({ ...site, token: "wrong" })).toMatchObject({
    status: 1,
    remedies: { token: expect.stringContaining("wrangler secret put") },
  });
});

/** The free plan, in a zone that drops ETags. */
async function onCloudflare(files, prepare: (platform: Platform) => void) {
  const release = await buildSite(files);
  const platform = new Platform();
  prepare(platform);
  const isolate = platform.deploy(release).isolate();
  const target = await platform.listen({
    async fetch(path, init) {
      if (path.endsWith("tryresize")) return new Response("error code: 1102", { status: 503 });
      const response = await isolate.fetch(path, init);
      response.headers.set("cf-ray", "1-LHR");
      response.headers.delete("etag");
      return response;
    },
  });
  return examine(target);
}

test("each failure has a remedy", async () => {
  const { status, remedies } = await onCloudflare(FILES, (platform) => platform.unbound.push("LAZULI_KV"));
  expect(status).toBe(1);
  expect(remedies).toEqual({
    bindings: expect.stringContaining("wrangler.toml"),
    "front cache": expect.stringContaining("[cache]"),
    "ETags and compression": expect.stringContaining("Email Obfuscation"),
    resize: expect.stringContaining('ahead = "all"'),
  });
});

test.each([false, true])("it sees the front cache, and whether a purge fails (%s)", async (isRateLimited) => {
  const { checks, remedies } = await onCloudflare({ ...FILES, "_config.toml": 'images.ahead = "all"' }, (platform) => {
    platform.front = Object.assign(new FakeFrontCache(), { isRateLimited });
    platform.holdsWaits = true;
  });
  expect(checks).toContainEqual(expect.objectContaining({ check: "front cache", status: "ok" }));
  expect(Object.keys(remedies)).toEqual([...(isRateLimited ? ["purge"] : []), "ETags and compression"]);
});
