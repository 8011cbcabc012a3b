import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import { BATCH_BUNDLES, type Published, type PublishOrder } from "../../../worker/core/http/admin-api.ts";
import { mapLimit } from "../../../worker/core/map-limit.ts";
import { SiteError } from "../../../worker/core/problem.ts";
import type { BundleId } from "../../../worker/core/release/bundle.ts";
import type { Build } from "../../pipeline/build.ts";
import { ask, type LiveSite, type Reply } from "../remote/connection.ts";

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

type Listing = [id: BundleId, size: number][];

const PREVIEW_SECONDS = 7 * 24 * 3600;
/** Several batches are in one isolate's memory at a time, so they stay well under the limit of a request. */
const BATCH_BYTES = 4 * 1024 * 1024;
const BATCHES_AT_ONCE = 4;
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
  const uploaded = { uploadedBytes: 0, uploadedBundles: 0 };
  let [done, total] = [0, 0];
  const send = async (route: string, batch: Listing, fields?: PublishOrder): Promise<Reply<Published>> => {
    const body = await pack(build.folder, batch, fields);
    const reply = await ask<Published>(options, route, body);
    if (batch.length === 0) return reply;
    uploaded.uploadedBundles += batch.length;
    uploaded.uploadedBytes += body.length;
    for (const [, size] of batch) done += size;
    options.progress?.(done, total);
    return reply;
  };

  for (let last: Listing = []; ; ) {
    const reply = await send("publish", last, order);
    if ("done" in reply) return { ...reply.done, ...uploaded };

    order.progress = reply.unfinished.progress;
    const wanted = (reply.unfinished.missing ?? []).map((id): Listing[number] => {
      sends.set(id, (sends.get(id) ?? 0) + 1);
      if (!build.bundles.has(id) || (sends.get(id) ?? 0) > MOST_SENDS) throw cannotSupply(options.url, id);
      return [id, statSync(join(build.folder, id)).size];
    });
    for (const [, size] of wanted) total += size;
    const batches = batchesOf(wanted);
    // The last batch goes with the next request, which for a small change is the only one.
    last = batches.pop() ?? [];
    await mapLimit(batches, (batch) => send("bundles", batch), BATCHES_AT_ONCE);
  }
}

function batchesOf(bundles: Listing): Listing[] {
  const batches: Listing[] = [];
  let bytes = 0;
  for (const [id, size] of bundles) {
    const open = batches.at(-1);
    const fits = open && open.length < BATCH_BUNDLES && bytes + size <= BATCH_BYTES;
    bytes = fits ? bytes + size : size;
    if (fits) open.push([id, size]);
    else batches.push([[id, size]]);
  }
  return batches;
}

/** Text shrinks to about a third. Photos do not, and then the Worker is spared unpacking them. */
async function pack(folder: string, bundles: Listing, order?: PublishOrder): Promise<Buffer> {
  const header = Buffer.from(`${JSON.stringify({ ...order, bundles })}\n`);
  const plain = Buffer.concat([header, ...bundles.map(([id]) => readFileSync(join(folder, id)))]);
  const zipped = await promisify(gzip)(plain, { level: 1, chunkSize: 256 * 1024 });
  return zipped.length < 0.9 * plain.length ? zipped : plain;
}

function cannotSupply(url: string, id: BundleId): SiteError {
  return new SiteError({
    cause: `${url} keeps asking for the bundle ${id}`,
    remedy: "Publish again when no prune is running",
  });
}
