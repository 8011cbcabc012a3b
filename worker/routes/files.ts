import { concatBytes } from "@noble/hashes/utils.js";
import { mapLimit } from "../core/map-limit.ts";
import type { BundleId, FileRef } from "../core/release/bundle.ts";
import { STAND_IN_ORIGIN } from "../core/release/manifest.ts";
import { type Bundles, LostBundle } from "../storage/bundles.ts";
import { logFault, StorageError } from "../storage/faults.ts";
import type { RequestContext } from "../storage/request-context.ts";
import { noteDamage } from "../storage/state-store.ts";

/** A body too large to hold: a file, or a prerendered route into which `origin` is to be written. */
export interface LargeBody {
  file: FileRef;
  origin?: string;
}

/** From `start` up to, and without, `end`. */
export interface ByteRange {
  start: number;
  end: number;
}

/** The stand-in as templates print it: plain, or escaped for HTML, for JSON or for a URL. */
const STAND_IN = new RegExp(
  `https((?::|%3A)(?:/|&#x2F;|\\\\/|%2F){2})${new URL(STAND_IN_ORIGIN).host.replaceAll(".", "\\.")}`,
  "g",
);

export async function readFile(bundles: Bundles, { file, origin }: LargeBody): Promise<Uint8Array> {
  const chunks = await mapLimit(file.chunks, ([id]) => readChunk(bundles, id, origin));
  return chunks.length === 1 && chunks[0] ? chunks[0] : concatBytes(...chunks);
}

/**
 * Holds one chunk at a time, and reads only those that the span touches. The first is read before it returns, so that
 * an outage can still get a status of its own.
 */
export async function streamFile(
  bundles: Bundles,
  body: LargeBody,
  range?: ByteRange,
): Promise<ReadableStream<Uint8Array>> {
  const pieces = piecesOf(bundles, body, range);
  let ahead: IteratorResult<Uint8Array> | undefined = await pieces.next();
  const stream = new ReadableStream<Uint8Array>({
    async pull(controller) {
      try {
        const { done, value } = ahead ?? (await pieces.next());
        ahead = undefined;
        if (done) controller.close();
        else controller.enqueue(value);
      } catch (error) {
        logFault("stream-failed", error);
        if (error instanceof LostBundle) noteDamage(bundles.context, error.id);
        controller.error(error);
      }
    },
  });
  if (body.origin) return stream;
  // workerd sends a Content-Length only for a stream that promises one.
  return stream.pipeThrough(new FixedLengthStream(range ? range.end - range.start : body.file.size));
}

export async function streamObject(context: RequestContext, key: string): Promise<ReadableStream> {
  const object = await context.read(key, () => context.env.LAZULI_R2.get(key));
  if (!object) throw new StorageError(`${key} has gone from R2`);
  return object.body;
}

async function* piecesOf(bundles: Bundles, { file, origin }: LargeBody, range?: ByteRange): AsyncGenerator<Uint8Array> {
  let offset = 0;
  for (const [id, size] of file.chunks) {
    if (!range) yield await readChunk(bundles, id, origin);
    else if (offset < range.end && offset + size > range.start) {
      yield (await bundles.bytes(id)).subarray(Math.max(0, range.start - offset), range.end - offset);
    }
    offset += size;
  }
}

async function readChunk(bundles: Bundles, id: BundleId, origin: string | undefined): Promise<Uint8Array> {
  const bytes = await bundles.bytes(id);
  if (!origin) return bytes;
  const { protocol, host } = new URL(origin);
  const text = new TextDecoder("utf-8", { ignoreBOM: true, fatal: false }).decode(bytes);
  return new TextEncoder().encode(
    text.replace(STAND_IN, (_, separator: string) => {
      return protocol.slice(0, -1) + separator + (separator.startsWith("%") ? encodeURIComponent(host) : host);
    }),
  );
}
