import type { HeaderList } from "../core/http/headers.ts";
import { jobFor } from "../core/images/budget.ts";
import { IMAGE_FORMATS } from "../core/images/formats.ts";
import { formatOfName, type ResizeJob, type Variant } from "../core/images/variant.ts";
import type { ReleaseReader } from "../core/release/reader.ts";
import { originalResource, variantResource } from "../core/resources/images.ts";
import type { Resource, ResourceRequest } from "../core/resources/resource.ts";
import { mapAll } from "../core/rounds.ts";
import { Lock } from "../images/mutex.ts";
import { jobKey } from "../storage/keys.ts";
import { readFile } from "./files.ts";
import { type Found, type ImageAccess, LARGEST_HELD, makeOrStandIn, unstored } from "./resizing.ts";

/** No cache keeps the unresized picture for longer, as the variant may yet be made. */
const STAND_IN_SECONDS = 60;

/** Requests for one variant take turns, so that the first makes it and the others find it. */
const names = new Lock<string>((name, held) => !held.includes(name));

/** The variant, made now if it never was. Undefined for a name that no page has linked to. */
export async function findVariant(
  name: string,
  access: ImageAccess,
): Promise<(Found & { headers: HeaderList; expires: number | null }) | undefined> {
  const format = formatOfName(name);
  const found = format && (await find(name, access));
  if (!found) return undefined;
  const { standIn } = found;
  const headers: HeaderList = [
    ["content-type", IMAGE_FORMATS[standIn ?? format].type],
    ["cache-control", `public, max-age=${standIn ? STAND_IN_SECONDS : "31536000, immutable"}`],
    ["etag", standIn ? `"unresized-${name}"` : `"${name}"`],
    ["x-content-type-options", "nosniff"],
  ];
  return { ...found, headers, expires: standIn ? Date.now() + 1000 * STAND_IN_SECONDS : null };
}

/** Makes known the variants that a page links to and the prebuild never met, as their arguments came from live data. */
export async function recordVariants(
  declared: readonly ResourceRequest[],
  { context, reader, folder }: ImageAccess,
): Promise<void> {
  const bucket = context.env.LAZULI_R2;
  const variants = declared.filter(({ kind }) => kind === variantResource.kind).map(({ params }) => params as Variant);
  const jobs = await reader.rounds.run(() =>
    mapAll(variants, (variant) => {
      const original = !known(reader, variantResource, variant) && known(reader, originalResource, variant.path);
      return [jobKey(folder, variant.name), original ? jobFor(variant, original) : undefined] as const;
    }),
  );
  await Promise.all(
    Array.from(new Map(jobs), async ([key, job]) => {
      if (job && !(await bucket.head(key))) await bucket.put(key, JSON.stringify(job)).catch(unstored(key));
    }),
  );
}

async function find(name: string, access: ImageAccess): Promise<Found | undefined> {
  const { context, reader, bundles } = access;
  const resolution = await reader.rounds.run(() => known(reader, variantResource, { name }));
  if (resolution && "made" in resolution) {
    const file = resolution.made;
    return { body: file.size > LARGEST_HELD ? { file } : await readFile(bundles, { file }), timing: "ahead" };
  }
  const work = names.run(name, async () => {
    const before = await stored(name, access);
    if (before) return before;
    const job = resolution?.job ?? (await recordedJob(name, access));
    return job && makeOrStandIn(name, job, access);
  });
  context.later(work.catch(() => {}));
  return work;
}

function stored(name: string, { context, folder }: ImageAccess): Promise<Found | undefined> {
  return context.readTwice(name, async () => {
    const object = await context.env.LAZULI_R2.get(folder + name);
    if (!object) return undefined;
    const { key, size } = object;
    if (size <= LARGEST_HELD) return { body: new Uint8Array(await object.arrayBuffer()), timing: "stored" };
    await object.body.cancel();
    return { body: { key, size }, timing: "stored" };
  });
}

function recordedJob(name: string, { context, folder }: ImageAccess): Promise<ResizeJob | undefined> {
  const key = jobKey(folder, name);
  return context.readTwice(key, async () => (await context.env.LAZULI_R2.get(key))?.json<ResizeJob>());
}

function known<Q, A>(reader: ReleaseReader, resource: Resource<Q, A>, params: Q): A | undefined {
  const resolution = reader.resource(resource, params);
  return resolution && "value" in resolution ? resolution.value : undefined;
}
