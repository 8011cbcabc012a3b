/**
 * A request that the platform kills runs no `finally`, and its promises never settle. So work is waited for only this
 * long after it began, and then one of the waiting requests does it again.
 */
const PATIENCE_MS = 2000;

/** Work in progress, by key, for later requests to wait on. */
export class SingleFlight {
  readonly #calls = new Map<string, { result: Promise<unknown>; since: number }>();

  /** `keepAlive` must keep the starting request running, or the others would fail when its client leaves. */
  async share<T>(
    key: string,
    work: () => Promise<T>,
    keepAlive: (call: Promise<unknown>) => void,
    patience = PATIENCE_MS,
  ): Promise<T> {
    for (let running = this.#calls.get(key); running; running = this.#calls.get(key)) {
      const left = running.since + patience - Date.now();
      const settled = left > 0 ? await within(left, running.result) : undefined;
      if (settled) return settled.value as T;
      if (this.#calls.get(key) === running) break;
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
