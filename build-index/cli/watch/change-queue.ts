/** Long enough to see a save that truncates and then writes as one change. */
const SETTLE_MS = 15;

/** A file that changes during this many builds in a row is taken for a hook's output, and starts no further one. */
const ECHOES = 3;

/** Runs one build at a time, each with the paths that changed since the one before began. */
export class ChangeQueue {
  #changed = new Set<string>();
  #echoes = new Map<string, number>();
  #building = true;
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
    if (this.#building) return;
    this.#echoes.delete(path);
    this.#schedule();
  }

  #schedule(): void {
    this.#timer ??= setTimeout(() => this.#run([...this.#changed]), SETTLE_MS);
  }

  async #run(changed: string[] | undefined): Promise<void> {
    this.#timer = undefined;
    this.#building = true;
    this.#changed.clear();
    await this.build(changed);
    // What the build's last moments wrote is reported only on a later turn of the event loop.
    await new Promise((settled) => setTimeout(settled, SETTLE_MS));
    this.#building = false;
    this.#echoes = new Map(Array.from(this.#changed, (path) => [path, (this.#echoes.get(path) ?? 0) + 1]));
    if ([...this.#echoes.values()].some((times) => times < ECHOES || !this.hasHooks())) this.#schedule();
  }
}
