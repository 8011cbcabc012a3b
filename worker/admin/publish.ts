import type { Published, Unfinished } from "../core/http/admin-api.ts";
import { inTurns } from "../core/map-limit.ts";
import { isBundleId, isIndex } from "../core/release/bundle.ts";
import type { SiteCode } from "../core/site/code.ts";
import { previewPath } from "../routes/preview.ts";
import { remember, storeBundle } from "../storage/bundles.ts";
import { Refusal } from "../storage/faults.ts";
import { advance, CALL_BUDGET, confirm, supplied, type Walk, walkOf, workLeft } from "../storage/release-walk.ts";
import type { Visit } from "../storage/request-context.ts";
import { type State, withPreview, withPublished } from "../storage/state.ts";
import { changeState, readState } from "../storage/state-store.ts";
import { openProgress, sealProgress } from "./progress.ts";
import { servableManifest } from "./releases.ts";
import { optionalCount, optionalText, type Parcel } from "./request-body.ts";

/**
 * One turn of a publish: stores the bundles that came with it, goes on checking the release, and either names the
 * bundles that R2 lacks or, once it lacks none, switches.
 */
export async function publish(
  visit: Visit,
  parcel: Parcel,
  origin: string,
  code: SiteCode,
): Promise<Published | Unfinished> {
  const release = optionalText(parcel.fields, "release") ?? "";
  if (!isBundleId(release) || !isIndex(release)) throw new Refusal(400, "`release` must be the id of a manifest");
  const preview = optionalCount(parcel.fields, "preview");
  const earlier = await openProgress<Walk>(visit, "publish", parcel.fields);
  const [stored] = await Promise.all([readState(visit), storeParcel(visit, parcel)]);
  const { state, carried } = stored.snapshot;

  const walk = walkOf(release, state, earlier);
  if (walk === earlier) supplied(walk, [...parcel.bundles.keys()]);
  walk.unchecked = walk.unchecked.concat(walk.missing);
  walk.missing = [];
  if (parcel.bundles.has(release)) await servableManifest(visit, release, code);
  await advance(visit, walk, state, CALL_BUDGET);
  if (workLeft(walk) > 0) return { missing: walk.missing, ...(await sealProgress(visit, "publish", walk)) };

  const base = origin + (await servableManifest(visit, release, code)).basePath;
  const now = Date.now();
  const expires = preview && now + 1000 * preview;
  const switched = (current: State): State => {
    confirm(walk, current);
    if (expires) return withPreview(current, release, expires, now);
    return withPublished(walk.thorough ? withoutDamage(current) : current, carried.stamp, release, now);
  };
  await changeState(visit, switched, stored);
  return { release, url: base + (expires ? await previewPath(visit, release, expires) : "/") };
}

export async function storeParcel(visit: Visit, { bundles }: Parcel): Promise<void> {
  await inTurns([...bundles], async ([id, bytes]) => {
    if (isIndex(id)) keepForWalk(visit, id, bytes);
    await storeBundle(visit, id, bytes);
  });
}

/** The copy lets go of the request's body. */
function keepForWalk(visit: Visit, id: string, bytes: Uint8Array): void {
  try {
    remember(visit, id, bytes.slice());
  } catch {
    throw new Refusal(409, `The bundle ${id} is of a format that this Worker does not know`, "Deploy the Worker again");
  }
}

function withoutDamage(state: State): State {
  return state.damaged.length > 0 ? { ...state, damaged: [] } : state;
}
