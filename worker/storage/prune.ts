import type { Freed } from "../core/http/admin-api.ts";
import { mapLimit } from "../core/map-limit.ts";
import { type BundleId, isIndex } from "../core/release/bundle.ts";
import { Bundles } from "./bundles.ts";
import { KEYS } from "./keys.ts";
import { ownsDerived, pruneDerived } from "./prune-derived.ts";
import { CALL_BUDGET, pruneRunning } from "./release-walk.ts";
import type { RequestContext } from "./request-context.ts";
import { releasesOf, type State, withOnlyKept } from "./state.ts";
import { changeState, readState } from "./state-store.ts";

/** A prune between two requests. Plain JSON. */
export interface Prune {
  /** The bundles, variants and remote data that the kept releases are known to need, and the bundles not yet read. */
  needed: string[];
  unread: BundleId[];
  /** The listing of the bucket is dealt with up to this key. */
  after: string;
  /** Set once the bundles are done: the listing of what the Worker made itself is dealt with up to this key. */
  derivedAfter?: string;
  freed: Freed;
  done: boolean;
}

/** No release can be checked or switched to for this long, unless the prune says sooner that it has stopped. */
const LEASE_MS = 60_000;
/** No delete starts this close to the end of the lease. */
const LEASE_MARGIN_MS = 30_000;
/** What was uploaded this recently, and since the last switch, may belong to a publish that is still running. */
const UPLOAD_GRACE_MS = 3_600_000;
/** Each `i` bundle costs a call to KV; R2 deletes a thousand keys in one. */
const MOST_INDEXES = 300;
const MOST_PAGES = 20;

export function newPrune(): Prune {
  return { needed: [], unread: [], after: "", freed: { releases: 0, bundles: 0, bytes: 0 }, done: false };
}

/**
 * Forgets old releases, marks what the rest need, and deletes some of what is left. Deleting happens under a lease in
 * the state, which voids every check of a release made before it: a publish then looks again, and sends what went.
 */
export async function pruneStep(context: RequestContext, prune: Prune, keep: number): Promise<void> {
  const stored = await readState(context);
  const { deployId } = stored.liveState.embedded;
  const before = releasesOf(stored.liveState.state).size;
  const state = await changeState(
    context,
    (current) => {
      const kept = withOnlyKept(current, deployId, keep, Date.now());
      return JSON.stringify(kept) === JSON.stringify(current) ? current : kept;
    },
    stored,
  );
  prune.freed.releases += Math.max(0, before - releasesOf(state).size);

  const needed = await mark(context, prune, state);
  if (prune.unread.length > 0 || context.calls > CALL_BUDGET - MOST_INDEXES - 2 * MOST_PAGES) return;
  if (prune.derivedAfter === undefined) await pruneBundles(context, prune, needed, state);
  if (prune.derivedAfter === undefined || context.calls > CALL_BUDGET / 2) return;
  prune.derivedAfter = await pruneDerived(context, prune.derivedAfter, needed, prune.freed);
  prune.done = prune.derivedAfter === undefined;
}

async function pruneBundles(context: RequestContext, prune: Prune, needed: Set<string>, state: State): Promise<void> {
  const { garbage, after } = await findGarbage(context, prune.after, needed, state);
  if (garbage.length > 0 && !(await sweep(context, garbage, needed))) return;

  prune.freed.bundles += garbage.length;
  for (const { size } of garbage) prune.freed.bytes += size;
  if (after !== undefined) prune.after = after;
  else {
    await forgetInstalls(context);
    prune.derivedAfter = "";
  }
}

async function mark(context: RequestContext, prune: Prune, state: State): Promise<Set<BundleId>> {
  const bundles = new Bundles(context);
  const needed = new Set(prune.needed);
  const need = (ids: Iterable<BundleId>): void => {
    for (const id of ids) {
      if (!needed.has(id) && isIndex(id)) prune.unread.push(id);
      needed.add(id);
    }
  };
  need(releasesOf(state));
  while (prune.unread.length > 0 && context.calls < CALL_BUDGET) {
    const ids = prune.unread.splice(0, CALL_BUDGET - context.calls);
    await mapLimit(ids, async (id) => {
      const { refs, keys } = await bundles.load(id);
      need(refs);
      for (const key of keys) if (ownsDerived(key)) needed.add(key);
    });
  }
  prune.needed = [...needed];
  return needed;
}

/** `after` is undefined once the listing has reached its end. */
async function findGarbage(
  context: RequestContext,
  start: string,
  needed: ReadonlySet<BundleId>,
  state: State,
): Promise<{ garbage: R2Object[]; after?: string }> {
  const settledAt = Math.max(state.history[0]?.time ?? 0, Date.now() - UPLOAD_GRACE_MS);
  const garbage: R2Object[] = [];
  let indexes = 0;
  let after = start;
  for (let pages = 0; pages < MOST_PAGES; pages++) {
    const options = { prefix: KEYS.bundles, startAfter: after || undefined };
    const page = await context.call("list the bundles", () => context.env.LAZULI_R2.list(options));
    for (const object of page.objects) {
      after = object.key;
      if (needed.has(idOf(object)) || object.uploaded.getTime() > settledAt) continue;
      garbage.push(object);
      if (isIndex(idOf(object)) && ++indexes === MOST_INDEXES) return { garbage, after };
    }
    if (!page.truncated) return { garbage };
  }
  return { garbage, after };
}

/** False if nothing could be deleted, because a release has appeared that is not marked yet. */
async function sweep(
  context: RequestContext,
  garbage: readonly R2Object[],
  needed: ReadonlySet<BundleId>,
): Promise<boolean> {
  const { LAZULI_R2, LAZULI_KV } = context.env;
  const isMarked = (state: State): boolean => [...releasesOf(state)].every((release) => needed.has(release));
  const leased = await changeState(context, (state) => {
    if (Date.now() < state.sweep.until) throw pruneRunning();
    return isMarked(state)
      ? { ...state, sweep: { count: state.sweep.count + 1, until: Date.now() + LEASE_MS } }
      : state;
  });
  if (!isMarked(leased)) return false;

  const { count, until } = leased.sweep;
  for (let start = 0; start < garbage.length; start += 1000) {
    if (Date.now() > until - LEASE_MARGIN_MS) throw pruneRunning();
    const keys = garbage.slice(start, start + 1000).map(({ key }) => key);
    await context.call("delete bundles", () => LAZULI_R2.delete(keys));
  }
  const copies = garbage.filter((object) => isIndex(idOf(object)));
  context.later(mapLimit(copies, ({ key }) => context.call(`delete ${key} from KV`, () => LAZULI_KV.delete(key))));
  await changeState(context, (state) =>
    state.sweep.count === count ? { ...state, sweep: { count, until: 0 } } : state,
  );
  return true;
}

/** An install that loses its saved progress only starts over, so even one under way may be forgotten. */
async function forgetInstalls(context: RequestContext): Promise<void> {
  const { LAZULI_R2 } = context.env;
  const { objects } = await context.call("list the installs", () => LAZULI_R2.list({ prefix: KEYS.installs }));
  if (objects.length > 0)
    await context.call("delete the installs", () => LAZULI_R2.delete(objects.map(({ key }) => key)));
}

function idOf({ key }: R2Object): BundleId {
  return key.slice(KEYS.bundles.length);
}
