import { AsyncLocalStorage } from "node:async_hooks";
import { setImmediate as tick } from "node:timers/promises";

export interface Call {
  store: "R2" | "KV" | "assets" | "cache";
  method: "get" | "head" | "put" | "delete" | "list";
  key: string;
}

/** `refuse` fails the call. `lose` carries it out, and fails all the same. A promise holds the call up. */
export type Fault = (call: Call) => "refuse" | "lose" | Promise<void> | undefined | false;

/** What the free plan allows one request, its background work included. Fetches of assets may be subrequests. */
const BUDGET = { storage: 1000, subrequests: 50 };

/** The gate that every call to a fake store passes. It counts, injects faults, and lets other requests in between. */
export class Calls {
  fault: Fault = () => undefined;
  readonly log: Call[] = [];
  /** The calls that went over a request's budget. They failed. */
  readonly overBudget: Call[] = [];
  readonly #request = new AsyncLocalStorage<{ centre: string; storage: number; subrequests: number }>();
  #seed = 1;

  /** The data centre of the running request. */
  get centre(): string {
    return this.#request.getStore()?.centre ?? "";
  }

  asRequest<T>(centre: string, work: () => T): T {
    return this.#request.run({ centre, storage: 0, subrequests: 0 }, work);
  }

  async make<T>(call: Call, operation: () => T): Promise<T> {
    this.log.push(call);
    const spent = this.#request.getStore();
    const kind = call.store === "cache" || call.store === "assets" ? "subrequests" : "storage";
    if (spent && ++spent[kind] > BUDGET[kind]) {
      this.overBudget.push(call);
      throw new Error("Too many subrequests");
    }
    await this.#latency();
    const fault = await this.fault(call);
    if (fault === "refuse") throw new Error("Injected secret fault");
    const result = operation();
    await this.#latency();
    if (fault === "lose") throw new Error("Injected secret fault");
    return result;
  }

  async #latency(): Promise<void> {
    this.#seed = (this.#seed * 48_271) % 2_147_483_647;
    for (let ticks = this.#seed % 3; ticks > 0; ticks--) await tick();
  }
}
