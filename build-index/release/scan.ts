import { type Bundle, type BundleId, floorIndex, isIndex } from "../../worker/core/release/bundle.ts";
import type { TableNode } from "../../worker/core/release/manifest.ts";
import type { DiskSource } from "./disk-source.ts";

/** A table's records, in the order of their keys. */
export function* recordsOf<T>(source: DiskSource, table: TableNode): Iterable<[string, T]> {
  for (const id of leavesOf(source, table)) {
    const leaf = source.peek(id);
    for (const [index, key] of leaf.keys.entries()) yield [key, leaf.valueAt(index) as T];
  }
}

/** The keys that were added, removed or given another value. Reads only the leaves that differ. */
export function changedKeys(source: DiskSource, before: TableNode | undefined, after: TableNode): string[] {
  const [old, current] = [new Set(before && leavesOf(source, before)), new Set(leavesOf(source, after))];
  const unmatched = new Map(rowsOutside(source, old, current));
  const changed: string[] = [];
  for (const [key, bytes] of rowsOutside(source, current, old)) {
    const earlier = unmatched.get(key);
    if (!earlier || Buffer.compare(earlier, bytes) !== 0) changed.push(key);
    unmatched.delete(key);
  }
  return changed.concat([...unmatched.keys()]);
}

export function leavesOf(source: DiskSource, node: TableNode): BundleId[] {
  return node.height === 0 ? node.children : node.children.flatMap((id) => leavesOf(source, nodeOf(source.peek(id))));
}

/** The nodes between a table's root and its leaves. */
export function branchesOf(source: DiskSource, node: TableNode): BundleId[] {
  if (node.height === 0) return [];
  return node.children.flatMap((id) => [id, ...branchesOf(source, nodeOf(source.peek(id)))]);
}

/** The leaf that would hold a key. Undefined in an empty table. */
export function leafFor(source: DiskSource, node: TableNode, key: string): BundleId | undefined {
  const id = node.children[floorIndex(node.starts, key)];
  return id === undefined || node.height === 0 ? id : leafFor(source, nodeOf(source.peek(id)), key);
}

/** A record's JSON, as it is stored. */
export function recordBytes(source: DiskSource, table: TableNode, key: string): Buffer | undefined {
  const id = leafFor(source, table, key);
  const leaf = id === undefined ? undefined : source.peek(id);
  const index = leaf?.indexOf(key) ?? -1;
  return index === -1 ? undefined : (leaf?.bytesAt(index) as Buffer);
}

/** A bundle and all that it leads to. */
export function reachableFrom(source: DiskSource, root: BundleId): Set<BundleId> {
  const found = new Set([root]);
  for (const id of found) if (isIndex(id)) for (const ref of source.peek(id).refs) found.add(ref);
  return found;
}

function* rowsOutside(
  source: DiskSource,
  leaves: ReadonlySet<BundleId>,
  others: ReadonlySet<BundleId>,
): Iterable<[string, Uint8Array]> {
  for (const id of leaves) {
    if (others.has(id)) continue;
    const leaf = source.peek(id);
    for (const [index, key] of leaf.keys.entries()) yield [key, leaf.bytesAt(index)];
  }
}

function nodeOf(branch: Bundle): TableNode {
  return branch.get("") as TableNode;
}
