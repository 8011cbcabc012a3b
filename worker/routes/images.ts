import type { HeaderList } from "../core/http/headers.ts";
import { jobFor } from "../core/images/budget.ts";
import { IMAGE_FORMATS } from "../core/images/formats.ts";
import { formatOfName, type ResizeJob, type Variant } from "../core/images/variant.ts";
import type { FileRef } from "../core/release/bundle.ts";
import type { ReleaseReader } from "../core/release/reader.ts";
import { originalResource, variantResource } from "../core/resources/images.ts";
import type { Resource, ResourceRequest } from "../core/resources/resource.ts";
import { mapAll } from "../core/rounds.ts";
import { release } from "../images/bitmap.ts";
import { Mutex } from "../images/mutex.ts";
import { logFault } from "../storage/faults.ts";

export interface ImageAccess {
  reader: ReleaseReader;
  bucket: R2Bucket;
  /** The bytes are the caller's to use up. */
  readFile(file: FileRef): Promise<Uint8Array>;
  waitUntil(work: Promise<unknown>): void;
  /** Called before Photon takes its memory. */
  onPhotonStart(): void;
}

/** A resized image. Only a small one is held in memory: a gallery asks for dozens at once. */
interface Found {
  body: Uint8Array | { file: FileRef } | StoredObject;
  /** How it was come by, for Server-Timing. */
  timing: string;
}

/** A body that is to be streamed from R2. */
export interface StoredObject {
  key: string;
  size: number;
}

const LARGEST_HELD = 512 * 1024;

const variantKey = (name: string): string => `images/${name}`;
const jobKey = (name: string): string => `images/jobs/${name}`;

// Like Photon's memory, these belong to the isolate.
const mutex = new Mutex();
/** Each failure leaks wasm memory for good, so a source gets one try. */
const failedSources = new Set<string>();

/** The variant, made now if it never was. Undefined for a name that no page has linked to. */
export async function findVariant(
  name: string,
  access: ImageAccess,
): Promise<(Found & { headers: HeaderList }) | undefined> {
  const format = formatOfName(name);
  const found = format && (await find(name, access));
  if (!found) return undefined;
  const headers: HeaderList = [
    ["content-type", IMAGE_FORMATS[format].type],
    ["cache-control", "public, max-age=31536000, immutable"],
    ["etag", `"${name}"`],
    ["x-content-type-options", "nosniff"],
  ];
  return { ...found, headers };
}

/** Makes known the variants that a page links to and the prebuild never met, as their arguments came from live data. */
export async function recordVariants(
  declared: readonly ResourceRequest[],
  { reader, bucket }: ImageAccess,
): Promise<void> {
  const variants = declared.filter(({ kind }) => kind === variantResource.kind).map(({ params }) => params as Variant);
  const jobs = await reader.rounds.run(() =>
    mapAll(variants, (variant) => {
      const original = !known(reader, variantResource, variant) && known(reader, originalResource, variant.path);
      return [jobKey(variant.name), original ? jobFor(variant, original) : undefined] as const;
    }),
  );
  await Promise.all(
    Array.from(new Map(jobs), async ([key, job]) => {
      if (job && !(await bucket.head(key))) await bucket.put(key, JSON.stringify(job)).catch(unstored(key));
    }),
  );
}

async function find(name: string, access: ImageAccess): Promise<Found | undefined> {
  const { reader, bucket } = access;
  const resolution = await reader.rounds.run(() => known(reader, variantResource, { name }));
  if (resolution && "made" in resolution) {
    const file = resolution.made;
    return { body: file.size > LARGEST_HELD ? { file } : await access.readFile(file), timing: "ahead" };
  }
  const before = await stored(name, bucket);
  if (before) return before;
  const job = resolution?.job ?? (await (await bucket.get(jobKey(name)))?.json<ResizeJob>());
  if (!job) return undefined;
  // A request that had its turn earlier may have made it.
  const work = mutex.runExclusive(async () => (await stored(name, bucket)) ?? make(name, job, access));
  access.waitUntil(work.catch(() => {}));
  return work;
}

async function stored(name: string, bucket: R2Bucket): Promise<Found | undefined> {
  const object = await bucket.get(variantKey(name));
  if (!object) return undefined;
  const { key, size } = object;
  if (size <= LARGEST_HELD) return { body: new Uint8Array(await object.arrayBuffer()), timing: "stored" };
  await object.body.cancel();
  return { body: { key, size }, timing: "stored" };
}

async function make(name: string, job: ResizeJob, access: ImageAccess): Promise<Found> {
  const sourceId = job.source.chunks.map(([id]) => id).join();
  if (failedSources.has(sourceId)) throw new Error(`The source of ${name} has failed before`);
  const { makeVariant, wasmBytes } = await import("../images/make.ts");
  if (wasmBytes() === 0) access.onPhotonStart();
  const bytes = await makeVariant(await readSource(job.source, access), job).catch((error: unknown) => {
    failedSources.add(sourceId);
    throw error;
  });
  const timing = `resize, wasm;desc="${wasmBytes()}"`;
  const object = await access.bucket.put(variantKey(name), bytes).catch(unstored(name));
  if (!object || bytes.length <= LARGEST_HELD) return { body: bytes, timing };
  release(bytes);
  return { body: { key: object.key, size: object.size }, timing };
}

/** Leaves no chunks behind for the garbage collector. */
async function readSource({ size, chunks }: FileRef, access: ImageAccess): Promise<Uint8Array> {
  const source = new Uint8Array(size);
  let offset = 0;
  for (const chunk of chunks) {
    const bytes = await access.readFile({ size: chunk[1], chunks: [chunk] });
    source.set(bytes, offset);
    offset += bytes.length;
    release(bytes);
  }
  return source;
}

function known<Q, A>(reader: ReleaseReader, resource: Resource<Q, A>, params: Q): A | undefined {
  const resolution = reader.resource(resource, params);
  return resolution && "value" in resolution ? resolution.value : undefined;
}

/** A failed write costs work later, and is no reason to fail this request. */
function unstored(name: string): (error: unknown) => undefined {
  return (error) => void logFault("image-unstored", error, { name });
}
