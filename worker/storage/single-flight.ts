/** The platform cancels a request's work 30 seconds after its response, and a promise of that work never settles. */
const ABANDONED_MS = 25_000;

/** Work in progress, by key, for later requests to wait on. */
export class Flights {
  readonly #flights = new Map<string, { result: Promise<unknown>; since: number }>();

  /** `keepAlive` must keep the starting request running, or the others would fail when its client leaves. */
  async share<T>(key: string, work: () => Promise<T>, keepAlive: (flight: Promise<unknown>) => void): Promise<T> {
    const running = this.#flights.get(key);
    const patience = running ? running.since + ABANDONED_MS - Date.now() : 0;
    if (running && patience > 0) {
      const landed = await within(patience, running.result);
      if (landed) return landed.value as T;
    }
    const flight = { result: work(), since: Date.now() };
    const land = (): void => {
      if (this.#flights.get(key) === flight) this.#flights.delete(key);
    };
    this.#flights.set(key, flight);
    keepAlive(flight.result.then(land, land));
    return flight.result;
  }
}

/** The promise's value, or undefined if it takes longer than this. */
export function within<T>(milliseconds: number, promise: Promise<T>): Promise<{ value: T } | undefined> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => resolve(undefined), milliseconds);
    promise.then((value) => resolve({ value }), reject).finally(() => clearTimeout(timer));
  });
}
