/** Admin routes that change nothing: `publish` asks them what is live, and `doctor` whether things work. */

import { DOWNLOAD_BUNDLES, type Status, TRIAL_PICTURE } from "../core/http/admin-api.ts";
import { frameOf } from "../core/images/geometry.ts";
import { mapLimit } from "../core/map-limit.ts";
import { isBundleId } from "../core/release/bundle.ts";
import { manifestOf } from "../core/release/manifest.ts";
import { encodePack } from "../core/release/preload-pack.ts";
import { resize } from "../routes/resizing.ts";
import { isBound } from "../storage/bindings.ts";
import { Bundles, LostBundle } from "../storage/bundles.ts";
import { Refusal } from "../storage/faults.ts";
import { KEYS } from "../storage/keys.ts";
import type { RequestContext } from "../storage/request-context.ts";
import { readState } from "../storage/state-store.ts";
import type { JsonBody, UploadBatch } from "./request-body.ts";

const BINDINGS = ["LAZULI_ASSETS", "LAZULI_KV", "LAZULI_R2"] as const;

export async function status(context: RequestContext): Promise<Status> {
  if (!isBound(context.env, "LAZULI_ASSETS")) throw unbound("LAZULI_ASSETS");
  const { release, installed } = (await readState(context)).liveState;
  const manifest = await new Bundles(context).load(release).then(manifestOf, () => undefined);
  return {
    release,
    installed,
    basePath: manifest?.basePath ?? "",
    unbound: BINDINGS.filter((name) => !isBound(context.env, name)),
    frontCache: context.frontCache !== undefined,
    code: context.isolate.code,
  };
}

export function unbound(name: string): Refusal {
  return new Refusal(
    409,
    `The Worker has no binding ${name}`,
    "Add it to wrangler.toml, under [env.NAME] too if you deploy with --env, and deploy",
  );
}

/** The bundles that `json` lists, in the form of a preload pack. */
export async function download(context: RequestContext, { bundles: ids }: JsonBody): Promise<Uint8Array> {
  const isId = (id: unknown): id is string => typeof id === "string" && isBundleId(id);
  if (!Array.isArray(ids) || !ids.every(isId) || ids.length > DOWNLOAD_BUNDLES) {
    throw new Refusal(400, `\`bundles\` must list at most ${DOWNLOAD_BUNDLES} ids`);
  }
  const bundles = new Bundles(context);
  try {
    return encodePack(new Map(await mapLimit(ids, async (id) => [id, await bundles.bytes(id)] as const)));
  } catch (error) {
    throw error instanceof LostBundle ? new Refusal(404, error.message) : error;
  }
}

/** Writes what was uploaded to R2 and deletes it again. Gives how many bytes R2 took. */
export async function tryUpload(context: RequestContext, { bundles }: UploadBatch): Promise<{ bytes: number }> {
  const bucket = context.env.LAZULI_R2;
  // A prune clears this folder, should the request be killed.
  const key = `${KEYS.installs}trial-${crypto.randomUUID()}`;
  const object = await context.call("write to R2", () => bucket.put(key, encodePack(bundles)));
  await context.call("delete from R2", () => bucket.delete(key));
  return { bytes: object?.size ?? 0 };
}

/** Halves a picture of `TRIAL_PICTURE`'s size, and keeps nothing. */
export async function tryResize(context: RequestContext, { bundles }: UploadBatch): Promise<{ bytes: number }> {
  const [picture] = bundles.values();
  if (!picture) throw new Refusal(400, "The body must hold a picture");
  const frame = frameOf("scale", TRIAL_PICTURE, { width: TRIAL_PICTURE.width / 2, height: TRIAL_PICTURE.height / 2 });
  const { bytes } = await resize(context, picture.slice(), { frame, encoding: { format: "jpg", quality: 75 } });
  return { bytes: bytes.length };
}
