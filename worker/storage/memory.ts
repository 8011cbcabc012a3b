const MiB = 1024 * 1024;

/** An isolate has 128 MB for everything. Photon takes most of that once it starts, and never gives it back. */
export const BUDGETS = { pages: 20 * MiB, search: 16 * MiB };
const SHARE_BESIDE_PHOTON = 0.4;
const SLOT_BYTES = 256;

/**
 * An isolate's cache: bundles, responses and live data compete for the same bytes. Eviction gives what was
 * used since the last sweep a second chance, so a hit only sets a flag, and a crawl does not push out the templates.
 */
export class Memory {
  readonly #slots = new Map<string, { value: unknown; bytes: number; used: boolean }>();
  #budget: number;
  #bytes = 0;

  constructor(private readonly fullBudget = BUDGETS.pages) {
    this.#budget = fullBudget;
  }

  /** The form of a key (a URL, a bundle's id, "data/…") decides the type of its value. */
  get<T>(key: string): T | undefined {
    const slot = this.#slots.get(key);
    if (!slot) return undefined;
    slot.used = true;
    return slot.value as T;
  }

  set(key: string, value: unknown, valueBytes: number): void {
    const bytes = valueBytes + 2 * key.length + SLOT_BYTES;
    this.#delete(key);
    if (bytes > this.#budget / 2) return;
    if (this.#bytes + bytes > this.#budget) this.#evictTo(0.9 * this.#budget - bytes);
    this.#slots.set(key, { value, bytes, used: false });
    this.#bytes += bytes;
  }

  makeRoomForPhoton(): void {
    this.#budget = SHARE_BESIDE_PHOTON * this.fullBudget;
    this.#evictTo(this.#budget);
  }

  #evictTo(bytes: number): void {
    for (const [key, slot] of this.#slots) {
      if (this.#bytes <= bytes) return;
      if (slot.used) {
        slot.used = false;
        this.#slots.delete(key);
        this.#slots.set(key, slot);
      } else this.#delete(key);
    }
  }

  #delete(key: string): void {
    this.#bytes -= this.#slots.get(key)?.bytes ?? 0;
    this.#slots.delete(key);
  }
}
