import type { BundleId } from "../core/release/bundle.ts";
import { readCarried } from "./embedded-release.ts";
import { logFault, StorageError } from "./faults.ts";
import type { Snapshot } from "./isolate.ts";
import { KEYS } from "./keys.ts";
import type { Visit } from "./request-context.ts";
import { within } from "./single-flight.ts";
import { FIRST_STATE, liveRelease, STATE_FORMAT, type State, withDamaged } from "./state.ts";

const REFRESH_MS = 2000;
/** While R2 answers, no request is served from a state that was read longer ago than this. */
const STALE_MS = 5000;
/** A visitor waits this long for R2 before an older copy of the state will do. */
const PATIENCE_MS = 3000;
/** R2 takes one write a second to a key, so this many tries let a crowd of writers through in turn. */
const WRITE_TRIES = 20;

/** The state as R2 has it, and the condition under which a write would follow on from it. */
export interface StoredState {
  snapshot: Snapshot;
  unchanged: R2Conditional;
}

/** The isolate's snapshot, unless that is too old to serve from. */
export function recentSnapshot(visit: Visit): Snapshot | undefined {
  const { isolate } = visit;
  const now = Date.now();
  if (now >= isolate.staleAt) return undefined;
  if (now >= isolate.refreshAt) {
    isolate.refreshAt = now + REFRESH_MS;
    visit.later(refreshSnapshot(visit.aside()));
  }
  return isolate.snapshot;
}

/**
 * Reads the state from R2. KV's copy may lag by a minute, so it only serves in an outage, and to give a cold isolate
 * a `hint` of the release to start loading.
 */
export function refreshSnapshot(visit: Visit, hint?: (likely: Snapshot) => void): Promise<Snapshot> {
  return visit.share(KEYS.state, async () => {
    const { isolate } = visit;
    const early = isolate.snapshot ? undefined : readCopy(visit);
    void early?.then((copy) => copy && !isolate.snapshot && hint?.(copy));
    try {
      const stored = await within(PATIENCE_MS, readState(visit));
      if (!stored) throw new StorageError("R2 is too slow");
      return isolate.snapshot ?? stored.value.snapshot;
    } catch (error) {
      const fallback = (await (early ?? readCopy(visit))) ?? isolate.snapshot;
      if (!fallback) throw error;
      logFault("state-unreadable", error);
      return adopt(visit, fallback, Date.now());
    }
  });
}

export async function readState(visit: Visit): Promise<StoredState> {
  const askedAt = Date.now();
  const [stored] = await Promise.all([
    visit.read("the state", async () => {
      const object = await visit.env.LAZULI_R2.get(KEYS.state);
      return object && { etag: object.etag, text: await object.text() };
    }),
    readCarried(visit),
  ]);
  visit.bytes += stored?.text.length ?? 0;
  const snapshot = await snapshotOf(visit, stored ? parseState(stored.text) : FIRST_STATE);
  adopt(visit, snapshot, askedAt);
  return { snapshot, unchanged: stored ? { etagMatches: stored.etag } : { etagDoesNotMatch: "*" } };
}

/**
 * Stores what `change` makes of the state, starting again whenever another writer came first. Returning the state
 * itself means no change. `known` saves the first read.
 */
export async function changeState(visit: Visit, change: (state: State) => State, known?: StoredState): Promise<State> {
  for (let tries = 1; ; tries++) {
    const { snapshot, unchanged } = (tries === 1 && known) || (await readState(visit));
    const changed = change(snapshot.state);
    if (changed === snapshot.state) return changed;
    const state = { ...changed, number: snapshot.state.number + 1 };
    try {
      await writeState(visit, state, unchanged);
      return state;
    } catch (error) {
      if (tries === WRITE_TRIES) throw error;
      await scheduler.wait(Math.min(1000, 10 * 4 ** (tries - 1)) * (1 + Math.random() / 2));
    }
  }
}

/** Has the next publish send this bundle again. */
export function noteDamage(visit: Visit, id: BundleId): void {
  visit.later(changeState(visit.aside(), (state) => withDamaged(state, id)));
}

async function writeState(visit: Visit, state: State, onlyIf: R2Conditional): Promise<void> {
  const { LAZULI_R2, LAZULI_KV } = visit.env;
  const text = JSON.stringify(state);
  const askedAt = Date.now();
  const written = await visit.call("write the state", () => LAZULI_R2.put(KEYS.state, text, { onlyIf }));
  if (!written) throw new StorageError("The state keeps changing");
  adopt(visit, await snapshotOf(visit, state), askedAt);

  // KV too takes one write a second to a key, and the last write of a burst is the one that matters.
  const copy = (): Promise<void> =>
    visit.call("copy the state to KV", () => LAZULI_KV.put(KEYS.state, JSON.stringify(visit.isolate.snapshot?.state)));
  visit.later(copy().catch(() => scheduler.wait(1100).then(copy)));
}

async function readCopy(visit: Visit): Promise<Snapshot | undefined> {
  try {
    const text = await visit.read("the state from KV", () => visit.env.LAZULI_KV.get(KEYS.state));
    return text === null ? undefined : await snapshotOf(visit, parseState(text));
  } catch {
    return undefined;
  }
}

function parseState(text: string): State {
  const state = JSON.parse(text) as State;
  if (state.format !== STATE_FORMAT) {
    throw new StorageError(`The state has format ${state.format}, and this Worker reads format ${STATE_FORMAT}`);
  }
  return state;
}

async function snapshotOf(visit: Visit, state: State): Promise<Snapshot> {
  const carried = await readCarried(visit);
  const live = liveRelease(state, carried.stamp);
  return { state, carried, release: live ?? carried.release, installed: live !== undefined };
}

/** Answers can overtake each other, so an isolate never goes back in number. */
function adopt({ isolate }: Visit, snapshot: Snapshot, askedAt: number): Snapshot {
  if (!isolate.snapshot || snapshot.state.number > isolate.snapshot.state.number) isolate.snapshot = snapshot;
  isolate.refreshAt = Math.max(isolate.refreshAt, askedAt + REFRESH_MS);
  isolate.staleAt = Math.max(isolate.staleAt, askedAt + STALE_MS);
  return isolate.snapshot;
}
