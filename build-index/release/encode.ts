import type { BundleId, BundleIndex } from "../../worker/core/release/bundle.ts";
import type { BundleFolder } from "./folder.ts";

/** One record, ready to be written. */
export interface Row {
  key: string;
  json: string | Uint8Array;
  /** The length of `json` in bytes. */
  size: number;
  refs?: readonly BundleId[];
}

export function row(key: string, value: unknown, refs?: readonly BundleId[]): Row {
  const json = JSON.stringify(value);
  return { key, json, size: Buffer.byteLength(json), refs };
}

/** Used again for every bundle: memory that is new to the process costs more than filling it does. */
let scratch = Buffer.alloc(0);

/** Writes a bundle of rows that are sorted by key. */
export function putRows(folder: BundleFolder, kind: "i" | "r", rows: readonly Row[]): BundleId {
  const header: BundleIndex = {
    keys: rows.map(({ key }) => key),
    sizes: rows.map(({ size }) => size),
    refs: [...new Set(rows.flatMap(({ refs }) => refs ?? []))],
  };
  const line = `${JSON.stringify(header)}\n`;
  const length = header.sizes.reduce((total, size) => total + size, Buffer.byteLength(line));
  if (scratch.length < length) scratch = Buffer.allocUnsafe(2 * length);
  let offset = scratch.write(line);
  for (const { json, size } of rows) {
    if (typeof json === "string") scratch.write(json, offset);
    else scratch.set(json, offset);
    offset += size;
  }
  return folder.put(kind, scratch.subarray(0, length));
}

/** Writes a bundle that holds one value, under the empty key. */
export function putValue(folder: BundleFolder, kind: "i" | "r", value: unknown, refs?: readonly BundleId[]): BundleId {
  return putRows(folder, kind, [row("", value, refs)]);
}
