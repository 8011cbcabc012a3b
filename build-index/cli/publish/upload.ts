import { statSync } from "node:fs";
import { join } from "node:path";
import type { Published, PublishOrder } from "../../../worker/core/http/admin-api.ts";
import { SiteError } from "../../../worker/core/problem.ts";
import type { BundleId } from "../../../worker/core/release/bundle.ts";
import type { Build } from "../../pipeline/build.ts";
import type { LiveSite } from "../remote/connection.ts";
import { type Listing, sizeOf, Uploader } from "./uploader.ts";

export interface PublishOptions extends LiveSite {
  /** Leaves the live site alone. The result's `url` is then a link that lasts `expiresIn` seconds. */
  preview?: boolean;
  expiresIn?: number;
  /** In bytes. The total grows as the Worker finds more that it lacks. */
  progress?(done: number, total: number): void;
}

export interface PublishResult extends Published {
  /** As sent, compressed. */
  uploadedBytes: number;
  uploadedBundles: number;
}

const PREVIEW_SECONDS = 7 * 24 * 3600;
/** A prune beside the publish can take a bundle away again, but not time after time. */
const MOST_SENDS = 5;

/**
 * Uploads the bundles that the Worker lacks, and switches to the release. The Worker asks for them from the manifest
 * downwards, a level at a time, so that nothing is listed or sent for the parts of the site that did not change.
 */
export async function publish(
  build: Pick<Build, "id" | "folder" | "bundles">,
  options: PublishOptions,
): Promise<PublishResult> {
  const order: PublishOrder = { release: build.id };
  if (options.preview) order.preview = options.expiresIn ?? PREVIEW_SECONDS;
  const sends = new Map<BundleId, number>();
  let [done, total] = [0, 0];
  const uploader = new Uploader(options, build.folder, (bytes) => {
    done += bytes;
    options.progress?.(done, total);
  });

  for (let wanted: Listing = []; ; ) {
    const reply = await uploader.order(order, wanted);
    const { uploadedBytes, uploadedBundles } = uploader;
    if ("done" in reply) return { ...reply.done, uploadedBytes, uploadedBundles };

    order.progress = reply.unfinished.progress;
    wanted = (reply.unfinished.missing ?? []).map((id): Listing[number] => {
      sends.set(id, (sends.get(id) ?? 0) + 1);
      if (!build.bundles.has(id) || (sends.get(id) ?? 0) > MOST_SENDS) throw cannotSupply(options.url, id);
      return [id, statSync(join(build.folder, id)).size];
    });
    total += sizeOf(wanted);
  }
}

function cannotSupply(url: string, id: BundleId): SiteError {
  return new SiteError({
    cause: `${url} keeps asking for the bundle ${id}`,
    remedy: "Publish again when no prune is running",
  });
}
