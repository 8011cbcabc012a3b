import { Bundle, type BundleId, isIndex } from "../core/release/bundle.ts";
import type { BundleSource } from "../core/release/reader.ts";
import { digest } from "./digest.ts";
import { readAsset } from "./embedded-release.ts";
import { logFault, StorageError } from "./faults.ts";
import type { LiveState } from "./isolate.ts";
import { KEYS } from "./keys.ts";
import type { RequestContext } from "./request-context.ts";

type Tier = "KV" | "R2" | "assets";

/** A bundle's content never changes, so each data centre may keep KV's answer for long. */
const KV_CACHE_SECONDS = 3600;

/** Heap per stored byte once a bundle's records are parsed. Templates, in `i` bundles, are compiled as well. */
const INDEX_WEIGHT = 8;
const RECORDS_WEIGHT = 4;

/** R2 answered, and does not hold a good copy of this bundle. */
export class LostBundle extends StorageError {
  constructor(readonly id: BundleId) {
    super(`The bundle ${id} is missing from R2, or damaged`);
  }
}

/** Reads bundles from memory, else from the first of the tiers that has a copy with the right hash. */
export class Bundles implements BundleSource {
  constructor(
    readonly context: RequestContext,
    private readonly tiers: readonly Tier[] = ["R2", "assets"],
  ) {}

  /** The tiers for visitors: the embedded copy comes first until it is installed, and is a last resort after. */
  static serving(context: RequestContext, { installed }: LiveState): Bundles {
    return new Bundles(context, installed ? ["KV", "R2", "assets"] : ["assets", "KV", "R2"]);
  }

  peek(id: BundleId): Bundle | undefined {
    return this.context.isolate.memory.get<Bundle>(id);
  }

  async load(id: BundleId): Promise<Bundle> {
    return this.peek(id) ?? this.context.share(id, async () => remember(this.context, id, await this.bytes(id)));
  }

  async bytes(id: BundleId): Promise<Uint8Array> {
    let failure: unknown = new LostBundle(id);
    for (const tier of this.tiers) {
      try {
        const bytes = await readTier(this.context, tier, id);
        if (bytes) return bytes;
      } catch (error) {
        if (tier === "R2") failure = error;
        else logFault("tier-unreadable", error, { bundle: id, tier });
      }
    }
    throw failure;
  }
}

/** Undefined if the tier has no copy, or a damaged one. */
export async function readTier(context: RequestContext, tier: Tier, id: BundleId): Promise<Uint8Array | undefined> {
  if (tier === "KV" && !isIndex(id)) return undefined;
  const key = KEYS.bundles + id;
  const buffer = await context.read(`${id} from ${tier}`, async () => {
    if (tier === "KV") return context.env.LAZULI_KV.get(key, { type: "arrayBuffer", cacheTtl: KV_CACHE_SECONDS });
    return tier === "R2" ? (await context.env.LAZULI_R2.get(key))?.arrayBuffer() : readAsset(context, key);
  });
  if (!buffer) return undefined;
  const bytes = new Uint8Array(buffer);
  context.bytes += bytes.length;
  if (await isIntact(id, bytes)) return bytes;
  logFault("bundle-damaged", `The copy in ${tier} does not match its hash`, { bundle: id, tier });
  return undefined;
}

export async function isIntact(id: BundleId, bytes: Uint8Array): Promise<boolean> {
  return id.slice(1) === (await digest(bytes));
}

/** Takes bytes that are known to be intact. A failure to write KV only costs later readers a trip to R2. */
export async function storeBundle(
  context: RequestContext,
  id: BundleId,
  bytes: Uint8Array,
  onlyIf?: R2Conditional,
): Promise<void> {
  const { LAZULI_R2, LAZULI_KV } = context.env;
  const key = KEYS.bundles + id;
  try {
    if (!(await context.call(`write ${id} to R2`, () => LAZULI_R2.put(key, bytes, { onlyIf })))) return;
  } catch (error) {
    // Two writers of one bundle within a second: R2 refuses the second, and has what it wanted.
    if (!(await readTier(context, "R2", id))) throw error;
  }
  if (isIndex(id)) context.later(context.call(`write ${id} to KV`, () => LAZULI_KV.put(key, bytes)));
}

export function remember(context: RequestContext, id: BundleId, bytes: Uint8Array): Bundle {
  const bundle = new Bundle(bytes);
  context.isolate.memory.set(id, bundle, bytes.length * (isIndex(id) ? INDEX_WEIGHT : RECORDS_WEIGHT));
  return bundle;
}
