/** Frees what the Worker made itself: resized images and copies of `ttl` data. Any of it can be made again. */

import type { Freed } from "../core/http/admin-api.ts";
import { formatOfName, type ResizeJob } from "../core/images/variant.ts";
import { mapLimit } from "../core/map-limit.ts";
import { remoteResource } from "../core/resources/files.ts";
import { variantResource } from "../core/resources/images.ts";
import { jobKey, KEYS } from "./keys.ts";
import type { RequestContext } from "./request-context.ts";

/** In the order of their keys. */
const FOLDERS = [KEYS.data, KEYS.images, KEYS.resizing];
/** Earlier Workers named a copy by a digest alone. */
const COPY_NAME = /^(remote:[0-9a-f]{64}|[0-9a-f]{32})$/;
/** Each object may cost a read of its job. */
const AT_A_TIME = 300;

/** Whether a record with this key gives the Worker something to make. */
export function ownsDerived(key: string): boolean {
  return key.startsWith(`${variantResource.kind}:`) || key.startsWith(`${remoteResource.kind}:`);
}

/** Deletes some of what no kept release needs, and adds it to `freed`. Gives the key to go on after, if any is left. */
export async function pruneDerived(
  context: RequestContext,
  after: string,
  needed: ReadonlySet<string>,
  freed: Freed,
): Promise<string | undefined> {
  const bucket = context.env.LAZULI_R2;
  let room = AT_A_TIME;
  for (const prefix of FOLDERS) {
    const options = { prefix, startAfter: after || undefined, limit: room };
    const { objects, truncated } = await context.call(`list ${prefix}`, () => bucket.list(options));
    const kept = await mapLimit(objects, ({ key }) => isNeeded(context, key, needed));
    const garbage = objects.filter((_, index) => !kept[index]);
    if (garbage.length > 0)
      await context.call(`delete from ${prefix}`, () => bucket.delete(garbage.map(({ key }) => key)));
    for (const object of garbage) count(object, freed);
    room -= objects.length;
    if (truncated || room === 0) return objects.at(-1)?.key ?? after;
  }
  return undefined;
}

async function isNeeded(context: RequestContext, key: string, needed: ReadonlySet<string>): Promise<boolean> {
  const name = key.slice(key.lastIndexOf("/") + 1);
  if (key.startsWith(KEYS.data)) return !COPY_NAME.test(name) || needed.has(name);
  // What has no variant's name is not ours to delete.
  if (!formatOfName(name) || needed.has(variantResource.key({ name }))) return true;
  // No release lists a variant whose size came from live data. It stays for as long as its source does.
  const jobAt = jobKey(key.startsWith(KEYS.previewImages) ? KEYS.previewImages : KEYS.images, name);
  const job = await context.read(jobAt, async () => (await context.env.LAZULI_R2.get(jobAt))?.json<ResizeJob>());
  return job?.source.chunks.every(([id]) => needed.has(id)) ?? false;
}

function count({ key, size }: R2Object, freed: Freed): void {
  freed.bytes += size;
  if (key.startsWith(KEYS.data)) freed.copies = (freed.copies ?? 0) + 1;
  else if (key.startsWith(KEYS.images) && !key.includes("/jobs/")) freed.images = (freed.images ?? 0) + 1;
}
