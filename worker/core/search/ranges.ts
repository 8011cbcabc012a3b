import { type Bundle, type BundleId, floorIndex } from "../release/bundle.ts";
import type { TableNode } from "../release/manifest.ts";
import type { ReleaseReader } from "../release/reader.ts";
import { mapAll, unlessPending } from "../rounds.ts";

const AFTER_ALL = "\uffff";

/** The leaves that may hold keys that start so. Like all here, it may throw `PENDING`. */
export function leavesStarting(reader: ReleaseReader, table: TableNode, prefix: string): BundleId[] {
  return reader.leavesBetween(table, prefix, prefix + AFTER_ALL);
}

/** Has the way to those leaves load in this round, so that they are one read away in the next. */
export function prefetchBranches(reader: ReleaseReader, table: TableNode, prefix: string): void {
  unlessPending(() => leavesStarting(reader, table, prefix), []);
}

/** Visits the rows whose keys start so, in the first `mostLeaves` of their leaves. */
export function eachStarting(
  reader: ReleaseReader,
  table: TableNode,
  prefix: string,
  visit: (key: string, leaf: Bundle, index: number) => void,
  mostLeaves?: number,
): void {
  for (const leaf of mapAll(leavesStarting(reader, table, prefix).slice(0, mostLeaves), (id) => reader.bundle(id))) {
    const last = floorIndex(leaf.keys, prefix + AFTER_ALL);
    for (let index = Math.max(0, floorIndex(leaf.keys, prefix)); index <= last; index++) {
      const key = leaf.keys[index] as string;
      if (key.startsWith(prefix)) visit(key, leaf, index);
    }
  }
}
