import type { BundleId } from "../core/release/bundle.ts";
import { obstacleTo } from "../core/release/compatibility.ts";
import { manifestOf, scheduledAt } from "../core/release/manifest.ts";
import { ReleaseReader } from "../core/release/reader.ts";
import type { SiteCode } from "../core/site/code.ts";
import { decodePath } from "../core/text/url.ts";
import type { Bundles } from "../storage/bundles.ts";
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
  isPreview: boolean;
  now: number;
  /** When the next scheduled manifest takes over. */
  until: number | null;
}

const NO_CODE: SiteCode = { digest: null, helpers: {}, plugins: [] };

/** Opens the `preview` if there is one, and otherwise the live release. */
export async function openActiveRelease(
  bundles: Bundles,
  liveState: LiveState,
  code: SiteCode,
  preview?: BundleId,
): Promise<ActiveRelease> {
  const first = manifestOf(await bundles.load(preview ?? liveState.release));
  const obstacle = obstacleTo(first, code);
  if (obstacle) throw new Error(obstacle);

  const now = Date.now();
  const scheduled = scheduledAt(first, now);
  const manifest = scheduled ? manifestOf(await bundles.load(scheduled)) : first;
  return {
    context: bundles.context,
    liveState,
    basePath: decodePath(manifest.basePath),
    reader: new ReleaseReader(manifest.tables, bundles),
    bundles,
    code: manifest.code === null ? NO_CODE : code,
    isPreview: preview !== undefined,
    now,
    until: first.schedule.find(({ from }) => from > now)?.from ?? null,
  };
}
