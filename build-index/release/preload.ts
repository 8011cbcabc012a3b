import type { BundleId } from "../../worker/core/release/bundle.ts";
import { type Manifest, manifestOf, type TableName } from "../../worker/core/release/manifest.ts";
import { ReleaseReader } from "../../worker/core/release/reader.ts";
import { NOT_FOUND } from "../../worker/core/site/records.ts";
import type { DiskSource } from "./disk-source.ts";
import { branchesOf, leafFor, leavesOf } from "./scan.ts";

const KiB = 1024;

/** In bytes: for what every page reads, for what saves some pages a round, and for scheduled snapshots. */
const ROOM = { shared: 1024 * KiB, optional: 160 * KiB, scheduled: 256 * KiB };
const SHARED: readonly TableName[] = ["settings", "rules", "templates"];
/** Most useful first. Each is preloaded whole or not at all. */
const OPTIONAL: readonly TableName[] = [
  "stored",
  "routes",
  "hints",
  "sections",
  "terms",
  "data",
  "facts",
  "links",
  "lists",
];
/** No table with more leaves than this would fit, so they are not even measured. */
const MOST_LEAVES = 32;
/** Files that a page cannot be shown without. */
const BLOCKS_RENDERING = /\.(css|m?js)$/;

/**
 * Chooses the bundles that a new isolate gets along with the manifest. With every table's branches among them, any
 * record is one read away. `files` are the paths of the site's files.
 */
export function preloadOf(
  source: DiskSource,
  { tables, schedule }: Pick<Manifest, "tables" | "schedule">,
  files: readonly string[],
): BundleId[] {
  const blocking = files.filter((path) => BLOCKS_RENDERING.test(path)).sort();
  const chosen = new Selection(source, snapshotPreload(source, tables, blocking), ROOM.scheduled);
  for (const { manifest } of schedule) {
    const later = manifestOf(source.peek(manifest)).tables;
    if (!chosen.offer([manifest, ...snapshotPreload(source, later, blocking)])) break;
  }
  return [...chosen.ids];
}

function snapshotPreload(source: DiskSource, tables: Manifest["tables"], blocking: readonly string[]): Set<BundleId> {
  const offerWhole = (selection: Selection, table: TableName): void => {
    const leaves = leavesOf(source, tables[table]);
    if (leaves.length <= MOST_LEAVES) selection.offer(leaves);
  };
  const branches = Object.values(tables).flatMap((root) => branchesOf(source, root));
  const shared = new Selection(source, branches, ROOM.shared);
  for (const table of SHARED) offerWhole(shared, table);
  const { segments = [] } = new ReleaseReader(tables, source).get("search", "") ?? {};
  shared.offer([...leavesOf(source, tables.search), ...segments.map(({ id }) => id)]);

  const optional = new Selection(source, shared.ids, ROOM.optional);
  const offerLeaf = (table: TableName, key: string): void => {
    const leaf = leafFor(source, tables[table], key);
    if (leaf) optional.offer([leaf]);
  };
  for (const path of [NOT_FOUND, ...blocking]) offerLeaf("routes", path);
  offerLeaf("hints", NOT_FOUND);
  // Between them, these two read what the layout of every page does.
  for (const path of [NOT_FOUND, "/"]) {
    const { records = {} } = new ReleaseReader(tables, source).get("hints", path) ?? {};
    for (const table of OPTIONAL) {
      const keys = records[table];
      if (Array.isArray(keys)) for (const key of keys) offerLeaf(table, key);
    }
  }
  for (const table of OPTIONAL) offerWhole(optional, table);
  return optional.ids;
}

/** A set of bundles with room for so many more bytes. */
class Selection {
  readonly ids: Set<BundleId>;

  constructor(
    private readonly source: DiskSource,
    ids: Iterable<BundleId>,
    private room: number,
  ) {
    this.ids = new Set(ids);
  }

  /** Takes all of them if they fit, and otherwise none. */
  offer(ids: readonly BundleId[]): boolean {
    const added = ids.filter((id) => !this.ids.has(id));
    const size = added.reduce((total, id) => total + this.source.peek(id).bytes.length, 0);
    if (size > this.room) return false;
    this.room -= size;
    for (const id of added) this.ids.add(id);
    return true;
  }
}
