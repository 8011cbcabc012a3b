import { hash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { threadId } from "node:worker_threads";
import { type BundleId, type BundleKind, bundleId } from "../../worker/core/release/bundle.ts";

/** Bundles on disk, each in a file named by its id. */
export class BundleFolder {
  readonly #names: Set<string>;

  constructor(readonly path: string) {
    mkdirSync(path, { recursive: true });
    this.#names = new Set(readdirSync(path));
  }

  has(id: BundleId): boolean {
    return this.#names.has(id);
  }

  read(id: BundleId): Buffer {
    return readFileSync(join(this.path, id));
  }

  put(kind: BundleKind, bytes: Uint8Array): BundleId {
    const id = bundleId(kind, hash("sha256", bytes));
    if (!this.has(id)) {
      // A killed build must not leave half a bundle under a whole one's name.
      const partial = join(this.path, `partial-${threadId}`);
      writeFileSync(partial, bytes);
      renameSync(partial, join(this.path, id));
      this.#names.add(id);
    }
    return id;
  }

  /** Learns of bundles that another thread has put here. */
  adopt(ids: readonly BundleId[]): void {
    for (const id of ids) this.#names.add(id);
  }

  keepOnly(ids: ReadonlySet<BundleId>): void {
    for (const name of this.#names) {
      if (ids.has(name)) continue;
      rmSync(join(this.path, name), { force: true });
      this.#names.delete(name);
    }
  }
}
