import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";
import { Hono } from "hono";
import { listen, localUrl } from "../../build-index/cli/serve/port.ts";

export interface Binding {
  type: string;
  name: string;
}

/** What one `wrangler deploy` sent. */
export interface Upload {
  metadata: {
    main_module: string;
    compatibility_date: string;
    bindings: Binding[];
    cache_options?: { enabled: boolean };
    observability?: { enabled: boolean };
    assets: { config: { run_worker_first?: boolean } };
  };
  modules: Map<string, Uint8Array>;
  /** By path, with its first slash. */
  assets: Map<string, Uint8Array>;
}

export interface CloudflareApi {
  /** What points wrangler at it. */
  env: Record<string, string>;
  uploads: Upload[];
  /** The namespaces and buckets that wrangler made. */
  created: string[];
  /** Whether the account subscribes to R2, and whether the Worker was last given its workers.dev address. */
  account: { hasR2: boolean; workersDev?: boolean };
  close(): void;
}

/** Enough of Cloudflare's API, on loopback, for `wrangler deploy` to an empty account. It shows what is sent, no more. */
export async function mockCloudflareApi(): Promise<CloudflareApi> {
  const uploads: Upload[] = [];
  const created: string[] = [];
  const account = { hasR2: true };
  const app = new Hono().route("/accounts/:account", accountRoutes(uploads, created, account));
  const server = createServer(async (incoming, outgoing) => {
    const { method, url = "", headers } = incoming;
    const body = method === "GET" ? undefined : await buffer(incoming);
    const response = await app.request(url, { method, headers: headers as Record<string, string>, body });
    outgoing.writeHead(response.status, { "content-type": "application/json" }).end(await response.text());
  });
  const url = localUrl(await listen(server, 0));
  const env = { CLOUDFLARE_API_BASE_URL: url, CLOUDFLARE_API_TOKEN: "mock", CLOUDFLARE_ACCOUNT_ID: "account" };
  return { env, uploads, created, account, close: () => server.close() };
}

function accountRoutes(uploads: Upload[], created: string[], account: CloudflareApi["account"]): Hono {
  const ok = (result: unknown) => Response.json({ success: true, errors: [], messages: [], result });
  const missing = (code: number) => Response.json({ success: false, errors: [{ code, message: "" }] }, { status: 404 });
  const ofWorker = (result: unknown) => (uploads.length > 0 ? ok(result) : missing(10007));
  const files = new Map<string, Uint8Array>();
  let manifest: [path: string, { hash: string }][] = [];

  const receive = async (form: FormData): Promise<Response> => {
    const metadata = JSON.parse(form.get("metadata") as string);
    const modules = new Map<string, Uint8Array>();
    for (const [name, part] of form) if (typeof part !== "string") modules.set(name, await part.bytes());
    const assets = new Map(manifest.map(([path, { hash }]) => [path, files.get(hash) as Uint8Array]));
    uploads.push({ metadata, modules, assets });
    return ok({ id: "version", startup_time_ms: 1, resources: { script: { etag: "etag" } } });
  };

  return new Hono()
    .use("/r2/*", async (_, next) => (account.hasR2 ? next() : missing(10042)))
    .post("/workers/scripts/:name/subdomain", async (c) => {
      account.workersDev = (await c.req.json()).enabled;
      return ok({ enabled: account.workersDev, previews_enabled: true });
    })
    .put("/workers/scripts/:name/routes", () => ok([]))
    .get("/workers/services/:name", () => ofWorker({ default_environment: { script: { tag: "tag", tags: [] } } }))
    .get("/workers/scripts/:name/settings", () => ofWorker({ bindings: uploads[0]?.metadata.bindings }))
    .get("/workers/scripts/:name/deployments", () => ofWorker({ deployments: [] }))
    .get("/workers/scripts/:name/secrets", () => ofWorker([]))
    .get("/workers/subdomain", () => ok({ subdomain: "mock" }))
    .post("/workers/scripts/:name/assets-upload-session", async (c) => {
      manifest = Object.entries((await c.req.json()).manifest);
      const wanted = manifest.map(([, { hash }]) => hash).filter((hash) => !files.has(hash));
      return ok({ jwt: "session", buckets: [wanted] });
    })
    .post("/workers/assets/upload", async (c) => {
      for (const [hash, part] of await c.req.formData())
        files.set(hash, Buffer.from(await (part as File).text(), "base64"));
      return ok({ jwt: "complete" });
    })
    .get("/storage/kv/namespaces", () => ok([]))
    .get("/r2/buckets", () => ok({ buckets: [] }))
    .get("/r2/buckets/:name", (c) => (created.includes(c.req.param("name")) ? ok({}) : missing(10006)))
    .on("POST", ["/storage/kv/namespaces", "/r2/buckets"], async (c) => {
      const { title, name } = await c.req.json();
      created.push(title ?? name);
      return ok({ id: "namespace" });
    })
    .put("/workers/scripts/:name", async (c) => receive(await c.req.formData()))
    .post("/workers/scripts/:name/versions", async (c) => receive(await c.req.formData()))
    .all("/workers/scripts/:name/*", () => ok({ id: "deployment", enabled: true, previews_enabled: true }));
}
