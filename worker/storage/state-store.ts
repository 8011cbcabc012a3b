import type { BundleId } from "../core/release/bundle.ts";
import { withVisit } from "./deploys.ts";
import { readEmbedded } from "./embedded-release.ts";
import { logFault, StorageError } from "./faults.ts";
import type { LiveState } from "./isolate.ts";
import { KEYS } from "./keys.ts";
import { Preloader } from "./preload.ts";
import type { RequestContext } from "./request-context.ts";
import { within } from "./single-flight.ts";
import { FIRST_STATE, liveRelease, STATE_FORMAT, type State, withDamaged } from "./state.ts";

/** Behind Workers Cache it is sooner, as only an answer from a state that was read a moment ago may be kept there. */
const REFRESH_MS = { alone: 2000, behindCache: 1000 };
/** While R2 answers, no request is served from a state that was read longer ago than this. */
const STALE_MS = 5000;
/** A visitor waits this long for R2 before an older copy of the state will do. */
const PATIENCE_MS = 3000;
/** R2 takes one write a second to a key, so this many tries let a crowd of writers through in turn. */
const WRITE_TRIES = 20;

/** The state as R2 has it, and the condition under which a write would follow on from it. */
export interface StoredState {
  liveState: LiveState;
  unchanged: R2Conditional;
}

/** The isolate's state, unless that is too old to serve from. */
export function recentLiveState(context: RequestContext): LiveState | undefined {
  const { isolate } = context;
  const now = Date.now();
  if (now >= isolate.staleAt) return undefined;
  if (now >= isolate.refreshAt) {
    isolate.refreshAt = now + refreshInterval(context);
    context.later(refreshLiveState(context.aside(), "in background"));
  }
  return isolate.liveState;
}

/**
 * Reads the state from R2, and the live release's preload pack: side by side if a visitor is waiting. KV's copy of the
 * state may lag by a minute, so it only serves in an outage.
 */
export function refreshLiveState(context: RequestContext, when: "now" | "in background"): Promise<LiveState> {
  return context.share(KEYS.state, async () => {
    const { isolate } = context;
    const preloader = new Preloader(context);
    if (when === "now") preloader.openAhead();
    try {
      const stored = await within(PATIENCE_MS, readState(context));
      if (!stored) throw new StorageError("R2 is too slow");
      const liveState = isolate.liveState ?? stored.value.liveState;
      noteVisit(context, stored.value);
      await within(PATIENCE_MS, preloader.load(liveState));
      return liveState;
    } catch (error) {
      const fallback = (await readCopy(context)) ?? isolate.liveState;
      if (!fallback) throw error;
      logFault("state-unreadable", error);
      return adopt(context, fallback, Date.now());
    } finally {
      preloader.close();
    }
  });
}

export async function readState(context: RequestContext): Promise<StoredState> {
  const askedAt = Date.now();
  const [stored] = await Promise.all([
    context.readTwice("the state", async () => {
      const object = await context.env.LAZULI_R2.get(KEYS.state);
      return object && { etag: object.etag, text: await object.text() };
    }),
    readEmbedded(context),
  ]);
  context.bytes += stored?.text.length ?? 0;
  const liveState = await liveStateOf(context, stored ? parseState(stored.text) : FIRST_STATE);
  confirmState(context, liveState, askedAt);
  return { liveState, unchanged: stored ? { etagMatches: stored.etag } : { etagDoesNotMatch: "*" } };
}

/**
 * Stores what `change` makes of the state, starting again whenever another writer came first. Returning the state
 * itself means no change. `known` saves the first read.
 */
export async function changeState(
  context: RequestContext,
  change: (state: State) => State,
  known?: StoredState,
): Promise<State> {
  for (let tries = 1; ; tries++) {
    const { liveState, unchanged } = (tries === 1 && known) || (await readState(context));
    const changed = change(liveState.state);
    if (changed === liveState.state) return changed;
    const state = { ...changed, number: liveState.state.number + 1 };
    try {
      await writeState(context, state, unchanged);
      return state;
    } catch (error) {
      if (tries === WRITE_TRIES) throw error;
      await scheduler.wait(Math.min(1000, 10 * 4 ** (tries - 1)) * (1 + Math.random() / 2));
    }
  }
}

/** Has the next publish send this bundle again. */
export function noteDamage(context: RequestContext, id: BundleId): void {
  context.later(changeState(context.aside(), (state) => withDamaged(state, id)));
}

/** Lets publish, rollback and prune know which deploys have visitors, and where. It seldom has anything to write. */
function noteVisit(context: RequestContext, stored: StoredState): void {
  const noted = (state: State): State => {
    const deploys = withVisit(state.deploys, stored.liveState.embedded.deployId, context.url.hostname, Date.now());
    return deploys ? { ...state, deploys } : state;
  };
  context.later(changeState(context.aside(), noted, stored));
}

async function writeState(context: RequestContext, state: State, onlyIf: R2Conditional): Promise<void> {
  const { LAZULI_R2, LAZULI_KV } = context.env;
  const text = JSON.stringify(state);
  const askedAt = Date.now();
  const written = await context.call("write the state", () => LAZULI_R2.put(KEYS.state, text, { onlyIf }));
  if (!written) throw new StorageError("The state keeps changing");
  confirmState(context, await liveStateOf(context, state), askedAt);

  // KV too takes one write a second to a key, and the last write of a burst is the one that matters.
  const copy = (): Promise<void> =>
    context.call("copy the state to KV", () =>
      LAZULI_KV.put(KEYS.state, JSON.stringify(context.isolate.liveState?.state)),
    );
  context.later(copy().catch(() => scheduler.wait(1100).then(copy)));
}

async function readCopy(context: RequestContext): Promise<LiveState | undefined> {
  try {
    const text = await context.read("the state from KV", () => context.env.LAZULI_KV.get(KEYS.state));
    return text === null ? undefined : await liveStateOf(context, parseState(text));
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

async function liveStateOf(context: RequestContext, state: State): Promise<LiveState> {
  const embedded = await readEmbedded(context);
  const live = liveRelease(state, embedded.deployId);
  return { state, embedded, release: live ?? embedded.release, installed: live !== undefined };
}

function confirmState(context: RequestContext, liveState: LiveState, askedAt: number): void {
  adopt(context, liveState, askedAt);
  context.isolate.confirmedAt = Math.max(context.isolate.confirmedAt, askedAt);
}

/** Answers can overtake each other, so an isolate never goes back in number. */
function adopt(context: RequestContext, liveState: LiveState, askedAt: number): LiveState {
  const { isolate } = context;
  if (!isolate.liveState || liveState.state.number > isolate.liveState.state.number) isolate.liveState = liveState;
  isolate.refreshAt = Math.max(isolate.refreshAt, askedAt + refreshInterval(context));
  isolate.staleAt = Math.max(isolate.staleAt, askedAt + STALE_MS);
  return isolate.liveState;
}

function refreshInterval({ frontCache }: RequestContext): number {
  return frontCache ? REFRESH_MS.behindCache : REFRESH_MS.alone;
}
