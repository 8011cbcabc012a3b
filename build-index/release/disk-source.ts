import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Bundle, type BundleId } from "../../worker/release/bundle.ts";
import type { BundleSource } from "../../worker/release/reader.ts";

const GENERATION_BYTES = 48 * 1024 * 1024;

/** Reads a folder of bundles without ever making a pass wait, and keeps the recently used ones in memory. */
export class DiskSource implements BundleSource {
  #young = new Map<BundleId, Bundle>();
  #old = new Map<BundleId, Bundle>();
  #youngBytes = 0;

  constructor(private readonly folder: string) {}

  peek(id: BundleId): Bundle {
    let bundle = this.#young.get(id);
    if (bundle) return bundle;
    bundle = this.#old.get(id) ?? new Bundle(readFileSync(join(this.folder, id)));
    this.#youngBytes += bundle.bytes.length;
    if (this.#youngBytes > GENERATION_BYTES) {
      this.#old = this.#young;
      this.#young = new Map();
      this.#youngBytes = bundle.bytes.length;
    }
    this.#young.set(id, bundle);
    return bundle;
  }

  async load(id: BundleId): Promise<Bundle> {
    return this.peek(id);
  }
}
