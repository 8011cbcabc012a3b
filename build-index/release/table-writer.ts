import type { Row } from "./encode.ts";
import { type Leaf, type Storage, type Table, type TreeName, tableOf, updateLeaves } from "./table.ts";

const HELD_BYTES = 1024 * 1024;

/** Updates a table as its records arrive, so that they are never all in memory. They best come in order of key. */
export class TableWriter {
  #rows: Row[] = [];
  #held = 0;

  constructor(
    private readonly storage: Storage,
    private readonly name: TreeName,
    private leaves: Leaf[] = [],
  ) {}

  put(key: string, json: string): void {
    const size = Buffer.byteLength(json);
    this.#rows.push({ key, json, size });
    this.#held += size;
    if (this.#held > HELD_BYTES) this.#flush();
  }

  finish(removed: readonly string[] = []): Table {
    this.#flush(removed);
    return tableOf(this.storage.folder, this.name, this.leaves);
  }

  #flush(removed: readonly string[] = []): void {
    this.leaves = updateLeaves(this.storage, this.name, this.leaves, this.#rows.splice(0), removed);
    this.#held = 0;
  }
}
