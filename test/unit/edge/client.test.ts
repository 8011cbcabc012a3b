import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { publish } from "../../../build-index/cli/publish/upload.ts";
import { listReleases, status } from "../../../build-index/cli/remote/admin.ts";
import { Platform } from "./platform/platform.ts";
import { bareRelease } from "./platform/sites.ts";

const outOfCpu = () => new Response('<span class="cf-error-code">1102</span>', { status: 503 });

test("publish sends smaller batches when the Worker runs out of CPU", async () => {
  const platform = new Platform();
  const isolate = platform.deploy(bareRelease([])).isolate();
  let killed = 0;
  const target = await platform.listen({
    async fetch(path, init) {
      const body = init.body[0] === 0x1f ? gunzipSync(init.body) : init.body;
      if (body.length < 300_000) return isolate.fetch(path, init);
      killed++;
      return outOfCpu();
    },
  });
  const release = bareRelease([Array.from({ length: 100 }, (_, index) => `${index}`.padEnd(100_000))]);
  expect((await publish(release, target)).uploadedBundles).toBe(release.bundles.size);
  expect(killed).toBeLessThan(20);
  expect((await status({ ...target, url: (await platform.listen(isolate)).url })).release).toBe(release.id);
});

test.each([
  [() => new Response("error code: 1010", { status: 403 }), "Browser Integrity Check"],
  [() => new Response("<h1><span>Error</span>\n<span>1010</span></h1>", { status: 403 }), "Browser Integrity Check"],
  [() => new Response("", { status: 403, headers: { "cf-mitigated": "challenge" } }), "a challenge"],
  [outOfCpu, "ran out of CPU"],
])("the client names itself, and explains Cloudflare's page %#", async (answer, cause) => {
  const agents = new Set();
  const target = await new Platform().listen({
    async fetch(_, { headers }) {
      agents.add(headers["user-agent"]);
      return answer();
    },
  });
  await expect(listReleases(target)).rejects.toThrow(cause);
  expect([...agents]).toEqual([expect.stringMatching(/^Lazuli\/\d/)]);
});
