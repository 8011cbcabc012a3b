import { statSync } from "node:fs";

/** Long enough to see a save that truncates and then writes as one change. */
const SETTLE_MS = 15;

/** A file that changes during this many builds in a row is taken for a hook's output, and starts no further one. */
const ECHOES = 3;

/** Runs one build at a time, each with the paths that changed since the one before began. */
export class ChangeQueue {
  readonly #changed = new Set<string>();
  /** For each path, the last build during which it changed, and for how many in a row it has. */
  readonly #echoes = new Map<string, { build: number; times: number }>();
  #builds = 0;
  #building = true;
  #endedAt = 0;
  #isDue = false;
  #timer: NodeJS.Timeout | undefined;

  /** `build` must not reject. It is called with no paths the first time. */
  constructor(
    private readonly build: (changed?: string[]) => Promise<void>,
    private readonly hasHooks: () => boolean,
  ) {}

  start(): Promise<void> {
    return this.#run(undefined);
  }

  add(path: string): void {
    this.#changed.add(path);
    if (this.hasHooks() && this.#countEcho(path) >= ECHOES) return;
    this.#isDue = true;
    if (!this.#building) this.#schedule();
  }

  /** A watcher may report late what a build wrote, so the file's own time decides when it changed. */
  #countEcho(path: string): number {
    if (!this.#building && changedAt(path) > this.#endedAt) {
      this.#echoes.delete(path);
      return 0;
    }
    const last = this.#echoes.get(path);
    if (last?.build === this.#builds) return last.times;
    const times = last?.build === this.#builds - 1 ? last.times + 1 : 1;
    this.#echoes.set(path, { build: this.#builds, times });
    return times;
  }

  #schedule(): void {
    this.#timer ??= setTimeout(() => this.#run([...this.#changed]), SETTLE_MS);
  }

  async #run(changed: string[] | undefined): Promise<void> {
    this.#timer = undefined;
    this.#building = true;
    this.#isDue = false;
    this.#builds++;
    this.#changed.clear();
    await this.build(changed);
    this.#endedAt = Date.now();
    // A file that the build's last moments removed has no time to go by.
    await new Promise((settled) => setTimeout(settled, SETTLE_MS));
    this.#building = false;
    if (this.#isDue) this.#schedule();
  }
}

/** A file that is gone, or cannot be looked at, has just changed. */
function changedAt(path: string): number {
  try {
    return statSync(path).ctimeMs;
  } catch {
    return Number.POSITIVE_INFINITY;
  }
}
