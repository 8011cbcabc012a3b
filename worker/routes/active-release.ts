import type { BundleId } from "../core/release/bundle.ts";
import { obstacleTo } from "../core/release/compatibility.ts";
import { manifestOf } from "../core/release/manifest.ts";
import { ReleaseReader } from "../core/release/reader.ts";
import type { SiteCode } from "../core/site/code.ts";
import { decodePath } from "../core/text/url.ts";
import { Bundles } from "../storage/bundles.ts";
import type { LiveState } from "../storage/isolate.ts";
import type { RequestContext } from "../storage/request-context.ts";

/** A release as it is at the time of one request. All that the request reads comes from here. */
export interface ActiveRelease {
  context: RequestContext;
  liveState: LiveState;
  /** Decoded, as the paths of requests are. */
  basePath: string;
  reader: ReleaseReader;
  bundles: Bundles;
  code: SiteCode;
  now: number;
  /** When the next scheduled manifest takes over. */
  until: number | null;
}

const NO_CODE: SiteCode = { digest: null, helpers: {}, plugins: [] };

export async function openActiveRelease(
  context: RequestContext,
  liveState: LiveState,
  release: BundleId,
  code: SiteCode,
): Promise<ActiveRelease> {
  const bundles = Bundles.serving(context, liveState);
  const first = manifestOf(await bundles.load(release));
  const obstacle = obstacleTo(first, code);
  if (obstacle) throw new Error(obstacle);

  const now = Date.now();
  const scheduled = first.schedule.findLast(({ from }) => from <= now);
  const manifest = scheduled ? manifestOf(await bundles.load(scheduled.manifest)) : first;
  return {
    context,
    liveState,
    basePath: decodePath(manifest.basePath),
    reader: new ReleaseReader(manifest.tables, bundles),
    bundles,
    code: manifest.code === null ? NO_CODE : code,
    now,
    until: first.schedule.find(({ from }) => from > now)?.from ?? null,
  };
}
