import { readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import { BATCH_BUNDLES, type Published, type PublishOrder } from "../../../worker/core/http/admin-api.ts";
import { mapLimit } from "../../../worker/core/map-limit.ts";
import type { BundleId } from "../../../worker/core/release/bundle.ts";
import { OutOfCpu } from "../remote/cloudflare-errors.ts";
import { againIfOutOfCpu, ask, type LiveSite, type Reply } from "../remote/connection.ts";

export type Listing = [id: BundleId, size: number][];

/** Several batches are in one isolate's memory at a time, so they stay well under the limit of a request. */
const BATCH_BYTES = 4 * 1024 * 1024;
const BATCHES_AT_ONCE = 4;

/** Sends bundles in batches, which it halves whenever the Worker runs out of CPU. */
export class Uploader {
  /** As sent, compressed. */
  uploadedBytes = 0;
  uploadedBundles = 0;
  #batchBytes = BATCH_BYTES;

  constructor(
    private readonly live: LiveSite,
    private readonly folder: string,
    private readonly onSent: (bytes: number) => void,
  ) {}

  /** Uploads the bundles and then gives the order. The last batch goes with it, so a small change is one request. */
  async order(order: PublishOrder, bundles: Listing): Promise<Reply<Published>> {
    const batches = batchesOf(bundles, this.#batchBytes);
    const last = batches.pop() ?? [];
    await mapLimit(batches, (batch) => this.#upload(batch), BATCHES_AT_ONCE);
    if (last.length > 0 && sizeOf(last) <= this.#batchBytes) {
      try {
        return await this.#send("publish", last, order);
      } catch (error) {
        if (!(error instanceof OutOfCpu)) throw error;
      }
    }
    await this.#upload(last);
    return againIfOutOfCpu(() => this.#send("publish", [], order));
  }

  async #upload(bundles: Listing): Promise<void> {
    let rest = bundles;
    while (rest.length > 0) {
      const [batch = []] = batchesOf(rest, this.#batchBytes);
      const send = (): Promise<unknown> => this.#send("bundles", batch);
      try {
        await (batch.length === 1 ? againIfOutOfCpu(send) : send());
        rest = rest.slice(batch.length);
      } catch (error) {
        if (!(error instanceof OutOfCpu) || batch.length === 1) throw error;
        this.#batchBytes = Math.min(this.#batchBytes, sizeOf(batch) / 2);
      }
    }
  }

  async #send(route: string, batch: Listing, order?: PublishOrder): Promise<Reply<Published>> {
    const contents = batch.map(([id]) => readFileSync(join(this.folder, id)));
    const body = await encodeBatch({ ...order, bundles: batch }, contents);
    const reply = await ask<Published>(this.live, route, body);
    if (batch.length === 0) return reply;
    this.uploadedBundles += batch.length;
    this.uploadedBytes += body.length;
    this.onSent(sizeOf(batch));
    return reply;
  }
}

export function sizeOf(bundles: Listing): number {
  return bundles.reduce((total, [, size]) => total + size, 0);
}

/** Text shrinks to about a third. Photos do not, and then the Worker is spared unpacking them. */
export async function encodeBatch(header: { bundles: Listing }, contents: readonly Uint8Array[]): Promise<Buffer> {
  const plain = Buffer.concat([Buffer.from(`${JSON.stringify(header)}\n`), ...contents]);
  const zipped = await promisify(gzip)(plain, { level: 1, chunkSize: 256 * 1024 });
  return zipped.length < 0.9 * plain.length ? zipped : plain;
}

function batchesOf(bundles: Listing, mostBytes: number): Listing[] {
  const batches: Listing[] = [];
  let bytes = 0;
  for (const [id, size] of bundles) {
    const open = batches.at(-1);
    const fits = open && open.length < BATCH_BUNDLES && bytes + size <= mostBytes;
    bytes = fits ? bytes + size : size;
    if (fits) open.push([id, size]);
    else batches.push([[id, size]]);
  }
  return batches;
}
