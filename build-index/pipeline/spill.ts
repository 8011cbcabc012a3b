import { closeSync, openSync, readSync, rmSync, writeSync } from "node:fs";

/** Texts parked in a temporary file, so that a large site's bodies are never all in memory. */
export class Spill {
  readonly #descriptor: number;
  readonly #places = new Map<string, [offset: number, size: number]>();
  #length = 0;

  constructor(private readonly path: string) {
    this.#descriptor = openSync(path, "w+");
  }

  /** Gives the text's size in bytes. */
  put(key: string, text: string): number {
    const size = writeSync(this.#descriptor, text, this.#length);
    this.#places.set(key, [this.#length, size]);
    this.#length += size;
    return size;
  }

  has(key: string): boolean {
    return this.#places.has(key);
  }

  get(key: string): Buffer | undefined {
    const place = this.#places.get(key);
    if (!place) return undefined;
    const bytes = Buffer.allocUnsafe(place[1]);
    readSync(this.#descriptor, bytes, 0, bytes.length, place[0]);
    return bytes;
  }

  close(): void {
    closeSync(this.#descriptor);
    rmSync(this.path);
  }
}
