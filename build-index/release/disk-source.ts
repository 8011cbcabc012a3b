import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Bundle, type BundleId } from "../../worker/core/release/bundle.ts";
import type { BundleSource } from "../../worker/core/release/reader.ts";

const MiB = 1024 * 1024;

/**
 * Reads a folder of bundles without ever making a pass wait. Most are used in one burst, and are let go before the
 * garbage collector has moved them. One that has to be read a second time is kept for longer.
 */
export class DiskSource implements BundleSource {
  readonly #recent = new FifoCache(MiB);
  readonly #frequent = new FifoCache(96 * MiB);
  readonly #read = new Set<BundleId>();

  constructor(private readonly folder: string) {}

  peek(id: BundleId): Bundle {
    const known = this.#frequent.bundles.get(id) ?? this.#recent.bundles.get(id);
    if (known) return known;
    const bundle = new Bundle(readFileSync(join(this.folder, id)));
    (this.#read.has(id) ? this.#frequent : this.#recent).put(id, bundle);
    this.#read.add(id);
    return bundle;
  }

  async load(id: BundleId): Promise<Bundle> {
    return this.peek(id);
  }
}

/** First in, first out. The newest bundle stays whatever its size. */
class FifoCache {
  readonly bundles = new Map<BundleId, Bundle>();

  constructor(private room: number) {}

  put(id: BundleId, bundle: Bundle): void {
    this.room -= bundle.bytes.length;
    for (const [oldest, { bytes }] of this.bundles) {
      if (this.room >= 0) break;
      this.bundles.delete(oldest);
      this.room += bytes.length;
    }
    this.bundles.set(id, bundle);
  }
}
