import { readdirSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { Miniflare } from "miniflare";
import { PACKAGE_ROOT } from "../../package.ts";
import { COMPATIBILITY_DATE } from "../deploy/wrangler-config.ts";
import { HOST } from "./port.ts";

const WORKER_FOLDER = join(PACKAGE_ROOT, "dist/worker");

export interface LocalWorkerOptions {
  /** The module that `#site-code` stands for. */
  code: string;
  /** The folder of embedded assets. */
  assets: string;
  port: number;
  token?: string;
  /** The folder that keeps KV and R2. Without one they are gone once the Worker is closed. */
  storage?: string;
  /** Where a debugger or profiler can attach. */
  inspectorPort?: number;
  /** False makes the Cache API store nothing. Its emulation shares the process, and would count in a CPU figure. */
  cacheApi?: boolean;
}

export interface LocalWorker {
  /** Without a final slash. */
  url: string;
  miniflare: Miniflare;
  close(): Promise<void>;
}

/** Runs the production Worker in workerd, offline. Miniflare stops it when this process exits or is signalled. */
export async function startWorker(options: LocalWorkerOptions): Promise<LocalWorker> {
  const { code, assets, port, token, storage, inspectorPort, cacheApi = true } = options;
  const wasm = readdirSync(WORKER_FOLDER).filter((name) => name.endsWith(".wasm"));
  const miniflare = new Miniflare({
    cf: false,
    host: HOST,
    inspectorPort,
    cache: cacheApi,
    compatibilityDate: COMPATIBILITY_DATE,
    modulesRoot: WORKER_FOLDER,
    modules: [
      { type: "ESModule", path: join(WORKER_FOLDER, "index.js") },
      { type: "ESModule", path: join(WORKER_FOLDER, "#site-code"), contents: await readFile(code, "utf8") },
      ...wasm.map((name) => ({ type: "CompiledWasm" as const, path: join(WORKER_FOLDER, name) })),
    ],
    bindings: token ? { ADMIN_TOKEN: token } : {},
    kvNamespaces: ["LAZULI_KV"],
    r2Buckets: ["LAZULI_R2"],
    kvPersist: storage && join(storage, "kv"),
    r2Persist: storage && join(storage, "r2"),
    // Miniflare's own port and its assets plugin each put further Workers in the way of every request.
    serviceBindings: { LAZULI_ASSETS: { disk: { path: assets } } },
    unsafeDirectSockets: [{ host: HOST, port }],
  });
  try {
    const { origin } = await miniflare.unsafeGetDirectURL();
    return { url: origin, miniflare, close: () => miniflare.dispose() };
  } catch (error) {
    await miniflare.dispose().catch(() => {});
    throw error;
  }
}
