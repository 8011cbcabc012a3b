const POLL_MS = 10;
/** A holder renews its lease this often. One that has not for `LEASE_MS` is dead. */
const RENEW_MS = 250;
const LEASE_MS = 2000;
/** Far longer than any job takes. */
const LONGEST_HOLD_MS = 30_000;

interface Lease<Claim> {
  claim: Claim;
  ends: number;
}

/**
 * Lets the requests of one isolate do some work only while its claim goes with those of the work under way.
 *
 * They share no promise. The platform may end a request at any point without running its `finally` blocks, and all
 * that awaited it would hang. So each waits on timers of its own, and a lease runs out once its holder's timers stop.
 */
export class Lock<Claim> {
  readonly #leases = new Set<Lease<Claim>>();

  constructor(private readonly admits: (claim: Claim, held: Claim[]) => boolean) {}

  async run<T>(claim: Claim, work: () => Promise<T>): Promise<T> {
    while (!this.#mayStart(claim)) await this.#wait();
    const since = Date.now();
    const lease = { claim, ends: since + LEASE_MS };
    this.#leases.add(lease);
    const renewal = setInterval(() => {
      if (Date.now() < since + LONGEST_HOLD_MS) lease.ends = Date.now() + LEASE_MS;
      else clearInterval(renewal);
    }, RENEW_MS);
    try {
      return await work();
    } finally {
      clearInterval(renewal);
      this.#leases.delete(lease);
    }
  }

  #mayStart(claim: Claim): boolean {
    const held = Array.from(this.#leases, (lease) => lease.claim);
    return held.length === 0 || this.admits(claim, held);
  }

  /** A holder that has kept the thread busy could not renew, so it gets the time to. */
  async #wait(): Promise<void> {
    const hasRunOut = ({ ends }: Lease<Claim>): boolean => Date.now() >= ends;
    const suspects = [...this.#leases].filter(hasRunOut);
    await pause(suspects.length > 0 ? 2 * RENEW_MS : POLL_MS);
    for (const lease of suspects.filter(hasRunOut)) this.#leases.delete(lease);
  }
}

/** One piece of work at a time. */
export class Mutex {
  readonly #lock = new Lock<null>(() => false);

  runExclusive<T>(work: () => Promise<T>): Promise<T> {
    return this.#lock.run(null, work);
  }
}

export function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
