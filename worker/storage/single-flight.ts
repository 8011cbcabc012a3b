/** The platform cancels a request's work 30 seconds after its response, and a promise of that work never settles. */
const ABANDONED_MS = 25_000;

/** Work in progress, by key, for later requests to wait on. */
export class SingleFlight {
  readonly #calls = new Map<string, { result: Promise<unknown>; since: number }>();

  /** `keepAlive` must keep the starting request running, or the others would fail when its client leaves. */
  async share<T>(key: string, work: () => Promise<T>, keepAlive: (call: Promise<unknown>) => void): Promise<T> {
    const running = this.#calls.get(key);
    const patience = running ? running.since + ABANDONED_MS - Date.now() : 0;
    if (running && patience > 0) {
      const settled = await within(patience, running.result);
      if (settled) return settled.value as T;
    }
    const call = { result: work(), since: Date.now() };
    const settle = (): void => {
      if (this.#calls.get(key) === call) this.#calls.delete(key);
    };
    this.#calls.set(key, call);
    keepAlive(call.result.then(settle, settle));
    return call.result;
  }
}

/** The promise's value, or undefined if it takes longer than this. */
export function within<T>(milliseconds: number, promise: Promise<T>): Promise<{ value: T } | undefined> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => resolve(undefined), milliseconds);
    promise.then((value) => resolve({ value }), reject).finally(() => clearTimeout(timer));
  });
}
