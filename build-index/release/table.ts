import { type BundleId, floorIndex } from "../../worker/core/release/bundle.ts";
import type { TableName, TableNode, Tables } from "../../worker/core/release/manifest.ts";
import { boundaries } from "./boundaries.ts";
import type { DiskSource } from "./disk-source.ts";
import { putRows, putValue, type Row, row } from "./encode.ts";
import type { BundleFolder } from "./folder.ts";

const KiB = 1024;

interface Shape {
  kind: "i" | "r";
  /** The most that a leaf holds; on average it holds half. */
  leafBytes: number;
  /** The most children that the manifest lists itself. More get a level of their own, which costs readers a round. */
  rootChildren: number;
}

const DEFAULT_SHAPE: Shape = { kind: "i", leafBytes: 32 * KiB, rootChildren: 1024 };

/** A table of the release, one of a segment of its search index, or the one that Zola's index is made from. */
export type TreeName = TableName | "postings" | "words" | "elasticlunr";

const SHAPES: Partial<Record<TreeName, Shape>> = {
  templates: { ...DEFAULT_SHAPE, leafBytes: 256 * KiB },
  data: { ...DEFAULT_SHAPE, leafBytes: 128 * KiB },
  facts: { ...DEFAULT_SHAPE, leafBytes: 128 * KiB },
  terms: { ...DEFAULT_SHAPE, leafBytes: 16 * KiB },
  pages: { kind: "r", leafBytes: 48 * KiB, rootChildren: 128 },
  hints: { kind: "r", leafBytes: 48 * KiB, rootChildren: 128 },
  bodies: { kind: "r", leafBytes: 96 * KiB, rootChildren: 128 },
  searchTexts: { kind: "r", leafBytes: 64 * KiB, rootChildren: 32 },
  postings: { kind: "r", leafBytes: 24 * KiB, rootChildren: 128 },
  words: { kind: "r", leafBytes: 24 * KiB, rootChildren: 1024 },
  elasticlunr: { kind: "r", leafBytes: 256 * KiB, rootChildren: Number.POSITIVE_INFINITY },
};

const BRANCH_CHILDREN = 256;

/** A bundle of records, from `key` to `lastKey`. */
export interface Leaf {
  id: BundleId;
  key: string;
  lastKey: string;
  weight: number;
}

export interface Storage {
  folder: BundleFolder;
  source: DiskSource;
}

/** A written table, with what it takes to update it. */
export interface Table {
  root: TableNode;
  leaves: Leaf[];
}

/** Writes a table whose records refer to no bundle, or to those that `refsOf` names. */
export function writeTable<T extends TableName>(
  folder: BundleFolder,
  name: T,
  records: ReadonlyMap<string, Tables[T]>,
  refsOf?: (record: Tables[T], key: string) => readonly BundleId[] | undefined,
): TableNode {
  const rows = Array.from(records, ([key, record]) => row(key, record, refsOf?.(record, key)));
  return tableOf(
    folder,
    name,
    regroup(folder, name, rows, () => []),
  ).root;
}

/**
 * Adds, replaces and removes records that refer to no bundle. The result is what writing all of them would give, yet
 * only the leaves that change are read: `boundaries` would cut no other one, so each stands in for its rows.
 */
export function updateLeaves(
  { folder, source }: Storage,
  name: TreeName,
  leaves: readonly Leaf[],
  rows: readonly Row[],
  removed: readonly string[] = [],
): Leaf[] {
  const rowsOf = ({ id }: Leaf): Row[] => {
    const bundle = source.peek(id);
    return bundle.keys.map((key, i) => ({
      key,
      size: bundle.bytesAt(i).length,
      json: bundle.bytesAt(i),
    }));
  };
  const firstKeys = leaves.map(({ key }) => key);
  const touched = new Set(rows.map(({ key }) => Math.max(0, floorIndex(firstKeys, key))));
  // A removed key may be the one that ended the leaf before its own.
  for (const key of removed) touched.add(floorIndex(firstKeys, key)).add(floorIndex(firstKeys, key) - 1);

  const kept = leaves.flatMap<Row | Leaf>((leaf, index) => (touched.has(index) ? rowsOf(leaf) : leaf));
  const pieces = new Map([...kept, ...rows].map((piece) => [piece.key, piece]));
  for (const key of removed) pieces.delete(key);
  return regroup(folder, name, [...pieces.values()], rowsOf);
}

function regroup(folder: BundleFolder, name: TreeName, pieces: (Row | Leaf)[], rowsOf: (leaf: Leaf) => Row[]): Leaf[] {
  const { kind, leafBytes } = SHAPES[name] ?? DEFAULT_SHAPE;
  const keys = pieces.sort((a, b) => (a.key < b.key ? -1 : 1)).map(({ key }) => key);
  return boundaries(keys, pieces.map(weightOf), leafBytes).map(([start, end]): Leaf => {
    const first = pieces[start] as Row | Leaf;
    if ("id" in first && end - start === 1) return first;
    const rows = pieces.slice(start, end).flatMap((piece) => ("id" in piece ? rowsOf(piece) : piece));
    const weight = rows.reduce((total, item) => total + weightOf(item), 0);
    return { id: putRows(folder, kind, rows), key: first.key, lastKey: (rows.at(-1) as Row).key, weight };
  });
}

/** Writes the levels above the leaves. */
export function tableOf(folder: BundleFolder, name: TreeName, leaves: Leaf[]): Table {
  const { rootChildren } = SHAPES[name] ?? DEFAULT_SHAPE;
  let root: TableNode = {
    height: 0,
    starts: leaves.map(({ key }, index) => separator(leaves[index - 1]?.lastKey, key)),
    children: leaves.map(({ id }) => id),
  };
  while (root.children.length > rootChildren) root = raise(folder, root);
  return { root, leaves };
}

function weightOf(piece: Row | Leaf): number {
  return "id" in piece ? piece.weight : piece.key.length + piece.size;
}

function raise(folder: BundleFolder, { height, starts, children }: TableNode): TableNode {
  const ranges = boundaries(starts, new Array(starts.length).fill(1), BRANCH_CHILDREN);
  const branches = ranges.map((range) => ({
    height,
    starts: starts.slice(...range),
    children: children.slice(...range),
  }));
  return {
    height: height + 1,
    starts: branches.map((branch) => branch.starts[0] as string),
    children: branches.map((branch) => putValue(folder, "i", branch, branch.children)),
  };
}

/** The shortest start of `key` that sorts after `before`. */
function separator(before: string | undefined, key: string): string {
  if (before === undefined) return "";
  let shared = 0;
  while (shared < before.length && before[shared] === key[shared]) shared++;
  return key.slice(0, shared + 1);
}
