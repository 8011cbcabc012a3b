import type { ListedRelease, Warned } from "../core/http/admin-api.ts";
import type { BundleId } from "../core/release/bundle.ts";
import { DEPLOY_REMEDY, obstacleTo } from "../core/release/compatibility.ts";
import { type Manifest, manifestOf } from "../core/release/manifest.ts";
import type { SiteCode } from "../core/site/code.ts";
import { Bundles } from "../storage/bundles.ts";
import { Refusal } from "../storage/faults.ts";
import type { RequestContext } from "../storage/request-context.ts";
import { type HistoryEntry, withLive } from "../storage/state.ts";
import { readState } from "../storage/state-store.ts";
import { type JsonBody, optionalText } from "./request-body.ts";
import { switchTo } from "./switch.ts";

export async function listReleases(context: RequestContext): Promise<ListedRelease[]> {
  const { liveState } = await readState(context);
  return liveState.state.history.map(({ release, time, via }) => ({
    release,
    time,
    via,
    live: release === liveState.release,
  }));
}

/** To the one whose id starts with `release`, or else to the one that `from`, by default the live one, replaced. */
export async function rollback(
  context: RequestContext,
  json: JsonBody,
  code: SiteCode,
): Promise<{ release: BundleId } & Warned> {
  const [wanted, from] = [optionalText(json, "release"), optionalText(json, "from")];
  const stored = await readState(context);
  const { state, release: live } = stored.liveState;
  const release = wanted
    ? named(state.history, wanted)
    : before(state.history, from ? named(state.history, from) : live);
  const manifest = await servableManifest(context, release, code);
  // Looking it up again finds out if a prune has just dropped it.
  const outcome = await switchTo(context, stored, { release, manifest }, (current, deployIds) =>
    withLive(current, deployIds, named(current.history, release)),
  );
  return { release, ...outcome };
}

/** The release's manifest, unless this Worker cannot render it. */
export async function servableManifest(context: RequestContext, release: BundleId, code: SiteCode): Promise<Manifest> {
  const manifest: Manifest | undefined = manifestOf(await new Bundles(context).load(release));
  const obstacle = obstacleTo(manifest, code);
  if (obstacle) throw new Refusal(409, obstacle, DEPLOY_REMEDY);
  return manifest;
}

function named(history: readonly HistoryEntry[], start: string): BundleId {
  const [match, ...others] = history.filter(({ release }) => release.startsWith(start));
  if (!match)
    throw new Refusal(404, `No kept release has the id ${start.slice(0, 40)}`, "`lazuli releases` lists them");
  if (others.length > 0) throw new Refusal(400, `Several releases start with ${start}`, "Give more of the id");
  return match.release;
}

function before(history: readonly HistoryEntry[], live: BundleId): BundleId {
  const index = history.findIndex(({ release }) => release === live);
  const entry = history.find(({ release }) => release === history[index]?.previous) ?? history[index + 1];
  if (!entry) throw new Refusal(409, "There is no earlier release to roll back to");
  return entry.release;
}
