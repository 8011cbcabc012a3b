import { LIMITS } from "./limits.ts";
import { SiteError } from "./problem.ts";

/**
 * Thrown by a read whose data is not in memory yet. Engines stay synchronous this way: they skip the statement,
 * go on to find what else is lacking, and the pass runs again once all of it has arrived.
 */
export const PENDING: Error = new Error("The data is still loading");

/** Runs a synchronous pass again and again, loading what it lacked in between, until it lacks nothing. */
export class Rounds {
  #loads = new Map<string, () => Promise<void>>();

  /** True once the current pass has lacked something. Its output and its errors then mean nothing. */
  get incomplete(): boolean {
    return this.#loads.size > 0;
  }

  /** Notes a load for the end of this pass. Loads with the same key run once. */
  want(key: string, load: () => Promise<void>): void {
    this.#loads.set(key, load);
  }

  async run<T>(pass: () => T): Promise<T> {
    for (let round = 0; round < LIMITS.rounds; round++) {
      try {
        const result = pass();
        if (!this.incomplete) return result;
      } catch (error) {
        if (!this.incomplete) throw error;
      }
      const loads = [...this.#loads.values()];
      this.#loads.clear();
      await Promise.all(loads.map((load) => load()));
    }
    throw new SiteError({
      cause: `Rendering still asks for new data after ${LIMITS.rounds} rounds of loading`,
      remedy: "Look for a path or URL that a helper makes different each time",
    });
  }
}

/** `map` that visits every item even when some are pending, so that one round loads them all. */
export function mapAll<T, U>(items: readonly T[], read: (item: T, index: number) => U): U[] {
  const results: U[] = [];
  for (let index = 0; index < items.length; index++) {
    try {
      results.push(read(items[index] as T, index));
    } catch (error) {
      if (error !== PENDING) throw error;
    }
  }
  if (results.length < items.length) throw PENDING;
  return results;
}

/** What `read` gives, or a stand-in while its data is loading, so that the same round finds what else is lacking. */
export function unlessPending<T>(read: () => T, standIn: T): T {
  try {
    return read();
  } catch (error) {
    if (error === PENDING) return standIn;
    throw error;
  }
}
