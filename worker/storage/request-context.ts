import type { Env } from "../env.ts";
import { withStandIns } from "./bindings.ts";
import { logFault, StorageError } from "./faults.ts";
import type { Isolate } from "./isolate.ts";

/** Workers Cache, as a Worker sees it. */
export interface FrontCache {
  purge(options: { tags: string[] }): Promise<{ success: boolean; errors?: { message: string }[] }>;
}

interface Execution {
  waitUntil(work: Promise<unknown>): void;
  cache?: unknown;
}

/** One request's way to storage. It counts what the request spends there. */
export class RequestContext {
  /** Calls of any kind, which the platform limits per request. */
  calls = 0;
  reads = 0;
  bytes = 0;
  /** The longest chain of far reads that each had to wait for the one before. */
  rounds = 0;
  /** Whether the response's body is still to be read from storage. */
  isStreaming = false;
  readonly env: Env;

  /** `subrequests` counts calls to the Cache API and the assets, of which the free plan allows a request 50 in all. */
  constructor(
    readonly isolate: Isolate,
    private readonly href: string,
    env: Env,
    private readonly execution: Execution,
    readonly subrequests = { made: 0 },
  ) {
    this.env = withStandIns(env);
  }

  get url(): URL {
    return new URL(this.href);
  }

  /** Undefined unless wrangler.toml enables it and this is Cloudflare. */
  get frontCache(): FrontCache | undefined {
    const cache = this.execution.cache as Partial<FrontCache> | undefined;
    return typeof cache?.purge === "function" ? (cache as FrontCache) : undefined;
  }

  /** For background work of the same request, with a count of its own. */
  aside(): RequestContext {
    return new RequestContext(this.isolate, this.href, this.env, this.execution, this.subrequests);
  }

  async call<T>(what: string, operation: () => Promise<T>): Promise<T> {
    this.calls++;
    try {
      return await operation();
    } catch (cause) {
      throw new StorageError(`Could not ${what}`, { cause });
    }
  }

  /** A far read. `after` is the round that it had to wait for. */
  async read<T>(what: string, operation: () => Promise<T>, after = this.rounds): Promise<T> {
    this.reads++;
    try {
      return await this.call(`read ${what}`, operation);
    } finally {
      this.rounds = Math.max(this.rounds, after + 1);
    }
  }

  /** R2 fails a read now and then, and the next one mostly works. */
  readTwice<T>(what: string, operation: () => Promise<T>, after = this.rounds): Promise<T> {
    return this.read(what, operation, after).catch(() => this.read(what, operation, after + 1));
  }

  /** Lets `work` finish after the response has gone. Its failure is only logged. */
  later(work: Promise<unknown>): void {
    this.execution.waitUntil(work.catch((error) => logFault("background", error)));
  }

  /** Does `work` once for all the requests that want it at the same time. Its result must be plain data. */
  share<T>(key: string, work: () => Promise<T>, patience?: number): Promise<T> {
    return this.isolate.singleFlight.share(key, work, (running) => this.execution.waitUntil(running), patience);
  }
}
