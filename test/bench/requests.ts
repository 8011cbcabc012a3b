import { buildSync } from "esbuild";
import { Miniflare } from "miniflare";
import { COMPATIBILITY_DATE } from "../../build-index/cli/deploy/wrangler-config.ts";
import { purge } from "../../build-index/cli/remote/admin.ts";
import { claimPort, HOST } from "../../build-index/cli/serve/port.ts";
import { PACKAGE_ROOT } from "../../build-index/package.ts";
import { clientOf } from "../support/site.ts";
import { inspect } from "./inspector.ts";
import { timed, workerdClock } from "./processes.ts";
import { median, RUNS, repeat } from "./report.ts";
import { type Subject, TOKEN } from "./subject.ts";

/** Requests a second for a cached page, and for a bare Hono Worker that returns the same bytes, in turns. */
export function cachedThroughput(subject: Subject): Promise<{ ours: number; bare: number }> {
  return subject.withWorker(async ({ url }) => {
    const { path } = subject.sample;
    const bare = bareWorker(await clientOf(url).text(path));
    try {
      const urls = [url, (await bare.unsafeGetDirectURL()).origin];
      const runs = await repeat(RUNS + 2, () => repeat(2, (which) => load(urls[which] + path)));
      return { ours: median(runs.map(([ours]) => ours)), bare: median(runs.map(([, theirs]) => theirs)) };
    } finally {
      await bare.dispose();
    }
  });
}

/** CPU seconds for each page, rendered from bundles that are in memory. The emulated Cache API is switched off. */
export function uncachedCpu(subject: Subject, paths: string[]): Promise<number[]> {
  return subject.withWorker(
    async ({ url }) => {
      const [{ text }, clock] = [clientOf(url), workerdClock()];
      const costs = paths.map(() => []);
      for (let start = 0; start < paths.length; start += 25) {
        const group = paths.slice(start, start + 25);
        for (let run = 0; run <= RUNS; run++) {
          await purge({ url, token: TOKEN }, { all: true });
          for (const [index, path] of group.entries()) {
            const before = clock();
            await text(path);
            if (run > 0) costs[start + index].push(clock() - before);
          }
        }
      }
      return costs.map(median);
    },
    { cacheApi: false },
  );
}

/** The first page of a new isolate, once for each path: the median time, and the most rounds, reads and bytes. */
export async function firstPage(subject: Subject, paths: string[]) {
  const runs = await repeat(paths.length, (run) =>
    subject.withWorker(async ({ url, miniflare }) => {
      await startLocalStores(miniflare, url);
      const started = performance.now();
      const response = await fetch(url + paths[run]);
      await response.text();
      return { wall: (performance.now() - started) / 1000, ...costsOf(response) };
    }),
  );
  const most = (field) => Math.max(...runs.map((run) => run[field]));
  return {
    wall: median(runs.map(({ wall }) => wall)),
    rounds: most("rounds"),
    reads: most("reads"),
    bytes: most("bytes"),
  };
}

/** Local KV, R2 and the Cache API start on first use, which is no cost of the Worker's. */
export async function startLocalStores(miniflare: Miniflare, url: string | URL): Promise<void> {
  await (await miniflare.getR2Bucket("LAZULI_R2")).get("none");
  await (await miniflare.getKVNamespace("LAZULI_KV")).get("none");
  await (await miniflare.getCaches()).default.match(url);
}

/** Crawls the feed, the sitemap and all that it lists. Peaks include garbage; `inUse` is measured at the end. */
export async function crawl(subject: Subject) {
  const port = await claimPort(0);
  await port.release();
  return subject.withWorker(
    async ({ url }) => {
      const inspector = await inspect(port.number);
      const queue = ["/atom.xml", "/sitemap.xml"];
      const samples = [];
      let [next, reads] = [0, 0];
      const visit = async () => {
        const path = queue[next++];
        const response = await fetch(url + path);
        const body = await response.text();
        if (!response.ok) throw new Error(`${path} answered ${response.status}`);
        reads += costsOf(response).reads;
        if (path.endsWith(".xml")) for (const listed of pathsIn(body)) queue.push(listed);
        if (next % 200 === 0 || path.endsWith(".xml")) samples.push(await inspector.memory(false));
      };
      while (queue[next]?.endsWith(".xml")) await visit();
      await Promise.all(
        Array.from({ length: 4 }, async () => {
          while (next < queue.length) await visit();
        }),
      );
      const inUse = await inspector.memory(true);
      inspector.close();
      const quarter = Math.ceil(samples.length / 4);
      const peak = (field, from = 0, to = samples.length) => Math.max(...samples.slice(from, to).map((s) => s[field]));
      const heaps = [0, 1, 2, 3].map((n) => peak("heap", n * quarter, (n + 1) * quarter));
      return { heaps, inUse, buffers: peak("buffers"), readsPerPage: reads / queue.length };
    },
    { inspectorPort: port.number, cacheApi: false },
  );
}

export function pathsIn(sitemap: string): string[] {
  return Array.from(sitemap.matchAll(/<loc>(.*?)<\/loc>/g), ([, url]) => new URL(url).pathname);
}

function costsOf(response: Response): Record<string, number> {
  const entries = response.headers.get("server-timing").matchAll(/(\w+);desc=(\d+)/g);
  return { reads: 0, ...Object.fromEntries(Array.from(entries, ([, name, count]) => [name, Number(count)])) };
}

async function load(url: string): Promise<number> {
  const { output } = await timed("wrk", "-t1", "-c16", "-d3s", url);
  if (output.includes("Non-2xx")) throw new Error(`${url} failed under load`);
  return Number(/Requests\/sec:\s*([\d.]+)/.exec(output)[1]);
}

function bareWorker(html: string): Miniflare {
  const contents = `import { Hono } from "hono";
    const page = new TextEncoder().encode(${JSON.stringify(html)});
    export default new Hono().get("*", (c) => c.body(page, 200, { "content-type": "text/html; charset=utf-8" }));`;
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: PACKAGE_ROOT },
    bundle: true,
    format: "esm",
    write: false,
  });
  return new Miniflare({
    cf: false,
    modules: true,
    script: outputFiles[0].text,
    compatibilityDate: COMPATIBILITY_DATE,
    unsafeDirectSockets: [{ host: HOST, port: 0 }],
  });
}
