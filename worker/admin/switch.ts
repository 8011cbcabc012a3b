import type { Warned } from "../core/http/admin-api.ts";
import type { Problem } from "../core/problem.ts";
import type { BundleId } from "../core/release/bundle.ts";
import type { Manifest } from "../core/release/manifest.ts";
import { type Deploy, versionsBeside } from "../storage/deploys.ts";
import { purgeFrontCache } from "../storage/front-cache.ts";
import { storePack } from "../storage/preload.ts";
import type { RequestContext } from "../storage/request-context.ts";
import type { State } from "../storage/state.ts";
import { changeState, type StoredState } from "../storage/state-store.ts";

const LEFT_BEHIND: Problem = {
  cause: "Another version of the Worker has visitors too, and keeps its content as it cannot render this release",
  remedy: "Finish the gradual deployment",
};

/**
 * Makes a complete release live, in this version of the Worker and in those that answer its visitors beside it.
 * `change` is given their deploy ids, this one's first.
 */
export async function switchTo(
  context: RequestContext,
  stored: StoredState,
  { release, manifest }: { release: BundleId; manifest: Manifest },
  change: (state: State, deployIds: string[]) => State,
): Promise<Warned> {
  const { deployId } = stored.liveState.embedded;
  const beside = (state: State): Deploy[] => versionsBeside(state.deploys, deployId, Date.now());
  const canRender = ({ format = 0, code }: Deploy): boolean =>
    format >= manifest.format && (manifest.code === null || manifest.code === code);
  const switched = (state: State): State => {
    const followers = beside(state).filter(canRender);
    return change(state, [deployId, ...followers.map(({ stamp }) => stamp)]);
  };

  await storePack(context, stored.liveState, release, manifest);
  const state = await changeState(context, switched, stored);
  // Even if nothing changed, as this may be a second try after a purge that failed.
  const warnings = await purgeFrontCache(context);
  return warned(beside(state).every(canRender) ? warnings : [...warnings, LEFT_BEHIND]);
}

export function warned(warnings: Problem[]): Warned {
  return warnings.length > 0 ? { warnings } : {};
}
