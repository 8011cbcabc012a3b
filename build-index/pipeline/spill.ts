import { closeSync, openSync, readSync, rmSync, writeSync } from "node:fs";
import type { Row } from "../release/encode.ts";

/** Records parked in a temporary file, so that a large site's bodies are never all in memory. */
export class Spill {
  readonly #descriptor: number;
  #length = 0;
  #buffer = Buffer.alloc(0);

  constructor(private readonly path: string) {
    this.#descriptor = openSync(path, "w+");
  }

  /** The bytes that the row gives are good until those of another are asked for. */
  row(key: string, json: string): Row {
    const offset = this.#length;
    const size = writeSync(this.#descriptor, json, offset);
    if (size < Buffer.byteLength(json)) throw new Error(`There is no space left to write ${this.path}`);
    this.#length += size;
    return { key, size, json: this.#read.bind(this, offset, size) };
  }

  close(): void {
    closeSync(this.#descriptor);
    rmSync(this.path);
  }

  #read(offset: number, size: number): Uint8Array {
    if (this.#buffer.length < size) this.#buffer = Buffer.allocUnsafe(2 * size);
    return this.#buffer.subarray(0, readSync(this.#descriptor, this.#buffer, 0, size, offset));
  }
}
