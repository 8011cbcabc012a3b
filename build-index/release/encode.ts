import type { BundleHeader, BundleId } from "../../worker/release/bundle.ts";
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

/** The bytes of a bundle of rows that are sorted by key. */
export function encodeBundle(rows: readonly Row[]): Buffer {
  const header: BundleHeader = {
    keys: rows.map(({ key }) => key),
    sizes: rows.map(({ size }) => size),
    refs: [...new Set(rows.flatMap(({ refs }) => refs ?? []))],
  };
  const line = `${JSON.stringify(header)}\n`;
  let offset = Buffer.byteLength(line);
  const bytes = Buffer.allocUnsafe(header.sizes.reduce((total, size) => total + size, offset));
  bytes.write(line);
  for (const { json, size } of rows) {
    if (typeof json === "string") bytes.write(json, offset);
    else bytes.set(json, offset);
    offset += size;
  }
  return bytes;
}

/** Writes a bundle that holds one value, under the empty key. */
export function putValue(folder: BundleFolder, kind: "i" | "r", value: unknown, refs?: readonly BundleId[]): BundleId {
  return folder.put(kind, encodeBundle([row("", value, refs)]));
}
