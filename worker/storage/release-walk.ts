import { mapLimit } from "../core/map-limit.ts";
import { type BundleId, isIndex } from "../core/release/bundle.ts";
import { Bundles, LostBundle } from "./bundles.ts";
import { Refusal } from "./faults.ts";
import { KEYS } from "./keys.ts";
import type { RequestContext } from "./request-context.ts";
import type { State } from "./state.ts";
import { readTier } from "./tiers.ts";

/**
 * A check that R2 holds all of a release. It goes down the tree beside a release that is known to be complete, and
 * skips what the two share, so its cost follows the change. It is plain JSON, to be carried on by a later request.
 */
export interface ReleaseWalk {
  release: BundleId;
  /** What it has found holds only as long as no prune begins to delete. */
  sweep: number;
  /** Whether it trusts no other release, because damage has been reported. */
  thorough: boolean;
  /** Not looked for yet. */
  unchecked: BundleId[];
  /** Looked for in vain. Whoever supplies them moves them back to `unchecked`, or on to `found`. */
  missing: BundleId[];
  /** In R2, but not yet read for what they refer to. */
  found: BundleId[];
  /** Bundles of the complete release that this one does not share, and that are not read yet. */
  rivals: BundleId[];
  /** Every id met on either side. */
  met: BundleId[];
}

/** The calls that an admin request may plan with. The platform allows 1,000, and the state takes some. */
export const CALL_BUDGET = 800;
/** For more bundles than this, listing the bucket takes fewer calls than asking for each. */
const MOST_HEADS = 48;

/** `earlier` if it is still good, else a new walk. */
export function walkOf(release: BundleId, state: State, earlier?: ReleaseWalk): ReleaseWalk {
  if (Date.now() < state.sweep.until) throw pruneRunning();
  if (earlier?.release === release && earlier.sweep === state.sweep.count) return earlier;
  const complete = [
    ...state.deploys.slice(0, 1).map(({ live }) => live),
    ...state.previews.slice(0, 1).map(({ release }) => release),
  ];
  const thorough = state.damaged.length > 0;
  const rivals = thorough ? [] : complete;
  const unchecked = rivals.includes(release) ? [] : [release];
  return {
    release,
    sweep: state.sweep.count,
    thorough,
    unchecked,
    missing: [],
    found: [],
    rivals,
    met: [release, ...rivals],
  };
}

/** To be called as the walk's result is written into the state. */
export function confirm(walk: ReleaseWalk, state: State): void {
  if (walk.sweep !== state.sweep.count) throw pruneRunning();
}

/** The bundles that it knows it has yet to deal with. With none, the release is complete. */
export function workLeft(walk: ReleaseWalk): number {
  return walk.unchecked.length + walk.missing.length + walk.found.length;
}

/** Goes on until the walk is done, has bundles `missing`, or the request has made `budget` calls. */
export async function advance(context: RequestContext, walk: ReleaseWalk, state: State, budget: number): Promise<void> {
  const bundles = new Bundles(context);
  const refsOf = async (ids: BundleId[], lost: BundleId[] = []): Promise<BundleId[]> => {
    const refs = await mapLimit(ids, async (id) => {
      try {
        return (await bundles.load(id)).refs;
      } catch (error) {
        if (!(error instanceof LostBundle)) throw error;
        lost.push(id);
        return [];
      }
    });
    return refs.flat();
  };

  while (workLeft(walk) > 0 && walk.missing.length === 0 && context.calls < budget) {
    if (walk.unchecked.length > 0) {
      const present = await presentOf(context, walk.unchecked, state.damaged);
      walk.missing = walk.unchecked.filter((id) => !present.has(id));
      walk.found = walk.found.concat(walk.unchecked.filter((id) => present.has(id) && isIndex(id)));
      walk.unchecked = [];
      continue;
    }
    const share = Math.ceil((budget - context.calls) / 4);
    const [ours, theirs] = await Promise.all([
      refsOf(walk.found.slice(0, share), walk.missing),
      refsOf(walk.rivals.slice(0, share)),
    ]);
    const met = new Set(walk.met);
    const shared = new Set(ours);
    const rivals = new Set(theirs.filter((id) => isIndex(id) && !shared.has(id) && !met.has(id)));
    for (const id of theirs) met.add(id);
    walk.unchecked = [...shared].filter((id) => !met.has(id));
    walk.found = walk.found.slice(share);
    walk.rivals = [...walk.rivals.slice(share), ...rivals];
    walk.met = [...met, ...walk.unchecked];
  }
}

/** Notes that these bundles have just been written to R2. */
export function supplied(walk: ReleaseWalk, ids: readonly BundleId[]): void {
  const written = new Set(ids);
  walk.found = walk.found.concat([...walk.missing, ...walk.unchecked].filter((id) => written.has(id) && isIndex(id)));
  walk.missing = walk.missing.filter((id) => !written.has(id));
  walk.unchecked = walk.unchecked.filter((id) => !written.has(id));
}

export function pruneRunning(): Refusal {
  return new Refusal(503, "A prune is running", "Try again in a minute");
}

async function presentOf(
  context: RequestContext,
  ids: readonly BundleId[],
  damaged: readonly BundleId[],
): Promise<Set<BundleId>> {
  const present = ids.length > MOST_HEADS ? await listed(context, ids) : await headed(context, ids);
  const suspects = damaged.filter((id) => present.has(id));
  await mapLimit(suspects, async (id) => (await readTier(context, "R2", id)) ?? present.delete(id));
  return present;
}

async function headed(context: RequestContext, ids: readonly BundleId[]): Promise<Set<BundleId>> {
  const heads = await mapLimit(ids, (id) =>
    context.call(`look for ${id}`, () => context.env.LAZULI_R2.head(KEYS.bundles + id)),
  );
  return new Set(ids.filter((_, index) => heads[index]));
}

/** Each page of the listing starts at the first id that the last page did not reach. */
async function listed(context: RequestContext, ids: readonly BundleId[]): Promise<Set<BundleId>> {
  const wanted = new Set(ids);
  const present = new Set<BundleId>();
  let rest = ids.map((id) => KEYS.bundles + id).sort();
  let reached = "";
  while (rest[0]) {
    const before = rest[0].slice(0, -1);
    const options = { prefix: KEYS.bundles, startAfter: before > reached ? before : reached };
    const page = await context.call("list the bundles", () => context.env.LAZULI_R2.list(options));
    for (const { key } of page.objects) {
      const id = key.slice(KEYS.bundles.length);
      if (wanted.has(id)) present.add(id);
      reached = key;
    }
    rest = page.truncated ? rest.filter((key) => key > reached) : [];
  }
  return present;
}
