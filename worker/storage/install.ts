import { mapLimit } from "../core/map-limit.ts";
import type { BundleId } from "../core/release/bundle.ts";
import { FORMAT } from "../core/release/manifest.ts";
import { isBound } from "./bindings.ts";
import { isVersionHost } from "./deploys.ts";
import { StorageError } from "./faults.ts";
import type { Isolate } from "./isolate.ts";
import { KEYS } from "./keys.ts";
import { advance, confirm, type ReleaseWalk, supplied, walkOf, workLeft } from "./release-walk.ts";
import type { RequestContext } from "./request-context.ts";
import { type State, withInstalled } from "./state.ts";
import { changeState, readState } from "./state-store.ts";
import { readTier, storeBundle } from "./tiers.ts";

/** What a step may spend behind a visitor's request. */
const BACKGROUND_CALLS = 140;
/** Each bundle is a fetch of an asset, and those may count among the free plan's 50 subrequests. */
const MOST_SUBREQUESTS = 46;
/** The platform ends background work 30 seconds after the response, and what is not saved by then is done again. */
const STEP_MS = 10_000;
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

/**
 * Takes one small step after the response has gone, unless a step is under way or has just failed. A version that is
 * only being tried at its own URL is not installed, so that it stays out of the history that a rollback follows.
 */
export function installInBackground(context: RequestContext): void {
  const install = installOf(context.isolate);
  if (Date.now() < install.retryAt || !isBound(context.env, "LAZULI_R2")) return;
  if (isVersionHost(context.isolate.liveState?.state.deploys ?? [], context.url.hostname)) return;
  install.retryAt = Date.now() + RETRY_MS;
  context.later(
    installStep(context.aside(), BACKGROUND_CALLS).then(() => {
      install.retryAt = 0;
    }),
  );
}

/** Copies more of the embedded release into R2 and KV, and records it in the state once it is all there. */
export function installStep(context: RequestContext, budget: number): Promise<void> {
  return context.share(KEYS.installs, () => takeStep(context, budget), 1.5 * STEP_MS);
}

async function takeStep(context: RequestContext, budget: number): Promise<void> {
  const deadline = Date.now() + STEP_MS;
  const install = installOf(context.isolate);
  const stored = await readState(context);
  const { state, embedded, installed } = stored.liveState;
  if (installed) return;

  const key = KEYS.installs + embedded.deployId;
  const walk = walkOf(embedded.release, state, further(install.walk, await savedWalk(context, key)));
  install.walk = walk;
  const fetchesLeft = (): number => MOST_SUBREQUESTS - context.subrequests.made;
  while (workLeft(walk) > 0 && context.calls < budget && fetchesLeft() > 0 && Date.now() < deadline) {
    await copy(context, walk, Math.min(BUNDLES_PER_TURN, fetchesLeft()), state.damaged);
    await advance(context, walk, state, budget);
    // Local storage runs on workerd's own thread, which looks at its sockets only when it has to wait.
    await scheduler.wait(PAUSE_MS);
  }

  if (workLeft(walk) === 0) {
    const { deployId: stamp, release: live } = embedded;
    const deploy = { stamp, live, hosts: [context.url.hostname], format: FORMAT, code: context.isolate.code };
    const withDeploy = (current: State): State => {
      confirm(walk, current);
      return withInstalled(current, deploy, Date.now());
    };
    await changeState(context, withDeploy, stored);
    install.walk = undefined;
  } else if (Date.now() >= install.savedAt + SAVE_MS) {
    install.savedAt = Date.now();
    context.later(
      context.call("save the install's progress", () => context.env.LAZULI_R2.put(key, JSON.stringify(walk))),
    );
  }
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
  const settled = (walk: ReleaseWalk): number => walk.met.length - workLeft(walk);
  if (!saved || (own && (saved.sweep < own.sweep || settled(saved) <= settled(own)))) return own;
  // Others may have copied more since they saved, and looking in R2 takes no fetch.
  return { ...saved, unchecked: [...saved.unchecked, ...saved.missing], missing: [] };
}

async function copy(
  context: RequestContext,
  walk: ReleaseWalk,
  count: number,
  damaged: readonly BundleId[],
): Promise<void> {
  const ids = walk.missing.slice(0, count);
  await mapLimit(ids, async (id) => {
    const bytes = await readTier(context, "assets", id);
    if (!bytes) throw new StorageError(`The embedded release lacks the bundle ${id}`);
    // Only the first isolate to copy a bundle then spends one of KV's writes on it.
    await storeBundle(context, id, bytes, damaged.includes(id) ? undefined : { etagDoesNotMatch: "*" });
  });
  supplied(walk, ids);
}
