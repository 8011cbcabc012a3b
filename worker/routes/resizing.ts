import type { ResizeJob } from "../core/images/variant.ts";
import type { FileRef } from "../core/release/bundle.ts";
import type { ReleaseReader } from "../core/release/reader.ts";
import { release } from "../images/bitmap.ts";
import { type Picture, withoutMetadata } from "../images/metadata.ts";
import { Lock, Mutex } from "../images/mutex.ts";
import type { Bundles } from "../storage/bundles.ts";
import { logFault } from "../storage/faults.ts";
import { KEYS } from "../storage/keys.ts";
import type { RequestContext } from "../storage/request-context.ts";

export interface ImageAccess {
  context: RequestContext;
  reader: ReleaseReader;
  bundles: Bundles;
  /** Where in R2 its variants are. A preview has a folder of its own, from which the live site serves nothing. */
  folder: string;
}

/** A resized image. Only a small one is held in memory: a gallery asks for dozens at once. */
export interface Found {
  body: Uint8Array | { file: FileRef } | StoredObject;
  /** How it was come by, for Server-Timing. */
  timing: string;
  /** Set for the unresized picture, which stands in for a variant that could not be made. */
  standIn?: Picture["format"];
}

/** A body that is to be streamed from R2. */
export interface StoredObject {
  key: string;
  size: number;
}

export const LARGEST_HELD = 512 * 1024;
/** The sources that may be in memory at a time, while they wait for their turn with Photon. A larger one goes alone. */
const SOURCE_BYTES = 3 * 1024 * 1024;
/** A resize that never ended is tried again after this long, once the visitor has had time to get the stand-in. */
const RETRY = { afterMs: 600_000, delayMs: 2000 };

// Like Photon's memory, these belong to the isolate.
const photon = new Mutex();
const sources = new Lock<number>((size, held) => held.reduce((total, other) => total + other, size) <= SOURCE_BYTES);
/** Each failure leaks wasm memory for good, so a source gets one try. */
const failedSources = new Set<string>();

/**
 * Makes a variant and stores it. The platform kills a request that takes too much CPU, and nothing can be done then. So
 * a mark goes into R2 first, and whoever finds one serves the picture unresized.
 */
export async function makeOrStandIn(name: string, job: ResizeJob, access: ImageAccess): Promise<Found> {
  const { context } = access;
  const bucket = context.env.LAZULI_R2;
  const mark = KEYS.resizing + name;
  const attempt = (): Promise<Found> => make(name, job, access).finally(() => context.later(bucket.delete(mark)));

  const isMarked = await bucket.put(mark, "", { onlyIf: { etagDoesNotMatch: "*" } }).catch(() => null);
  const earlier = isMarked ? null : await bucket.head(mark).catch(() => null);
  if (!earlier) return attempt();

  logFault("resize-unfinished", "The picture is served unresized, as a resize was killed or is still running", {
    name,
  });
  if (Date.now() > earlier.uploaded.getTime() + RETRY.afterMs) {
    context.later(Promise.all([bucket.put(mark, ""), scheduler.wait(RETRY.delayMs)]).then(attempt));
  }
  return sources.run(job.source.size, async () => {
    const source = await readSource(job.source, access.bundles);
    const { format, bytes } = withoutMetadata(source);
    release(source);
    return { body: bytes, timing: "unresized", standIn: format };
  });
}

/** Uses up `source`. The lock is held for the work of the CPU alone, and across no call to storage. */
export function resize(
  context: RequestContext,
  source: Uint8Array,
  job: Omit<ResizeJob, "source">,
): Promise<{ bytes: Uint8Array; timing: string }> {
  return photon.runExclusive(async () => {
    const { makeVariant, wasmBytes } = await import("../images/make.ts");
    const { memory, searchMemory } = context.isolate;
    if (wasmBytes() === 0) for (const cache of [memory, searchMemory]) cache.makeRoomForPhoton();
    const bytes = await makeVariant(source, job);
    return { bytes, timing: `resize, wasm;desc="${wasmBytes()}"` };
  });
}

/** A failed write costs work later, and is no reason to fail this request. */
export function unstored(name: string): (error: unknown) => undefined {
  return (error) => void logFault("image-unstored", error, { name });
}

async function make(name: string, job: ResizeJob, { context, bundles, folder }: ImageAccess): Promise<Found> {
  const sourceId = job.source.chunks.map(([id]) => id).join();
  const { bytes, timing } = await sources.run(job.source.size, async () => {
    if (failedSources.has(sourceId)) throw new Error(`The source of ${name} has failed before`);
    return resize(context, await readSource(job.source, bundles), job).catch((error: unknown) => {
      failedSources.add(sourceId);
      throw error;
    });
  });
  const object = await context.env.LAZULI_R2.put(folder + name, bytes).catch(unstored(name));
  if (!object || bytes.length <= LARGEST_HELD) return { body: bytes, timing };
  release(bytes);
  return { body: { key: object.key, size: object.size }, timing };
}

/** Leaves no chunks behind for the garbage collector, and no copies of them on their way to the cache. */
async function readSource({ size, chunks }: FileRef, bundles: Bundles): Promise<Uint8Array> {
  const source = new Uint8Array(size);
  let offset = 0;
  for (const [id] of chunks) {
    const bytes = await bundles.uncached().bytes(id);
    source.set(bytes, offset);
    offset += bytes.length;
    release(bytes);
  }
  return source;
}
