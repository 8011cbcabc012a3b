import { type Bundles, LostBundle } from "../storage/bundles.ts";
import { cacheKey, fromCache, toCache } from "../storage/cache-api.ts";
import { digest } from "../storage/digest.ts";
import { logFault, StorageError } from "../storage/faults.ts";
import type { RequestContext } from "../storage/request-context.ts";
import { noteDamage } from "../storage/state-store.ts";
import { type LargeBody, readChunk } from "./files.ts";
import { type ChunkRead, readAhead } from "./read-ahead.ts";

/** From `start` up to, and without, `end`. */
export interface ByteRange {
  start: number;
  end: number;
}

/** A file of more chunks would take too many calls to the Cache API, so it is kept there in one piece. */
const MOST_CACHED_CHUNKS = 12;
/** Copying more would outlast the 30 seconds that background work has. */
const LARGEST_CACHED = 256 * 1024 * 1024;
const COPY_MS = 30_000;

/** Streams a large body from the data centre's cache, or else from storage and then into that cache. */
export async function streamFile(bundles: Bundles, body: LargeBody, range?: ByteRange): Promise<ReadableStream> {
  const { context } = bundles;
  const { size, chunks } = body.file;
  if (chunks.length <= MOST_CACHED_CHUNKS || size > LARGEST_CACHED || body.origin || !bundles.isCached) {
    return streamChunks(bundles, body, range);
  }
  const key = cacheKey(context.url.origin, "files", await digest(JSON.stringify(chunks)));
  const request = range ? new Request(key, { headers: { range: `bytes=${range.start}-${range.end - 1}` } }) : key;
  const cached = await fromCache(context, request, (entry) => entry.status === (range ? 206 : 200) && entry.body);
  if (cached) return cached;

  // The copy has reads of its own: sharing the visitor's would hold in memory all that a slow one has not yet taken.
  const copy = async (): Promise<void> => toCache(context, key, await streamChunks(bundles.uncached(), body));
  return streamChunks(bundles.uncached(), body, range, () => context.later(context.share(key, copy, COPY_MS)));
}

export async function streamObject(context: RequestContext, key: string): Promise<ReadableStream> {
  const object = await context.readTwice(key, () => context.env.LAZULI_R2.get(key));
  if (!object) throw new StorageError(`${key} has gone from R2`);
  return object.body;
}

/** The first chunk is read before it returns, so that an outage can still get a status of its own. */
async function streamChunks(
  bundles: Bundles,
  body: LargeBody,
  range?: ByteRange,
  onEnd?: () => void,
): Promise<ReadableStream<Uint8Array>> {
  bundles.context.isStreaming = true;
  const pieces = readAhead(bundles.context.isolate, readsOf(bundles, body, range));
  let first: IteratorResult<Uint8Array> | undefined = await pieces.next();
  const stream = new ReadableStream<Uint8Array>({
    async pull(controller) {
      try {
        const { done, value } = first ?? (await pieces.next());
        first = undefined;
        if (!done) return controller.enqueue(value);
        onEnd?.();
        controller.close();
      } catch (error) {
        logFault("stream-failed", error);
        if (error instanceof LostBundle) noteDamage(bundles.context, error.id);
        controller.error(error);
      }
    },
    cancel: () => onEnd?.(),
  });
  if (body.origin) return stream;
  // workerd sends a Content-Length only for a stream that promises one.
  return stream.pipeThrough(new FixedLengthStream(range ? range.end - range.start : body.file.size));
}

/** One for each chunk that the range touches. */
function readsOf(bundles: Bundles, { file, origin }: LargeBody, range?: ByteRange): ChunkRead[] {
  const reads: ChunkRead[] = [];
  let end = 0;
  for (const [id, size] of file.chunks) {
    const start = end;
    end += size;
    if (!range) reads.push({ size, read: () => readChunk(bundles, id, origin) });
    else if (start < range.end && end > range.start) {
      const part = [Math.max(0, range.start - start), range.end - start] as const;
      reads.push({ size, read: async () => (await bundles.bytes(id)).subarray(...part) });
    }
  }
  return reads;
}
