import type { List } from "../../worker/core/release/manifest.ts";
import { boundaries } from "./boundaries.ts";
import { putValue } from "./encode.ts";
import type { BundleFolder } from "./folder.ts";

const KiB = 1024;
/** Enough for a listing's first page, which then needs no further bundle. */
const LEAST_HEAD = 32;

/** Writes all but the start of a list, and gives the record that leads to the rest. */
export function writeList(folder: BundleFolder, items: readonly unknown[]): List {
  const names = items.map((item) => (typeof item === "string" ? item : JSON.stringify(item)));
  const weights = names.map(({ length }) => length);
  // Adding an item rewrites one chunk and the list of all chunks, so a longer list does better with larger ones.
  const isLong = weights.reduce((total, weight) => total + weight, 0) > 512 * KiB;
  const rest = boundaries(names, weights, isLong ? 64 * KiB : 12 * KiB).filter(([start]) => start >= LEAST_HEAD);
  return {
    length: items.length,
    head: items.slice(0, rest[0]?.[0]),
    chunks: rest.map(([start, end]) => [putValue(folder, "r", items.slice(start, end)), end - start]),
  };
}
