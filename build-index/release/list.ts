import type { List } from "../../worker/release/manifest.ts";
import { boundaries } from "./boundaries.ts";
import { putValue } from "./encode.ts";
import type { BundleFolder } from "./folder.ts";

/** A chunk holds up to about 500 ids, or 128 KiB of larger items. */
const CHUNK_WEIGHT = 128 * 1024;
const ITEM_WEIGHT = 192;

/** Writes all but the first chunk of a list, and gives the record that leads to them. */
export function writeList(folder: BundleFolder, items: readonly unknown[]): List {
  const names = items.map((item) => (typeof item === "string" ? item : JSON.stringify(item)));
  const weights = names.map((name) => ITEM_WEIGHT + name.length);
  const [head = [], ...rest] = boundaries(names, weights, CHUNK_WEIGHT).map((range) => items.slice(...range));
  return { length: items.length, head, chunks: rest.map((chunk) => [putValue(folder, "r", chunk), chunk.length]) };
}
