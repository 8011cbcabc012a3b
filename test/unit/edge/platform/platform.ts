import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { setImmediate as tick } from "node:timers/promises";
import { expect, onTestFinished, vi } from "vitest";
import { preloadPackOf } from "../../../../build-index/cli/deploy/embedded-release.ts";
import type { LiveSite } from "../../../../build-index/cli/remote/connection.ts";
import type { Build } from "../../../../build-index/pipeline/build.ts";
import { createApp } from "../../../../worker/app.ts";
import NO_CODE from "../../../../worker/no-site-code.ts";
import { Calls } from "./calls.ts";
import type { FakeFrontCache } from "./front-cache.ts";
import { FakeCache, FakeKV, FakeR2 } from "./stores.ts";

export type Release = Pick<Build, "id" | "folder" | "bundles">;

export const TOKEN = "test-token";
export const START = Date.UTC(2030, 0, 1);

export interface FakeIsolate {
  fetch(path: string, init?: RequestInit): Promise<Response>;
  /** The body, which must come with status 200. */
  text(path: string): Promise<string>;
}

/** A version of the Worker, with the release that is embedded in it. */
export interface Deploy {
  isolate(centre?: string): FakeIsolate;
}

/**
 * Cloudflare as its documentation describes it, for the length of one test: stores that lag and limit, any number of
 * isolates and data centres, and a clock that moves only when told to or waited on.
 */
export class Platform {
  readonly calls = new Calls();
  readonly r2 = new FakeR2(this.calls);
  readonly kv = new FakeKV(this.calls);
  readonly cache = new FakeCache(this.calls);
  /** Set it to enable Workers Cache. */
  front?: FakeFrontCache;
  /** The bindings that later deploys go without. */
  unbound: string[] = [];
  /** Whether a Worker's wait of a second or more lasts until the test lets that time pass. */
  holdsWaits = false;
  /** What the Worker logged. */
  readonly logs: Record<string, unknown>[] = [];
  readonly #background = new Set<Promise<unknown>>();
  #waits: { until: number; resume(): void }[] = [];
  #deploys = 0;

  constructor() {
    vi.useFakeTimers({ toFake: ["Date"], now: START });
    vi.stubGlobal("caches", { default: this.cache });
    vi.stubGlobal("scheduler", { wait: (milliseconds: number) => this.#wait(milliseconds) });
    vi.stubGlobal("FixedLengthStream", TransformStream.bind(null, {}, {}, {}));
    const log = vi.spyOn(console, "error").mockImplementation((line) => this.logs.push(JSON.parse(line)));
    onTestFinished(async () => {
      this.holdsWaits = false;
      this.pass(60_000);
      await this.settle();
      log.mockRestore();
      vi.unstubAllGlobals().useRealTimers();
      expect(this.calls.overBudget[0]).toBeUndefined();
    });
  }

  pass(milliseconds: number): void {
    vi.setSystemTime(Date.now() + milliseconds);
    for (const { until, resume } of this.#waits) if (until <= Date.now()) resume();
    this.#waits = this.#waits.filter(({ until }) => until > Date.now());
  }

  /** Kills the requests that are held up by a fault: what they left running is no longer waited for. */
  kill(): void {
    this.#background.clear();
  }

  /** Waits for all that requests left running. */
  async settle(): Promise<void> {
    while (this.#background.size > 0) await Promise.all(this.#background);
  }

  deploy(release: Release, appOf = () => createApp(NO_CODE)): Deploy {
    const embedded = JSON.stringify({ stamp: `stamp${++this.#deploys}`, release: release.id });
    const asset = (path: string): Response => {
      if (path === "/release.json") return new Response(embedded);
      if (path === "/preload") return new Response(preloadPackOf(release));
      const file = join(release.folder, path.replace("/bundles/", ""));
      return existsSync(file) ? new Response(readFileSync(file)) : new Response(null, { status: 404 });
    };
    const LAZULI_ASSETS = {
      fetch: (url: string) =>
        this.calls.make({ store: "assets", method: "get", key: url }, () => asset(new URL(url).pathname)),
    };
    const env = { LAZULI_R2: this.r2, LAZULI_KV: this.kv, LAZULI_ASSETS, ADMIN_TOKEN: TOKEN };
    for (const name of this.unbound) delete env[name];
    return { isolate: (centre = "here") => this.#isolate(appOf(), env, centre) };
  }

  /** An address for the admin client. Requests go to the isolates in turn. */
  async listen(...isolates: Pick<FakeIsolate, "fetch">[]): Promise<LiveSite> {
    let turn = 0;
    const server = createServer(async (request, response) => {
      const { method, url = "", headers } = request;
      const body = method === "POST" ? Buffer.concat(await request.toArray()) : undefined;
      const isolate = isolates[turn++ % isolates.length] as FakeIsolate;
      const answer = await isolate.fetch(url, { method, body, headers: headers as Record<string, string> });
      response.writeHead(answer.status, Object.fromEntries(answer.headers)).end(await answer.bytes());
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void server.close().closeAllConnections());
    return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, token: TOKEN };
  }

  /** The ids of the bundles in R2. */
  get stored(): Set<string> {
    return new Set([...this.r2.objects.keys()].flatMap((key) => /^bundles\/(.*)/.exec(key)?.[1] ?? []));
  }

  #wait(milliseconds: number): Promise<void> {
    if (!this.holdsWaits || milliseconds < 1000) return tick(this.pass(milliseconds));
    return new Promise((resume) => this.#waits.push({ until: Date.now() + milliseconds, resume }));
  }

  #isolate(app: ReturnType<typeof createApp>, env: object, centre: string): FakeIsolate {
    const waitUntil = (work: Promise<unknown>): void => {
      const tracked: Promise<unknown> = work.finally(() => this.#background.delete(tracked));
      this.#background.add(tracked);
    };
    const { front } = this;
    const context = { waitUntil, passThroughOnException() {}, props: {}, cache: front };
    const fetch: FakeIsolate["fetch"] = async (path, init) => {
      const request = new Request(new URL(path, "https://example.org"), init);
      const worker = () => this.calls.asRequest(centre, () => app.fetch(request, env, context));
      return front ? front.fetch(request, worker) : worker();
    };
    return {
      fetch,
      async text(path) {
        const response = await fetch(path);
        expect(response.status, path).toBe(200);
        return response.text();
      },
    };
  }
}

/** The isolate as it is asked at another host. */
export function at(host: string, { fetch, text }: FakeIsolate): FakeIsolate {
  return {
    fetch: (path, init) => fetch(`https://${host}${path}`, init),
    text: (path) => text(`https://${host}${path}`),
  };
}
