import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { Miniflare } from "miniflare";
import { afterAll, beforeAll, expect, test } from "vitest";
import { KEYS } from "../../../worker/storage/keys.ts";
import { type CloudflareApi, mockCloudflareApi, type Upload } from "../../support/cloudflare-api.ts";
import { writeSite } from "../../support/files.ts";
import { EVENTUALLY, succeed } from "../../support/processes.ts";
import { clientOf } from "../../support/site.ts";
import { initProject, offlineWrangler, WRANGLER } from "../../support/wrangler.ts";

let api: CloudflareApi;
let project: string;
let workerd: Miniflare;
let site: ReturnType<typeof clientOf>;

async function deploy(): Promise<Upload> {
  await succeed([...WRANGLER, "deploy"], { cwd: project, env: { ...offlineWrangler(), ...api.env } });
  return api.uploads.at(-1) as Upload;
}

/** Made of nothing but what wrangler uploaded. */
function optionsOf({ metadata, modules, assets }: Upload): ConstructorParameters<typeof Miniflare>[0] {
  const bound = (type: string) =>
    api.uploads[0]?.metadata.bindings.filter((each) => each.type === type).map(({ name }) => name);
  const names = new Set([metadata.main_module, ...modules.keys()]);
  return {
    cf: false,
    compatibilityDate: metadata.compatibility_date,
    modulesRoot: "/",
    modules: Array.from(names, (name) => ({
      type: name.endsWith(".wasm") ? "CompiledWasm" : "ESModule",
      path: join("/", name),
      contents: new Uint8Array(modules.get(name) as Uint8Array),
    })),
    kvNamespaces: bound("kv_namespace"),
    r2Buckets: bound("r2_bucket"),
    assets: {
      directory: writeSite(Object.fromEntries(assets)),
      binding: bound("assets")?.[0],
      routerConfig: {
        has_user_worker: true,
        invoke_user_worker_ahead_of_assets: metadata.assets.config.run_worker_first,
      },
    },
  };
}

beforeAll(async () => {
  api = await mockCloudflareApi();
  project = await initProject({});
  const config = readFileSync(join(project, "content/_config.toml"), "utf8");
  const plugin = 'export default (html: string) => html + "<!-- mark -->";';
  const inWorker = config.replace('ahead = "all"', "");
  writeSite({ "content/_config.toml": `plugins = ["_mark.ts"]\n${inWorker}`, "content/_mark.ts": plugin }, project);
  api.account.hasR2 = false;
  await expect(deploy()).rejects.toThrow("10042");
  api.account.hasR2 = true;
  workerd = new Miniflare(optionsOf(await deploy()));
  site = clientOf((await workerd.ready).origin);
});

afterAll(async () => {
  api?.close();
  await workerd?.dispose();
});

test("a deploy without R2 leaves nothing behind, and the next creates a namespace and a bucket", () => {
  expect(api.created).toEqual([expect.stringMatching(/-lazuli-kv$/), expect.stringMatching(/-lazuli-r2$/)]);
});

test("it turns on Workers Cache, logs and the workers.dev address", () => {
  expect(api.uploads[0]?.metadata).toMatchObject({
    cache_options: { enabled: true },
    observability: { enabled: true },
  });
  expect(api.account.workersDev).toBe(true);
});

test("what was uploaded serves the site from empty storage, with its helpers and plugins", async () => {
  expect(await site.text("/")).toMatch(/Start here.*<!-- mark -->$/s);
  expect(await site.text("/blues/")).toContain("background: #003153; color: white");
});

test("it resizes images", async () => {
  const [, src = ""] = /<img src="([^"]+)"/.exec(await site.text("/")) ?? [];
  const response = await site.fetch(src);
  expect([response.status, response.headers.get("content-type")]).toEqual([200, "image/jpeg"]);
});

test("the embedded release is private", async () => {
  for (const path of api.uploads[0]?.assets.keys() ?? []) expect((await site.fetch(path)).status, path).toBe(404);
});

test("the release ends up in R2, and its indexes in KV", async () => {
  const embedded = [...(api.uploads[0]?.assets.keys() ?? [])].filter((path) => path.startsWith("/bundles/"));
  const keys = embedded.map((path) => KEYS.bundles + basename(path)).sort();
  const [bucket, kv] = [await workerd.getR2Bucket("LAZULI_R2"), await workerd.getKVNamespace("LAZULI_KV")];
  const stored = async () => {
    await site.text("/");
    return {
      r2: (await bucket.list()).objects.map(({ key }) => key),
      kv: (await kv.list()).keys.map(({ name }) => name),
    };
  };
  expect(keys.length).toBeGreaterThan(5);
  await expect.poll(stored, EVENTUALLY).toEqual({
    r2: expect.arrayContaining([...keys, KEYS.state]),
    kv: expect.arrayContaining([...keys.filter((key) => key.startsWith(`${KEYS.bundles}i`)), KEYS.state]),
  });
});

test("a second deploy keeps the storage and shows its own content", async () => {
  writeSite({ "content/about.md": "Deployed again" }, project);
  await workerd.setOptions(optionsOf(await deploy()));
  expect(api.created).toHaveLength(2);
  expect(await clientOf((await workerd.ready).origin).text("/about/")).toContain("Deployed again");
});
