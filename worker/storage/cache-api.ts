import { logFault } from "./faults.ts";
import type { RequestContext } from "./request-context.ts";

/** A key never means anything else, so the Cache API may keep an entry for as long as it has room. */
const KEEP_SECONDS = 7 * 24 * 3600;

/** A key in the data centre's cache. Entries are kept under the site's own host, at a path that is never served. */
export function cacheKey(origin: string, ...parts: (string | number)[]): string {
  return `${origin}/_lazuli/${parts.join("/")}`;
}

/** What `use` makes of an entry. Undefined if there is none, or the cache fails. It is near, so it adds no round. */
export async function fromCache<T>(
  context: RequestContext,
  key: string | Request,
  use: (entry: Response) => T | Promise<T>,
): Promise<T | undefined> {
  context.subrequests.made++;
  context.reads++;
  try {
    return await context.call("read the Cache API", async () => {
      const entry = await caches.default.match(key);
      return entry && use(entry);
    });
  } catch (error) {
    logFault("cache-unreadable", error);
    return undefined;
  }
}

export function toCache(
  context: RequestContext,
  key: string,
  body: Uint8Array | ReadableStream,
  headers: Record<string, string> = {},
): Promise<void> {
  context.subrequests.made++;
  const entry = new Response(body, { headers: { ...headers, "cache-control": `max-age=${KEEP_SECONDS}` } });
  return context.call("write to the Cache API", () => caches.default.put(key, entry));
}
