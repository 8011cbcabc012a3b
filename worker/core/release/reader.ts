import type { Resolution, Resource } from "../resources/resource.ts";
import { mapAll, PENDING, Rounds } from "../rounds.ts";
import { type Bundle, type BundleId, floorIndex } from "./bundle.ts";
import type { Hints, Manifest, TableName, TableNode, Tables } from "./manifest.ts";

/** Where `i` and `r` bundles come from. */
export interface BundleSource {
  /** The bundle, if it can be had without waiting. */
  peek(id: BundleId): Bundle | undefined;
  /** Rejects if the bundle is missing or damaged. */
  load(id: BundleId): Promise<Bundle>;
}

/** A hint that spans more of a table's bundles than this would load too many that the route does not read. */
const WIDEST_SPAN = 64;

/**
 * One request's view of a release. Reads are synchronous and throw `PENDING` for what is not loaded, so they belong
 * inside `rounds.run`. Every bundle read stays pinned for as long as the reader lives.
 */
export class ReleaseReader {
  readonly rounds = new Rounds();
  /** Whether `prefetchRoute` has found hints, which make guesses about the route's records needless. */
  isHinted = false;
  readonly #pinned = new Map<BundleId, Bundle>();

  constructor(
    readonly tables: Partial<Manifest["tables"]>,
    private readonly source: BundleSource,
  ) {}

  get<T extends TableName>(table: T, key: string): Tables[T] | undefined {
    const leaf = this.#leaf(table, key);
    if (leaf === "pending") throw PENDING;
    return leaf?.get(key) as Tables[T] | undefined;
  }

  /** Has a record loaded in this round, ahead of the `get` that will need it. */
  prefetch(table: TableName, key: string): void {
    this.#leaf(table, key);
  }

  /** Whether `get` would answer without waiting. If not, it will in a later round. */
  isLoaded(table: TableName, key: string): boolean {
    return this.#leaf(table, key) !== "pending";
  }

  /** Prefetches all that the route at this path read when the prebuild rendered it. */
  prefetchRoute(path: string): void {
    const hints = this.get("hints", path);
    if (!hints) return;
    this.isHinted = true;
    const { records, chunks = [] } = hints;
    for (const id of chunks) this.#bundle(id);
    for (const [table, keys] of Object.entries(records) as [TableName, NonNullable<Hints["records"][TableName]>][]) {
      if (Array.isArray(keys)) for (const key of keys) this.prefetch(table, key);
      else this.#prefetchSpan(table, keys.first, keys.last);
    }
  }

  /** A list that is not there is empty. */
  length(list: string): number {
    return this.get("lists", list)?.length ?? 0;
  }

  /** Reads only the chunks of the list that the range touches. */
  slice<Item>(list: string, start = 0, end = Number.POSITIVE_INFINITY): Item[] {
    const { head, chunks } = this.get("lists", list) ?? { head: [], chunks: [] };
    const parts = [head.slice(start, end)];
    let pending = false;
    let offset = head.length;
    for (const [id, length] of chunks) {
      if (offset < end && offset + length > start) {
        const items = this.chunk(id);
        if (items) parts.push(items.slice(Math.max(0, start - offset), end - offset));
        else pending = true;
      }
      offset += length;
    }
    if (pending) throw PENDING;
    return parts.flat() as Item[];
  }

  /** Undefined if no route requested it while the release was built. */
  resource<Q, A>(resource: Resource<Q, A>, params: Q): Resolution<A> | undefined {
    return this.get("facts", resource.key(params)) as Resolution<A> | undefined;
  }

  bundle(id: BundleId): Bundle {
    const bundle = this.#bundle(id);
    if (!bundle) throw PENDING;
    return bundle;
  }

  /** The leaves of a tree that may hold the keys from `first` to `last`. It loads only the branches above them. */
  leavesBetween({ height, starts, children }: TableNode, first: string, last: string): BundleId[] {
    const spanned = children.slice(Math.max(0, floorIndex(starts, first)), floorIndex(starts, last) + 1);
    if (height === 0) return spanned;
    return mapAll(spanned, (id) => this.leavesBetween(this.bundle(id).get("") as TableNode, first, last)).flat();
  }

  /** What a cold isolate would have to load for the reads so far. */
  get cost(): { bundles: number; bytes: number } {
    let bytes = 0;
    for (const bundle of this.#pinned.values()) bytes += bundle.bytes.length;
    return { bundles: this.#pinned.size, bytes };
  }

  /** The items in a chunk of a list, or undefined while it loads. */
  protected chunk(id: BundleId): unknown[] | undefined {
    return this.#bundle(id)?.get("") as unknown[] | undefined;
  }

  #prefetchSpan(table: TableName, first: string, last: string): void {
    const root = this.tables[table];
    const leaves = root ? this.leavesBetween(root, first, last) : [];
    if (leaves.length <= WIDEST_SPAN) for (const id of leaves) this.#bundle(id);
  }

  #leaf(table: TableName, key: string): Bundle | undefined | "pending" {
    let node: TableNode | undefined = this.tables[table];
    while (node) {
      const id = node.children[floorIndex(node.starts, key)];
      if (id === undefined) break;
      const bundle = this.#bundle(id);
      if (!bundle) return "pending";
      if (node.height === 0) return bundle;
      node = bundle.get("") as TableNode;
    }
    return undefined;
  }

  #bundle(id: BundleId): Bundle | undefined {
    let bundle = this.#pinned.get(id);
    if (bundle) return bundle;
    bundle = this.source.peek(id);
    if (bundle) this.#pinned.set(id, bundle);
    else this.rounds.want(id, async () => void this.#pinned.set(id, await this.source.load(id)));
    return bundle;
  }
}
