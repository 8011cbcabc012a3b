import { inTurns } from "../core/map-limit.ts";
import type { BundleId } from "../core/release/bundle.ts";
import { readTier, storeBundle } from "./bundles.ts";
import { StorageError } from "./faults.ts";
import type { Isolate } from "./isolate.ts";
import { KEYS } from "./keys.ts";
import { advance, confirm, supplied, type Walk, walkOf, workLeft } from "./release-walk.ts";
import type { Visit } from "./request-context.ts";
import { withInstalled } from "./state.ts";
import { changeState, readState } from "./state-store.ts";

/** What a step may spend behind a visitor's request: about fifty bundles. */
const BACKGROUND_CALLS = 140;
const BUNDLES_PER_TURN = 6;
const PAUSE_MS = 2;
const RETRY_MS = 5000;
/** R2 takes one write a second to a key. */
const SAVE_MS = 1500;

/** How far one isolate has come, and when it last saved that and may next try. */
interface Install {
  walk?: Walk;
  savedAt: number;
  retryAt: number;
}

const installs = new WeakMap<Isolate, Install>();

/** Takes one small step after the response has gone, unless a step is under way or has just failed. */
export function installInBackground(visit: Visit): void {
  const install = installOf(visit.isolate);
  if (Date.now() < install.retryAt) return;
  install.retryAt = Date.now() + RETRY_MS;
  visit.later(
    installStep(visit.aside(), BACKGROUND_CALLS).then(() => {
      install.retryAt = 0;
    }),
  );
}

/** Copies more of the carried release into R2 and KV, and records it in the state once it is all there. */
export function installStep(visit: Visit, budget: number): Promise<void> {
  return visit.share(KEYS.installs, async () => {
    const install = installOf(visit.isolate);
    const stored = await readState(visit);
    const { state, carried, installed } = stored.snapshot;
    if (installed) return;

    const key = KEYS.installs + carried.stamp;
    const walk = walkOf(carried.release, state, further(install.walk, await savedWalk(visit, key)));
    install.walk = walk;
    while (workLeft(walk) > 0 && visit.calls < budget) {
      await copy(visit, walk, state.damaged);
      await advance(visit, walk, state, budget);
      // Local storage runs on workerd's own thread, which looks at its sockets only when it has to wait.
      await scheduler.wait(PAUSE_MS);
    }

    if (workLeft(walk) === 0) {
      await changeState(
        visit,
        (current) => {
          confirm(walk, current);
          return withInstalled(current, carried, Date.now());
        },
        stored,
      );
      install.walk = undefined;
    } else if (Date.now() >= install.savedAt + SAVE_MS) {
      install.savedAt = Date.now();
      visit.later(visit.call("save the install's progress", () => visit.env.LAZULI_R2.put(key, JSON.stringify(walk))));
    }
  });
}

function installOf(isolate: Isolate): Install {
  const install = installs.get(isolate) ?? { savedAt: 0, retryAt: 0 };
  installs.set(isolate, install);
  return install;
}

function savedWalk(visit: Visit, key: string): Promise<Walk | undefined> {
  return visit.read("the install's progress", async () => (await visit.env.LAZULI_R2.get(key))?.json<Walk>());
}

/** After a deploy every isolate installs, so each takes over from whichever has come furthest. */
function further(own: Walk | undefined, saved: Walk | undefined): Walk | undefined {
  if (!own || !saved) return own ?? saved;
  const settled = (walk: Walk): number => walk.met.length - workLeft(walk);
  return saved.sweep >= own.sweep && settled(saved) > settled(own) ? saved : own;
}

async function copy(visit: Visit, walk: Walk, damaged: readonly BundleId[]): Promise<void> {
  const ids = walk.missing.slice(0, BUNDLES_PER_TURN);
  await inTurns(ids, async (id) => {
    const bytes = await readTier(visit, "assets", id);
    if (!bytes) throw new StorageError(`The carried release lacks the bundle ${id}`);
    // Only the first isolate to copy a bundle then spends one of KV's writes on it.
    await storeBundle(visit, id, bytes, damaged.includes(id) ? undefined : { etagDoesNotMatch: "*" });
  });
  supplied(walk, ids);
}
