import type { BundleId } from "../../worker/release/bundle.ts";
import type { TableName, TableNode, Tables } from "../../worker/release/manifest.ts";
import { boundaries } from "./boundaries.ts";
import { encodeBundle, putValue, type Row, row } from "./encode.ts";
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

const SHAPES: Partial<Record<TableName, Shape>> = {
  templates: { ...DEFAULT_SHAPE, leafBytes: 256 * KiB },
  data: { ...DEFAULT_SHAPE, leafBytes: 128 * KiB },
  facts: { ...DEFAULT_SHAPE, leafBytes: 128 * KiB },
  terms: { ...DEFAULT_SHAPE, leafBytes: 16 * KiB },
  pages: { kind: "r", leafBytes: 48 * KiB, rootChildren: 128 },
  bodies: { kind: "r", leafBytes: 96 * KiB, rootChildren: 128 },
};

const BRANCH_CHILDREN = 256;

/** Writes a table of records that refer to no bundle, or to those that `refsOf` names. */
export function writeTable<T extends TableName>(
  folder: BundleFolder,
  table: T,
  records: ReadonlyMap<string, Tables[T]>,
  refsOf?: (record: Tables[T], key: string) => readonly BundleId[] | undefined,
): TableNode {
  const rows = [...records.keys()].sort().map((key) => {
    const record = records.get(key) as Tables[T];
    return row(key, record, refsOf?.(record, key));
  });
  return writeTree(folder, table, rows, (leaf) => writeLeaf(folder, table, leaf));
}

export function writeLeaf(folder: BundleFolder, table: TableName, rows: readonly Row[]): BundleId {
  return folder.put((SHAPES[table] ?? DEFAULT_SHAPE).kind, encodeBundle(rows));
}

/** Groups items that are sorted by key into leaves, which `leafOf` writes, and builds the tree above them. */
export function writeTree<Item extends { key: string; size: number }>(
  folder: BundleFolder,
  table: TableName,
  items: readonly Item[],
  leafOf: (items: Item[]) => BundleId,
): TableNode {
  const { leafBytes, rootChildren } = SHAPES[table] ?? DEFAULT_SHAPE;
  const keys = items.map(({ key }) => key);
  const leaves = boundaries(
    keys,
    items.map(({ key, size }) => key.length + size),
    leafBytes,
  );
  let node: TableNode = {
    height: 0,
    starts: leaves.map(([start]) => separator(keys[start - 1], keys[start] as string)),
    children: leaves.map(([start, end]) => leafOf(items.slice(start, end))),
  };
  while (node.children.length > rootChildren) node = raise(folder, node);
  return node;
}

function raise(folder: BundleFolder, { height, starts, children }: TableNode): TableNode {
  const branches = boundaries(
    starts,
    starts.map(() => 1),
    BRANCH_CHILDREN,
  ).map(
    ([start, end]): TableNode => ({ height, starts: starts.slice(start, end), children: children.slice(start, end) }),
  );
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
