/**
 * Counts the far reads in a row that a visitor waits for, in a model of Cloudflare: R2, KV and the assets are far, the
 * Cache API is near, and Workers Cache is in front. Far calls are held up and let go together, a round at a time.
 */

import { once } from "node:events";
import { appendFileSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { writeEmbeddedRelease } from "../../build-index/cli/deploy/embedded-release.ts";
import { publish } from "../../build-index/cli/publish/upload.ts";
import { listReleases } from "../../build-index/cli/remote/admin.ts";
import { createApp } from "../../worker/app.ts";
import NO_CODE from "../../worker/no-site-code.ts";
import { scratchFolder, writeSite } from "../support/files.ts";
import { buildSite } from "../support/site.ts";
import { Calls } from "../unit/edge/platform/calls.ts";
import { FakeFrontCache } from "../unit/edge/platform/front-cache.ts";
import { FakeCache, FakeKV, FakeR2 } from "../unit/edge/platform/stores.ts";
import { makeSite, postFile, postPath } from "./make-site.ts";
import { median, repeat, report } from "./report.ts";
import { TOKEN } from "./subject.ts";

/** Long enough for the Worker to do all that it can without a far answer. */
const ROUND_MS = 150;
/** The calls that the platform keeps open at a time. */
const CONNECTIONS = 6;

export async function benchFarReads(pages: number): Promise<void> {
  const photo = Buffer.from(Uint32Array.from({ length: 875_000 }, (_, index) => index).buffer);
  const [site, state, assets] = [
    writeSite({ "static/photo.jpg": photo }, makeSite(pages)),
    scratchFolder(),
    scratchFolder(),
  ];
  writeEmbeddedRelease(await buildSite(site, { state }), assets);
  const network = new Network(assets);
  const owner = await network.listen();
  await listReleases(owner);

  const row = async (what: string, staticHost: number, measure: (atOnce: number) => Promise<number>) => {
    const [unlimited, limited] = [await measure(Number.POSITIVE_INFINITY), await measure(CONNECTIONS)];
    const ours = `${unlimited} (${limited} with six connections)`;
    report(
      `Far reads in a row, ${pages.toLocaleString("en")} pages: ${what} (peer: a static host)`,
      ours,
      `${staticHost}`,
    );
  };
  // A query of its own keeps a request from what the cache in front holds.
  const cold = (path: string) => (atOnce) => network.isolate(`${path} ${atOnce}`).count(`${path}?${atOnce}`, atOnce);
  const afterPage = (path: string) => async (atOnce) => {
    const isolate = network.isolate(`${path} ${atOnce}`);
    await isolate.fetch(`${post}?${path}${atOnce}`);
    return isolate.count(`${path}?${atOnce}`, atOnce);
  };
  const post = postPath(Math.floor(pages * 0.37));
  const again = (atOnce) => network.isolate(`${post} ${atOnce}`).count(`${post}?${atOnce}`, atOnce);

  await row("a post that is new to the data centre", 1, cold(post));
  await row("a later page of a tag", 1, cold("/tags/tag0/page/2/"));
  await row("a page's stylesheet", 1, afterPage("/site.css"));
  await row("its 3.5 MB photo", 1, afterPage("/photo.jpg"));
  await row("a cached page, in a new isolate", 0, again);
  appendFileSync(join(site, "content", postFile(Math.floor(pages * 0.77))), "\nEdited\n");
  await publish(await buildSite(site, { state }), owner);
  await row("an unchanged page after a publish, in a new isolate", 0, again);
  owner.close();
}

/** The median and the most for these paths, each in a new isolate of a new data centre. */
export async function coldFarReads(assets: string, paths: string[]): Promise<string> {
  const network = new Network(assets);
  const owner = await network.listen();
  await listReleases(owner);
  owner.close();
  const figures = await repeat(2, async (run) => {
    const atOnce = run === 0 ? Number.POSITIVE_INFINITY : CONNECTIONS;
    const counts = await repeat(paths.length, (n) => network.isolate(`${n} ${atOnce}`).count(paths[n], atOnce));
    return `${median(counts)}, ${Math.max(...counts)}`;
  });
  return `${figures[0]} (${figures[1]} with six connections)`;
}

class Network {
  readonly #calls = new Calls();
  readonly #front = new FakeFrontCache();
  readonly #env: object;

  constructor(assets: string) {
    const calls = this.#calls;
    const asset = (url: string) => new Response(readFileSync(join(assets, new URL(url).pathname)));
    const LAZULI_ASSETS = { fetch: (key) => calls.make({ store: "assets", method: "get", key }, () => asset(key)) };
    this.#env = { LAZULI_R2: new FakeR2(calls), LAZULI_KV: new FakeKV(calls), LAZULI_ASSETS, ADMIN_TOKEN: TOKEN };
    Object.assign(globalThis, {
      caches: { default: new FakeCache(calls) },
      scheduler: { wait: sleep },
      FixedLengthStream: TransformStream.bind(null, {}, {}, {}),
    });
  }

  isolate(centre: string) {
    const app = createApp(NO_CODE);
    const context = { waitUntil() {}, passThroughOnException() {}, props: {}, cache: this.#front };
    const fetch = (path: string, init?: RequestInit) => {
      const request = new Request(new URL(path, "https://example.org"), init);
      return this.#front.fetch(request, () =>
        this.#calls.asRequest(centre, () => app.fetch(request, this.#env, context)),
      );
    };
    const count = async (path: string, atOnce: number): Promise<number> => {
      const held: (() => void)[] = [];
      this.#calls.fault = ({ store, method }) =>
        store !== "cache" && method === "get" && new Promise((resume) => held.push(resume));
      const answered = fetch(path).then(async (response) => {
        if (!response.ok) throw new Error(`${path} answered ${response.status}`);
        return response.arrayBuffer();
      });
      let rounds = 0;
      while (!(await Promise.race([answered, sleep(ROUND_MS)]))) {
        if (held.length > 0) rounds++;
        for (const resume of held.splice(0, atOnce)) resume();
      }
      this.#calls.fault = () => undefined;
      for (const resume of held) resume();
      await sleep(ROUND_MS);
      return rounds;
    };
    return { fetch, count };
  }

  async listen() {
    const { fetch } = this.isolate("owner");
    const server = createServer(async (request, response) => {
      const { method, url, headers } = request;
      const body = method === "POST" ? Buffer.concat(await request.toArray()) : undefined;
      const answer = await fetch(url, { method, body, headers });
      response.writeHead(answer.status).end(await answer.bytes());
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    const url = `http://127.0.0.1:${server.address().port}`;
    return { url, token: TOKEN, close: () => server.close().closeAllConnections() };
  }
}
