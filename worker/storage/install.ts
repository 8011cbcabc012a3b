import { mapLimit } from "../core/map-limit.ts";
import type { BundleId } from "../core/release/bundle.ts";
import { readTier, storeBundle } from "./bundles.ts";
import { StorageError } from "./faults.ts";
import type { Isolate } from "./isolate.ts";
import { KEYS } from "./keys.ts";
import { advance, confirm, type ReleaseWalk, supplied, walkOf, workLeft } from "./release-walk.ts";
import type { RequestContext } from "./request-context.ts";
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
  walk?: ReleaseWalk;
  savedAt: number;
  retryAt: number;
}

const installs = new WeakMap<Isolate, Install>();

/** Takes one small step after the response has gone, unless a step is under way or has just failed. */
export function installInBackground(context: RequestContext): void {
  const install = installOf(context.isolate);
  if (Date.now() < install.retryAt) return;
  install.retryAt = Date.now() + RETRY_MS;
  context.later(
    installStep(context.aside(), BACKGROUND_CALLS).then(() => {
      install.retryAt = 0;
    }),
  );
}

/** Copies more of the embedded release into R2 and KV, and records it in the state once it is all there. */
export function installStep(context: RequestContext, budget: number): Promise<void> {
  return context.share(KEYS.installs, async () => {
    const install = installOf(context.isolate);
    const stored = await readState(context);
    const { state, embedded, installed } = stored.liveState;
    if (installed) return;

    const key = KEYS.installs + embedded.deployId;
    const walk = walkOf(embedded.release, state, further(install.walk, await savedWalk(context, key)));
    install.walk = walk;
    while (workLeft(walk) > 0 && context.calls < budget) {
      await copy(context, walk, state.damaged);
      await advance(context, walk, state, budget);
      // Local storage runs on workerd's own thread, which looks at its sockets only when it has to wait.
      await scheduler.wait(PAUSE_MS);
    }

    if (workLeft(walk) === 0) {
      await changeState(
        context,
        (current) => {
          confirm(walk, current);
          return withInstalled(current, embedded, Date.now());
        },
        stored,
      );
      install.walk = undefined;
    } else if (Date.now() >= install.savedAt + SAVE_MS) {
      install.savedAt = Date.now();
      context.later(
        context.call("save the install's progress", () => context.env.LAZULI_R2.put(key, JSON.stringify(walk))),
      );
    }
  });
}

function installOf(isolate: Isolate): Install {
  const install = installs.get(isolate) ?? { savedAt: 0, retryAt: 0 };
  installs.set(isolate, install);
  return install;
}

function savedWalk(context: RequestContext, key: string): Promise<ReleaseWalk | undefined> {
  return context.read("the install's progress", async () =>
    (await context.env.LAZULI_R2.get(key))?.json<ReleaseWalk>(),
  );
}

/** After a deploy every isolate installs, so each takes over from whichever has come furthest. */
function further(own: ReleaseWalk | undefined, saved: ReleaseWalk | undefined): ReleaseWalk | undefined {
  if (!own || !saved) return own ?? saved;
  const settled = (walk: ReleaseWalk): number => walk.met.length - workLeft(walk);
  return saved.sweep >= own.sweep && settled(saved) > settled(own) ? saved : own;
}

async function copy(context: RequestContext, walk: ReleaseWalk, damaged: readonly BundleId[]): Promise<void> {
  const ids = walk.missing.slice(0, BUNDLES_PER_TURN);
  await mapLimit(ids, async (id) => {
    const bytes = await readTier(context, "assets", id);
    if (!bytes) throw new StorageError(`The embedded release lacks the bundle ${id}`);
    // Only the first isolate to copy a bundle then spends one of KV's writes on it.
    await storeBundle(context, id, bytes, damaged.includes(id) ? undefined : { etagDoesNotMatch: "*" });
  });
  supplied(walk, ids);
}
