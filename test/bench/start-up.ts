import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Miniflare } from "miniflare";
import { COMPATIBILITY_DATE } from "../../build-index/cli/deploy/wrangler-config.ts";
import { HOST } from "../../build-index/cli/serve/port.ts";
import { PACKAGE_ROOT } from "../../build-index/package.ts";
import { scratchFolder, writeSite } from "../support/files.ts";
import { timed, workerdClock } from "./processes.ts";
import { median, RUNS, repeat, reportRatio, seconds } from "./report.ts";
import { startLocalStores } from "./requests.ts";

/** A Worker's folder, and the state folder of its site. */
type Deployment = { worker: string; state: string };

/** What a new isolate of the starter costs, beside that of the built checkout that `BASELINE` names, or else of this one. */
export async function benchStartUp(): Promise<void> {
  const ours = await starterOf(PACKAGE_ROOT);
  const empty = { ...ours, worker: writeSite({ "index.js": 'export default { fetch: () => new Response("") };' }) };
  const deployments = [ours, await starterOf(process.env.BASELINE ?? PACKAGE_ROOT), empty];
  const runs = await repeat(5 * RUNS, () => repeat(deployments.length, (n) => costsOf(deployments[n])));
  const row = (measure: string, field: string) => {
    const [now, before, workerd] = deployments.map((_, n) => median(runs.map((run) => run[n][field])));
    reportRatio(`${measure} (peer: BASELINE)`, now - workerd, before - workerd, seconds, "≤ 0.4");
  };
  row("CPU of the Worker's start-up", "startUp");
  row("CPU of the starter's home page in a new isolate", "firstPage");
}

async function starterOf(checkout: string): Promise<Deployment> {
  const state = scratchFolder();
  await timed(process.execPath, join(checkout, "dist/cli.js"), "build", join(checkout, "content"), "--state", state);
  return { worker: join(checkout, "dist/worker"), state };
}

async function costsOf({ worker, state }: Deployment): Promise<{ startUp: number; firstPage: number }> {
  const wasm = readdirSync(worker).filter((name) => name.endsWith(".wasm"));
  const miniflare = new Miniflare({
    cf: false,
    cache: false,
    compatibilityDate: COMPATIBILITY_DATE,
    modulesRoot: worker,
    modules: [
      { type: "ESModule", path: join(worker, "index.js") },
      { type: "ESModule", path: join(worker, "#site-code"), contents: readFileSync(join(state, "site-code.js")) },
      ...wasm.map((name) => ({ type: "CompiledWasm", path: join(worker, name) })),
    ],
    kvNamespaces: ["LAZULI_KV"],
    r2Buckets: ["LAZULI_R2"],
    serviceBindings: { LAZULI_ASSETS: { disk: { path: join(state, "assets") } } },
    unsafeDirectSockets: [{ host: HOST, port: 0 }],
  });
  try {
    const url = await miniflare.unsafeGetDirectURL();
    const clock = workerdClock();
    const startUp = clock();
    await startLocalStores(miniflare, url);
    const before = clock();
    const response = await fetch(url);
    if (!response.ok) throw new Error(`The home page answered ${response.status}`);
    await response.text();
    return { startUp, firstPage: clock() - before };
  } finally {
    await miniflare.dispose();
  }
}
