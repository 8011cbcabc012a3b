import type { ListedRelease } from "../core/http/admin-api.ts";
import type { BundleId } from "../core/release/bundle.ts";
import { FORMAT, type Manifest, manifestOf } from "../core/release/manifest.ts";
import type { SiteCode } from "../core/site/code.ts";
import { Bundles } from "../storage/bundles.ts";
import { Refusal } from "../storage/faults.ts";
import type { Visit } from "../storage/request-context.ts";
import { type HistoryEntry, withLive } from "../storage/state.ts";
import { changeState, readState } from "../storage/state-store.ts";
import { type Fields, optionalText } from "./request-body.ts";

export async function listReleases(visit: Visit): Promise<ListedRelease[]> {
  const { snapshot } = await readState(visit);
  return snapshot.state.history.map(({ release, time, via }) => ({
    release,
    time,
    via,
    live: release === snapshot.release,
  }));
}

/** To the one whose id starts with `release`, or else to the one that `from`, by default the live one, replaced. */
export async function rollback(visit: Visit, fields: Fields, code: SiteCode): Promise<BundleId> {
  const [wanted, from] = [optionalText(fields, "release"), optionalText(fields, "from")];
  const stored = await readState(visit);
  const { state, carried, release: live } = stored.snapshot;
  const release = wanted
    ? named(state.history, wanted)
    : before(state.history, from ? named(state.history, from) : live);
  await servableManifest(visit, release, code);
  // Looking it up again finds out if a prune has just dropped it.
  await changeState(visit, (current) => withLive(current, carried.stamp, named(current.history, release)), stored);
  return release;
}

/** The release's manifest, unless this Worker cannot render it. */
export async function servableManifest(visit: Visit, release: BundleId, code: SiteCode): Promise<Manifest> {
  const manifest: Manifest | undefined = manifestOf(await new Bundles(visit).load(release));
  const obstacle = obstacleTo(manifest, code);
  if (obstacle)
    throw new Refusal(409, obstacle, "Run `npx wrangler deploy`, which ships the Worker and the site together");
  return manifest;
}

export function obstacleTo(manifest: Manifest | undefined, code: SiteCode): string | undefined {
  if (manifest?.format !== FORMAT)
    return `The release has format ${manifest?.format}, and this Worker reads format ${FORMAT}`;
  if (manifest.code !== null && manifest.code !== code.digest) {
    return "The release needs helpers or plugins that this Worker was not deployed with";
  }
  return undefined;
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
