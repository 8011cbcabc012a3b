import type { Env } from "../env.ts";
import { logFault, StorageError } from "./faults.ts";
import type { Isolate } from "./isolate.ts";

/** One request's way to storage. It counts what the request spends there. */
export class RequestContext {
  /** Calls of any kind, which the platform limits per request. */
  calls = 0;
  reads = 0;
  bytes = 0;
  /** The longest chain of reads that each had to wait for the one before. */
  rounds = 0;

  constructor(
    readonly isolate: Isolate,
    readonly env: Env,
    private readonly execution: { waitUntil(work: Promise<unknown>): void },
  ) {}

  /** For background work of the same request, with a count of its own. */
  aside(): RequestContext {
    return new RequestContext(this.isolate, this.env, this.execution);
  }

  async call<T>(what: string, operation: () => Promise<T>): Promise<T> {
    this.calls++;
    try {
      return await operation();
    } catch (cause) {
      throw new StorageError(`Could not ${what}`, { cause });
    }
  }

  async read<T>(what: string, operation: () => Promise<T>): Promise<T> {
    const round = this.rounds + 1;
    this.reads++;
    try {
      return await this.call(`read ${what}`, operation);
    } finally {
      this.rounds = Math.max(this.rounds, round);
    }
  }

  /** Lets `work` finish after the response has gone. Its failure is only logged. */
  later(work: Promise<unknown>): void {
    this.execution.waitUntil(work.catch((error) => logFault("background", error)));
  }

  /** Starts reads that overlap with others which the request waits for anyway, and so add no round. */
  meanwhile(work: (context: RequestContext) => Promise<unknown>): void {
    const aside = this.aside();
    this.later(
      work(aside).finally(() => {
        this.reads += aside.reads;
        this.bytes += aside.bytes;
      }),
    );
  }

  /** Does `work` once for all the requests that want it at the same time. Its result must be plain data. */
  share<T>(key: string, work: () => Promise<T>): Promise<T> {
    return this.isolate.singleFlight.share(key, work, (running) => this.execution.waitUntil(running));
  }
}
