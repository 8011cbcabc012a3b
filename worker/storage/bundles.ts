import { Bundle, type BundleId, isIndex } from "../core/release/bundle.ts";
import type { BundleSource } from "../core/release/reader.ts";
import { logFault, StorageError } from "./faults.ts";
import type { LiveState } from "./isolate.ts";
import type { Memory } from "./memory.ts";
import type { RequestContext } from "./request-context.ts";
import { copyToCache, copyToKv, readTier, type Tier } from "./tiers.ts";

/** Heap per stored byte once a bundle's records are parsed. Templates, in `i` bundles, are compiled as well. */
const INDEX_WEIGHT = 8;
const RECORDS_WEIGHT = 4;
/** By this long after a release arrived, KV shows all that was written to it. What it lacks then, it lost. */
const KV_SETTLED_MS = 300_000;

/** R2 answered, and does not hold a good copy of this bundle. */
export class LostBundle extends StorageError {
  constructor(readonly id: BundleId) {
    super(`The bundle ${id} is missing from R2, or damaged`);
  }
}

/** Reads bundles from memory, else from the first of the tiers that has a copy with the right hash. */
export class Bundles implements BundleSource {
  /** With a `liveState` it reads for visitors, and asks KV along with R2. */
  constructor(
    readonly context: RequestContext,
    private readonly tiers: readonly Tier[] = ["R2", "assets"],
    private readonly liveState?: LiveState,
    private readonly memory = context.isolate.memory,
  ) {}

  /** The tiers for visitors: the embedded copy comes first until it is installed, and is a last resort after. */
  static serving(context: RequestContext, liveState: LiveState): Bundles {
    return new Bundles(context, liveState.installed ? ["cache", "R2", "assets"] : ["assets", "R2"], liveState);
  }

  /** Whether what it reads goes into the data centre's cache. */
  get isCached(): boolean {
    return this.tiers.includes("cache");
  }

  uncached(): Bundles {
    const tiers = this.tiers.filter((tier) => tier !== "cache");
    return new Bundles(this.context, tiers, this.liveState);
  }

  forSearch(): Bundles {
    return new Bundles(this.context, this.tiers, this.liveState, this.context.isolate.searchMemory);
  }

  peek(id: BundleId): Bundle | undefined {
    const bundle = this.memory.get<Bundle>(id);
    if (bundle) return bundle;
    const bytes = this.context.isolate.preloaded?.pack.get(id);
    // The copy lets go of the pack, which the next release replaces.
    return bytes && remember(this.memory, id, bytes.slice());
  }

  async load(id: BundleId): Promise<Bundle> {
    return this.peek(id) ?? this.context.share(id, async () => remember(this.memory, id, await this.bytes(id)));
  }

  async bytes(id: BundleId): Promise<Uint8Array> {
    let failure: unknown = new LostBundle(id);
    const { rounds } = this.context;
    for (const tier of this.tiers) {
      try {
        const bytes = await (tier === "R2" ? this.#fromStores(id, rounds) : readTier(this.context, tier, id));
        if (!bytes) continue;
        if (this.isCached && tier !== "cache") copyToCache(this.context, id, bytes);
        return bytes;
      } catch (error) {
        if (tier === "R2") failure = error;
        else logFault("tier-unreadable", error, { bundle: id, tier });
      }
    }
    throw failure;
  }

  /** KV may be nearer than R2, or may lag. Asked one after the other, they would make a miss two far reads. */
  async #fromStores(id: BundleId, after: number): Promise<Uint8Array | undefined> {
    const { context, liveState } = this;
    const fromR2 = readTier(context, "R2", id, after);
    if (!liveState || !isIndex(id)) return fromR2;
    const fromKv = readTier(context, "KV", id, after).catch((error: unknown) => {
      logFault("tier-unreadable", error, { bundle: id, tier: "KV" });
      return undefined;
    });
    const both = Promise.all([fromKv, fromR2.catch(() => undefined)]);
    const isSettled = Date.now() > (liveState.state.history[0]?.time ?? Date.now()) + KV_SETTLED_MS;
    context.later(
      both.then(([copy, original]) => {
        if (!copy && original && isSettled) copyToKv(context, id, original);
      }),
    );
    const first = await Promise.race([fromKv, fromR2.catch(() => undefined)]);
    return first ?? (await fromKv) ?? fromR2;
  }
}

export function remember(memory: Memory, id: BundleId, bytes: Uint8Array): Bundle {
  const bundle = new Bundle(bytes);
  memory.set(id, bundle, bytes.length * (isIndex(id) ? INDEX_WEIGHT : RECORDS_WEIGHT));
  return bundle;
}
