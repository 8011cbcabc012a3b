import type { Published, Unfinished } from "../core/http/admin-api.ts";
import { mapLimit } from "../core/map-limit.ts";
import { isBundleId, isIndex } from "../core/release/bundle.ts";
import type { SiteCode } from "../core/site/code.ts";
import { previewPath } from "../routes/preview.ts";
import { remember } from "../storage/bundles.ts";
import { Refusal } from "../storage/faults.ts";
import { purgeFrontCache } from "../storage/front-cache.ts";
import {
  advance,
  CALL_BUDGET,
  confirm,
  type ReleaseWalk,
  supplied,
  walkOf,
  workLeft,
} from "../storage/release-walk.ts";
import type { RequestContext } from "../storage/request-context.ts";
import { type State, withPreview, withPublished } from "../storage/state.ts";
import { changeState, readState } from "../storage/state-store.ts";
import { storeBundle } from "../storage/tiers.ts";
import { openProgress, sealProgress } from "./progress.ts";
import { servableManifest } from "./releases.ts";
import { optionalCount, optionalText, type UploadBatch } from "./request-body.ts";
import { switchTo, warned } from "./switch.ts";

/**
 * One turn of a publish: stores the bundles that came with it, goes on checking the release, and either names the
 * bundles that R2 lacks or, once it lacks none, switches.
 */
export async function publish(
  context: RequestContext,
  batch: UploadBatch,
  origin: string,
  code: SiteCode,
): Promise<Published | Unfinished> {
  const release = optionalText(batch.json, "release") ?? "";
  if (!isBundleId(release) || !isIndex(release)) throw new Refusal(400, "`release` must be the id of a manifest");
  const preview = optionalCount(batch.json, "preview");
  const earlier = await openProgress<ReleaseWalk>(context, "publish", batch.json);
  const [stored] = await Promise.all([readState(context), storeUploadBatch(context, batch)]);
  const { state } = stored.liveState;

  const walk = walkOf(release, state, earlier);
  if (walk === earlier) supplied(walk, [...batch.bundles.keys()]);
  walk.unchecked = walk.unchecked.concat(walk.missing);
  walk.missing = [];
  if (batch.bundles.has(release)) await servableManifest(context, release, code);
  await advance(context, walk, state, CALL_BUDGET);
  // The switch needs calls of its own.
  const isUnfinished = workLeft(walk) > 0 || context.calls > CALL_BUDGET / 2;
  if (isUnfinished) return { missing: walk.missing, ...(await sealProgress(context, "publish", walk)) };

  const manifest = await servableManifest(context, release, code);
  const base = origin + manifest.basePath;
  const now = Date.now();
  if (preview) {
    const expires = now + 1000 * preview;
    const previewed = (current: State): State => {
      confirm(walk, current);
      return withPreview(current, release, expires, now);
    };
    await changeState(context, previewed, stored);
    // What Workers Cache holds may not vary by cookie yet, and would answer the preview's visitors too.
    const warnings = await purgeFrontCache(context);
    return { release, url: base + (await previewPath(context, release, expires)), ...warned(warnings) };
  }
  const outcome = await switchTo(context, stored, { release, manifest }, (current, deployIds) => {
    confirm(walk, current);
    return withPublished(walk.thorough ? withoutDamage(current) : current, deployIds, release, now);
  });
  return { release, url: `${base}/`, ...outcome };
}

export async function storeUploadBatch(context: RequestContext, { bundles }: UploadBatch): Promise<void> {
  await mapLimit([...bundles], async ([id, bytes]) => {
    if (isIndex(id)) keepForWalk(context, id, bytes);
    await storeBundle(context, id, bytes);
  });
}

/** The copy lets go of the request's body. */
function keepForWalk(context: RequestContext, id: string, bytes: Uint8Array): void {
  try {
    remember(context.isolate.memory, id, bytes.slice());
  } catch {
    throw new Refusal(409, `The bundle ${id} is of a format that this Worker does not know`, "Deploy the Worker again");
  }
}

function withoutDamage(state: State): State {
  return state.damaged.length > 0 ? { ...state, damaged: [] } : state;
}
