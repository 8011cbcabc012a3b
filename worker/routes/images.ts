import { jobFor } from "../images/budget.ts";
import { FORMATS } from "../images/formats.ts";
import { Turns } from "../images/turns.ts";
import { formatOfName, type Job, originalFact, type Variant, variantFact } from "../images/variant.ts";
import { messageOf } from "../problem.ts";
import type { FileRef } from "../release/bundle.ts";
import type { Fact, Question } from "../release/fact.ts";
import type { ReleaseReader } from "../release/reader.ts";
import { mapAll } from "../rounds.ts";

export interface ImageAccess {
  reader: ReleaseReader;
  bucket: R2Bucket;
  readFile(file: FileRef): Promise<Uint8Array>;
  waitUntil(work: Promise<unknown>): void;
  /** Called before Photon takes its memory. */
  onPhotonStart(): void;
}

interface Found {
  body: Uint8Array | ReadableStream;
  size: number;
  /** For Server-Timing: where it came from. */
  origin: string;
}

const variantKey = (name: string): string => `images/${name}`;
const jobKey = (name: string): string => `images/jobs/${name}`;

// Like Photon's memory, these belong to the isolate.
const turns = new Turns();
/** Each failure leaks wasm memory for good, so a source gets one try. */
const failedSources = new Set<string>();

/** A resized image, made now if it never was. Undefined for a name that no page has linked to. */
export async function variantResponse(name: string, access: ImageAccess): Promise<Response | undefined> {
  const format = formatOfName(name);
  if (!format) return undefined;
  const found = await find(name, access);
  if (found === undefined) return undefined;
  if (found === "failed") {
    return new Response("This image could not be resized.\n", {
      status: 500,
      headers: { "Cache-Control": "no-store" },
    });
  }
  return new Response(found.body, {
    headers: {
      "Content-Type": FORMATS[format].type,
      "Content-Length": String(found.size),
      "Cache-Control": "public, max-age=31536000, immutable",
      ETag: `"${name}"`,
      "Cache-Status": "lazuli; fwd=miss",
      "Server-Timing": found.origin,
    },
  });
}

/** Makes known the variants that a page links to and the check never met, as their arguments came from live data. */
export async function recordVariants(declared: readonly Question[], { reader, bucket }: ImageAccess): Promise<void> {
  const variants = declared.filter(({ kind }) => kind === variantFact.kind).map(({ question }) => question as Variant);
  const jobs = await reader.rounds.run(() =>
    mapAll(variants, (variant) => {
      const original = !known(reader, variantFact, variant) && known(reader, originalFact, variant.path);
      return [jobKey(variant.name), original ? jobFor(variant, original) : undefined] as const;
    }),
  );
  await Promise.all(
    Array.from(new Map(jobs), async ([key, job]) => {
      if (job && !(await bucket.head(key))) await bucket.put(key, JSON.stringify(job)).catch(report(key));
    }),
  );
}

async function find(name: string, access: ImageAccess): Promise<Found | "failed" | undefined> {
  const { reader, bucket } = access;
  const answer = await reader.rounds.run(() => known(reader, variantFact, { name }));
  if (answer && "made" in answer) {
    return { body: await access.readFile(answer.made), size: answer.made.size, origin: "ahead" };
  }
  const before = await stored(name, bucket);
  if (before) return before;
  const job = answer?.job ?? (await (await bucket.get(jobKey(name)))?.json<Job>());
  if (!job) return undefined;
  // A request that had its turn earlier may have made it.
  const work = turns.take(async () => (await stored(name, bucket)) ?? make(name, job, access));
  access.waitUntil(work);
  return work;
}

async function stored(name: string, bucket: R2Bucket): Promise<Found | undefined> {
  const object = await bucket.get(variantKey(name));
  return object ? { body: object.body, size: object.size, origin: "stored" } : undefined;
}

async function make(name: string, job: Job, access: ImageAccess): Promise<Found | "failed"> {
  const sourceId = job.source.chunks.map(([id]) => id).join();
  if (failedSources.has(sourceId)) return "failed";
  const { makeVariant, wasmBytes } = await import("../images/make.ts");
  if (wasmBytes() === 0) access.onPhotonStart();
  const source = await access.readFile(job.source);
  const body = await makeVariant(source, job).catch(report(name));
  if (!body) {
    failedSources.add(sourceId);
    return "failed";
  }
  await access.bucket.put(variantKey(name), body).catch(report(name));
  return { body, size: body.length, origin: `resize, wasm;desc="${wasmBytes()}"` };
}

function known<Q, A>(reader: ReleaseReader, fact: Fact<Q, A>, question: Q): A | undefined {
  const answer = reader.answer(fact, question);
  return answer && "value" in answer ? answer.value : undefined;
}

function report(subject: string): (error: unknown) => undefined {
  return (error) => void console.error(`${subject}: ${messageOf(error)}`);
}
