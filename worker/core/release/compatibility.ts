import type { SiteCode } from "../site/code.ts";
import type { Manifest } from "./manifest.ts";
import { FORMAT, OLDEST_FORMAT } from "./manifest.ts";

export const DEPLOY_REMEDY = "Run `npx wrangler deploy`, which ships the Worker and the site together";

/** Why a Worker with this code cannot render a release, if it cannot. */
export function obstacleTo(manifest: Manifest | undefined, code: Pick<SiteCode, "digest">): string | undefined {
  const isReadable = manifest && manifest.format >= OLDEST_FORMAT && manifest.format <= FORMAT;
  if (!isReadable) {
    return `The release has format ${manifest?.format}, and this Worker reads formats ${OLDEST_FORMAT} to ${FORMAT}`;
  }
  if (manifest.code !== null && manifest.code !== code.digest) {
    return "The release needs helpers or plugins that this Worker was not deployed with";
  }
  return undefined;
}
