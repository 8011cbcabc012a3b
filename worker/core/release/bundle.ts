/**
 * A bundle's name: a letter for its kind, then the first 32 hex digits of the SHA-256 of its bytes.
 *
 * - `i`, an index: records that may refer to other bundles. Cold isolates need these first, so KV holds a copy.
 * - `r`, records that refer to nothing: page metadata, bodies and the chunks of long lists.
 * - `f`, a piece of a file: raw bytes.
 */
export type BundleId = string;
export type BundleKind = "i" | "r" | "f";

export function isBundleId(text: string): boolean {
  return /^[irf][0-9a-f]{32}$/.test(text);
}

export function bundleId(kind: BundleKind, sha256Hex: string): BundleId {
  return kind + sha256Hex.slice(0, 32);
}

export function isIndex(id: BundleId): boolean {
  return id.startsWith("i");
}

/** A file of any size, in pieces that can each be read whole. */
export interface FileRef {
  size: number;
  chunks: [id: BundleId, size: number][];
}

/** The first line of an `i` or `r` bundle. The values follow it as JSON, back to back, in the order of their keys. */
export interface BundleIndex {
  keys: string[];
  sizes: number[];
  /** Every bundle that the values refer to, so that a release can be walked without knowing its records. */
  refs: BundleId[];
}

const NEWLINE = 10;
const decoder = new TextDecoder();

/** An `i` or `r` bundle. A value is parsed when first asked for, and is the same object from then on. */
export class Bundle {
  readonly keys: readonly string[];
  readonly refs: readonly BundleId[];
  readonly #offsets: number[];
  readonly #values: unknown[];

  constructor(readonly bytes: Uint8Array) {
    let offset = bytes.indexOf(NEWLINE) + 1;
    const header = JSON.parse(decoder.decode(bytes.subarray(0, offset))) as BundleIndex;
    this.keys = header.keys;
    this.refs = header.refs;
    this.#offsets = [offset];
    for (const size of header.sizes) {
      offset += size;
      this.#offsets.push(offset);
    }
    this.#values = new Array(header.keys.length);
  }

  get(key: string): unknown {
    const index = this.indexOf(key);
    return index === -1 ? undefined : this.valueAt(index);
  }

  indexOf(key: string): number {
    const index = floorIndex(this.keys, key);
    return this.keys[index] === key ? index : -1;
  }

  valueAt(index: number): unknown {
    this.#values[index] ??= JSON.parse(decoder.decode(this.bytesAt(index)));
    return this.#values[index];
  }

  bytesAt(index: number): Uint8Array {
    return this.bytes.subarray(this.#offsets[index], this.#offsets[index + 1]);
  }
}

/** The place of the last of the sorted `keys` that is not after `key`, or -1. */
export function floorIndex<K extends string | number>(keys: readonly K[], key: K): number {
  let low = 0;
  let high = keys.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((keys[middle] as K) <= key) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
