/** The places that hold copies of bundles. */

import { type BundleId, isIndex } from "../core/release/bundle.ts";
import { cacheKey, fromCache, toCache } from "./cache-api.ts";
import { digest } from "./digest.ts";
import { readAsset } from "./embedded-release.ts";
import { logFault } from "./faults.ts";
import { KEYS } from "./keys.ts";
import type { RequestContext } from "./request-context.ts";

export type Tier = "cache" | "KV" | "R2" | "assets";

/** Past so many subrequests bundles go without the Cache API, which leaves the rest to responses and `ttl` data. */
const MOST_SUBREQUESTS = 38;

/** Undefined if the tier has no copy, or a damaged one. `after` is the round that the read had to wait for. */
export async function readTier(
  context: RequestContext,
  tier: Tier,
  id: BundleId,
  after = context.rounds,
): Promise<Uint8Array | undefined> {
  const buffer = await fetchCopy(context, tier, KEYS.bundles + id, after);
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

/** Takes bytes that are known to be intact. */
export async function storeBundle(
  context: RequestContext,
  id: BundleId,
  bytes: Uint8Array,
  onlyIf?: R2Conditional,
): Promise<void> {
  const put = (): Promise<unknown> => context.env.LAZULI_R2.put(KEYS.bundles + id, bytes, { onlyIf });
  try {
    if (!(await context.call(`write ${id} to R2`, put))) return;
  } catch (error) {
    // Two writers of one bundle within a second: R2 refuses the second, and has what it wanted.
    if (!(await readTier(context, "R2", id))) throw error;
  }
  if (isIndex(id)) copyToKv(context, id, bytes);
}

/** A failure only leaves readers to R2. */
export function copyToKv(context: RequestContext, id: BundleId, bytes: Uint8Array): void {
  context.later(context.call(`write ${id} to KV`, () => context.env.LAZULI_KV.put(KEYS.bundles + id, bytes)));
}

export function copyToCache(context: RequestContext, id: BundleId, bytes: Uint8Array): void {
  if (mayUseCache(context)) context.later(toCache(context, cacheKey(context.url.origin, KEYS.bundles + id), bytes));
}

async function fetchCopy(
  context: RequestContext,
  tier: Tier,
  key: string,
  after: number,
): Promise<ArrayBuffer | null | undefined> {
  const { LAZULI_KV, LAZULI_R2 } = context.env;
  const what = `${key} from ${tier}`;
  switch (tier) {
    case "cache":
      if (!mayUseCache(context)) return undefined;
      return fromCache(context, cacheKey(context.url.origin, key), (entry) => entry.arrayBuffer());
    case "KV":
      // KV keeps a miss for as long as a hit, so `cacheTtl` stays at its default of a minute.
      return context.read(what, () => LAZULI_KV.get(key, { type: "arrayBuffer" }), after);
    case "R2":
      return context.readTwice(what, async () => (await LAZULI_R2.get(key))?.arrayBuffer(), after);
    case "assets":
      return context.readTwice(what, () => readAsset(context, key), after);
  }
}

function mayUseCache({ subrequests }: RequestContext): boolean {
  return subrequests.made < MOST_SUBREQUESTS;
}
