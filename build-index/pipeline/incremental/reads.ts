import type { BundleId } from "../../../worker/core/release/bundle.ts";
import type { Hints, Manifest, TableName, Tables } from "../../../worker/core/release/manifest.ts";
import { type BundleSource, ReleaseReader } from "../../../worker/core/release/reader.ts";
import type { Resolution, Resource, ResourceRequest } from "../../../worker/core/resources/resource.ts";
import { PENDING } from "../../../worker/core/rounds.ts";
import { shortHash } from "../../release/boundaries.ts";

/** What a document or route read, failed look-ups too. It is done again when any of that changes. */
export interface Reads {
  /** Each record's `recordHash`, as two characters. A collision costs some needless work and nothing else. */
  records: string;
  /** JSON of the keys of the resources that it asked for or declared. */
  resources: string;
}

/** How much of the two large tables a render read. */
export interface Weight {
  pages: number;
  bodies: number;
  bodyLength: number;
}

function noWeight(): Weight {
  return { pages: 0, bodies: 0, bodyLength: 0 };
}

export function recordHash(table: TableName, key: string): number {
  return shortHash(key) ^ shortHash(table);
}

export function readsAnyOf(records: Reads["records"], hashes: ReadonlySet<number>): boolean {
  for (let at = 0; at < records.length; at += 2) {
    if (hashes.has((records.charCodeAt(at) << 15) | records.charCodeAt(at + 1))) return true;
  }
  return false;
}

/** Tables that every route reads and that are preloaded whole, so that hints need not name their records. */
const UNHINTED: ReadonlySet<TableName> = new Set(["settings", "templates"]);
const MOST_HINTED_KEYS = 100;

/** The keys that every route is given hints for. */
export type CommonKeys = Partial<Record<TableName, string[]>>;

/** Gets resources from the prebuild's main thread. */
export interface ResourceClient {
  known(key: string): Resolution | undefined;
  resolve(request: ResourceRequest): Promise<Resolution>;
}

/** A reader that notes what is read, and whose resources are resolved as they are requested. */
export class TrackingReader extends ReleaseReader {
  weight = noWeight();
  readonly #records = new Map<TableName, Map<string, unknown>>();
  readonly #resources = new Set<string>();
  readonly #chunks = new Set<BundleId>();

  constructor(
    tables: Partial<Manifest["tables"]>,
    source: BundleSource,
    private readonly client: ResourceClient,
  ) {
    super(tables, source);
  }

  override get<T extends TableName>(table: T, key: string): Tables[T] | undefined {
    let seen = this.#records.get(table);
    if (!seen) {
      seen = new Map();
      this.#records.set(table, seen);
    }
    if (seen.has(key)) return seen.get(key) as Tables[T] | undefined;
    const record = super.get(table, key);
    seen.set(key, record);
    if (table === "pages") this.weight.pages++;
    if (table === "bodies") {
      this.weight.bodies++;
      this.weight.bodyLength += (record as { html?: string } | undefined)?.html?.length ?? 0;
    }
    return record;
  }

  protected override chunk(id: BundleId): unknown[] | undefined {
    this.#chunks.add(id);
    return super.chunk(id);
  }

  /** Bundles are at hand here, so there is nothing to gain. */
  override prefetch(): void {}

  override resource<Q, A>(resource: Resource<Q, A>, params: Q): Resolution<A> {
    const key = resource.key(params);
    const resolution = this.client.known(key);
    if (resolution) {
      this.#resources.add(key);
      return resolution as Resolution<A>;
    }
    this.rounds.want(key, async () => {
      this.#forgetPass();
      await this.client.resolve({ kind: resource.kind, key, params });
    });
    throw PENDING;
  }

  /**
   * A pass that lacks a resource goes on with wrong values and may read what a whole pass would not. The release must
   * not depend on which resources happened to be known.
   */
  #forgetPass(): void {
    for (const noted of [this.#records, this.#resources, this.#chunks]) noted.clear();
    this.weight = noWeight();
  }

  hints(common: CommonKeys = {}): Hints {
    const records: Hints["records"] = {};
    const hint = (table: TableName, read: string[]): void => {
      const keys = read.filter((key) => !common[table]?.includes(key)).sort();
      if (keys.length === 0) return;
      records[table] = keys.length > MOST_HINTED_KEYS ? { first: keys[0] ?? "", last: keys.at(-1) ?? "" } : keys;
    };
    for (const table of [...this.#records.keys()].sort()) {
      if (!UNHINTED.has(table)) hint(table, [...(this.#records.get(table)?.keys() ?? [])]);
    }
    // Where bodies are templates, that table grows with the site, and may be too large to preload.
    const bodies = [...(this.#records.get("bodies")?.values() ?? [])] as (Tables["bodies"] | undefined)[];
    hint(
      "templates",
      bodies.flatMap((body) => (body && "template" in body ? body.template : [])),
    );
    hint("facts", [...this.#resources]);
    return { records, chunks: this.#chunks.size > 0 ? [...this.#chunks].sort() : undefined };
  }

  reads(declared: readonly ResourceRequest[]): Reads {
    const pairs: string[] = [];
    for (const [table, seen] of this.#records) {
      for (const key of seen.keys()) {
        const hash = recordHash(table, key);
        pairs.push(String.fromCharCode(hash >>> 15, hash & 0x7fff));
      }
    }
    const resources = new Set([...this.#resources, ...declared.map(({ key }) => key)]);
    return { records: pairs.join(""), resources: JSON.stringify([...resources]) };
  }
}
