import { type Address, addressOf } from "../core/http/address.ts";
import type { HeaderList } from "../core/http/headers.ts";
import type { SiteCode } from "../core/site/code.ts";
import { decodePath } from "../core/text/url.ts";
import { LostBundle } from "../storage/bundles.ts";
import { logFault, StorageError } from "../storage/faults.ts";
import { addressFrontCache } from "../storage/front-cache.ts";
import { installInBackground } from "../storage/install.ts";
import type { LiveState } from "../storage/isolate.ts";
import type { RequestContext } from "../storage/request-context.ts";
import { isCurrent, type Remembered } from "../storage/responses.ts";
import { noteDamage, readState, recentLiveState, refreshLiveState } from "../storage/state-store.ts";
import { type CacheTier, Lookup } from "./lookup.ts";
import { followPreviewLink, PREVIEW_COOKIE, PREVIEW_HEADERS, previewedRelease } from "./preview.ts";
import { initOf, plain, redirect, respond } from "./respond.ts";

const MEMORY_HIT: HeaderList = [
  ["cache-status", "lazuli; hit"],
  ["server-timing", "cache;desc=memory;dur=0"],
];

/**
 * The commonest request: a plain GET of a URL whose response is in memory. Anything else is left to `serveSite`, and so is
 * every request behind Workers Cache, which answers these itself.
 */
export function fromMemory(request: Request, context: RequestContext): Response | undefined {
  const { url, headers } = request;
  const key = /[%?#]/.test(url) ? decodePath(url.replace(/[?#].*/s, "")) : url;
  const remembered = request.method === "GET" && context.isolate.memory.get<Remembered>(key);
  if (!remembered || context.frontCache) return undefined;
  const liveState = recentLiveState(context);
  if (!liveState || !isCurrent(remembered, liveState)) return undefined;
  if (headers.has("if-none-match") || headers.has("range") || headers.get("cookie")?.includes(PREVIEW_COOKIE)) {
    return undefined;
  }
  if (!liveState.installed) installInBackground(context);
  remembered.hit ??= initOf(200, new Headers([...remembered.response.headers, ...MEMORY_HIT]));
  return new Response(remembered.response.body, remembered.hit);
}

export async function serveSite(request: Request, context: RequestContext, code: SiteCode): Promise<Response> {
  if (request.method !== "GET" && request.method !== "HEAD") {
    return plain(405, "Method Not Allowed", [["allow", "GET, HEAD"]]);
  }
  const address = addressOf(request);
  if (!address) return plain(400, "Bad Request");
  try {
    return (await followPreviewLink(context, address)) ?? (await serveLatest(request, context, address, code));
  } catch (error) {
    logFault("request-failed", error, { path: address.path, release: context.isolate.liveState?.release });
    return error instanceof StorageError
      ? plain(503, "Service Unavailable", [["retry-after", "5"]])
      : plain(500, "Internal Server Error");
  } finally {
    // A large file needs the request's subrequests for itself.
    if (context.isolate.liveState?.installed === false && !context.isStreaming) installInBackground(context);
  }
}

async function serveLatest(
  request: Request,
  context: RequestContext,
  address: Address,
  code: SiteCode,
): Promise<Response> {
  const started = Date.now();
  const preview = await previewedRelease(context, request);
  const serve = async (liveState: LiveState): Promise<Response> => {
    const lookup = new Lookup(context, liveState, address, code, preview);
    const answer = await lookup.answer();
    let response: Response;
    if ("location" in answer) response = redirect(answer, address.query, answer.headers);
    else if (!answer.content) response = plain(404, "Not Found");
    else response = await respond(request, answer.status, answer.content, lookup.bundles);
    response.headers.set("cache-status", cacheStatus(lookup.source));
    response.headers.set("server-timing", serverTiming(lookup, context, Date.now() - started));
    if (preview) for (const [name, value] of PREVIEW_HEADERS) response.headers.set(name, value);
    else if (context.frontCache) {
      // Its key has no host. A request with credentials may have passed a check in a Worker that mounts this one.
      // Searches are endless in number, and would push pages out of it.
      const isForAll =
        !answer.byHost && !answer.byQuery && !request.headers.has("authorization") && lookup.source !== "stale";
      const paths = "path" in answer && answer.path ? [address.path, answer.path] : [address.path];
      addressFrontCache(
        context,
        response.headers,
        isForAll ? { liveState, paths, expires: answer.expires } : undefined,
      );
    }
    return response;
  };

  const liveState = recentLiveState(context) ?? (await refreshLiveState(context, "now"));
  try {
    return await serve(liveState);
  } catch (error) {
    if (!(error instanceof LostBundle)) throw error;
    // Either the release was replaced and pruned in the last few seconds, or it is damaged.
    const latest = (await readState(context)).liveState;
    if (!preview && latest.release !== liveState.release) return serve(latest);
    noteDamage(context, error.id);
    throw error;
  }
}

function cacheStatus(source: CacheTier): string {
  if (source === "stale") return "lazuli; hit; detail=stale";
  return source === "miss" ? "lazuli; fwd=miss" : "lazuli; hit";
}

function serverTiming(
  { source, timings }: Lookup,
  { rounds, reads, bytes }: RequestContext,
  milliseconds: number,
): string {
  const costs = `total;dur=${milliseconds}, rounds;desc=${rounds}, reads;desc=${reads}, bytes;desc=${bytes}`;
  return [`cache;desc=${source}`, ...timings, costs].join(", ");
}
