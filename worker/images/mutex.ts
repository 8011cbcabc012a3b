const POLL_MS = 10;

/** Far longer than any job takes. */
const LEASE_MS = 30_000;

/**
 * Lets the requests of one isolate do some work one at a time.
 *
 * They share no promise. The platform may end a request at any point without running its `finally` blocks, and all
 * that awaited it would hang. So each waits on timers of its own, and a turn that is never given back runs out.
 */
export class Mutex {
  #lease: { ends: number } | undefined;

  async runExclusive<T>(work: () => Promise<T>): Promise<T> {
    while (this.#lease && Date.now() < this.#lease.ends) await pause(POLL_MS);
    const lease = { ends: Date.now() + LEASE_MS };
    this.#lease = lease;
    try {
      return await work();
    } finally {
      if (this.#lease === lease) this.#lease = undefined;
    }
  }
}

export function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
