/**
 * Workers Cache answers visitors without running the Worker, so a change has to be pushed to it by a purge.
 *
 * An isolate that has not heard of the change could put the old page back just after that. So an answer may be kept
 * only if its state was read from R2 within `CONFIRMED_MS`, and the purge is repeated once that time has passed.
 */

import { messageOf, type Problem } from "../core/problem.ts";
import { logFault } from "./faults.ts";
import type { LiveState } from "./isolate.ts";
import { bare, type PurgeOrder } from "./purges.ts";
import type { FrontCache, RequestContext } from "./request-context.ts";

const CONFIRMED_MS = 3500;
/** The pause before the second purge, and before each retry. The free plan's limit lets one through every 12 seconds. */
const PAUSES_MS = [4200, 8000, 12_000];
/** It bounds the harm of a purge that fails. */
const LIFETIME_SECONDS = 3600;

const EDGE_CONTROL = "cloudflare-cdn-cache-control";
const EVERYTHING = "lazuli";
/** The most in one purge. */
const MOST_TAGS = 100;
/** A tag that is cut short only purges more than it must. */
const LONGEST_TAG = 200;
const DEEPEST_FOLDER = 8;

export interface Keeping {
  liveState: LiveState;
  /** The decoded paths whose purge must drop it. */
  paths: readonly string[];
  expires: number | null;
}

/** Tells Workers Cache for how long it may keep a response. Without `keeping` it must not. */
export function addressFrontCache(context: RequestContext, headers: Headers, keeping?: Keeping): void {
  const seconds = keeping && !isPrivate(headers) ? lifetimeOf(context, keeping) : 0;
  headers.set(EDGE_CONTROL, seconds > 0 ? `max-age=${seconds}` : "no-store");
  if (!keeping || seconds <= 0) return;
  const tags = keeping.paths.flatMap((path) => [pageTag(path), ...foldersOf(path).map(folderTag)]);
  headers.append("cache-tag", [...new Set([EVERYTHING, ...tags])].join(","));
  // Cookies are not in its key. Varying by them also sets apart visitors with any other cookie, so it is not for always.
  if (keeping.liveState.state.previews.some(({ expires }) => expires > Date.now())) headers.append("vary", "cookie");
}

/** To be called once a change is in the state. Gives what the owner must be told if the purge fails. */
export async function purgeFrontCache(context: RequestContext, order?: PurgeOrder): Promise<Problem[]> {
  const cache = context.frontCache;
  if (!cache) return [];
  const tags = tagsOf(order);
  context.later(purgeAgain(cache, tags));
  const failure = await purge(cache, tags);
  if (failure === undefined) return [];
  return [
    {
      cause: `Cloudflare did not purge its cache (${failure}), so visitors may get old pages for up to an hour`,
      remedy: "The Worker tries again for half a minute. To be sure, run `lazuli purge` after that",
    },
  ];
}

function lifetimeOf({ isolate }: RequestContext, { liveState, expires }: Keeping): number {
  const now = Date.now();
  const isConfirmed = isolate.liveState === liveState && now <= isolate.confirmedAt + CONFIRMED_MS;
  if (!isConfirmed) return 0;
  return expires === null ? LIFETIME_SECONDS : Math.min(LIFETIME_SECONDS, Math.floor((expires - now) / 1000));
}

/** As a site's `_headers` may say. */
function isPrivate(headers: Headers): boolean {
  const controls = ["cache-control", "cdn-cache-control", EDGE_CONTROL].map((name) => headers.get(name));
  return /\b(private|no-store)\b/i.test(controls.join());
}

async function purgeAgain(cache: FrontCache, tags: string[]): Promise<void> {
  for (const pause of PAUSES_MS) {
    await scheduler.wait(pause);
    if ((await purge(cache, tags)) === undefined) return;
  }
}

/** Why it failed, if it did. */
async function purge(cache: FrontCache, tags: string[]): Promise<string | undefined> {
  let failure: string;
  try {
    const { success, errors } = await cache.purge({ tags });
    if (success) return undefined;
    failure = errors?.[0]?.message ?? "it gave no reason";
  } catch (error) {
    failure = messageOf(error);
  }
  logFault("purge-failed", failure);
  return failure;
}

/** Tags rather than paths, as its key is the URL as it was spelt, with the query. A prefix purges its whole folder. */
function tagsOf(order: PurgeOrder | undefined): string[] {
  if (!order || order.all) return [EVERYTHING];
  const folders = order.prefixes.map((prefix) => foldersOf(prefix).at(-1) ?? "/");
  const tags = new Set([...order.paths.map(pageTag), ...folders.map(folderTag)]);
  return tags.size > MOST_TAGS ? [EVERYTHING] : [...tags];
}

/** "/", "/a/" and "/a/b/" for "/a/b/c". */
function foldersOf(path: string): string[] {
  const slashes = [...path.matchAll(/\//g)].slice(0, DEEPEST_FOLDER);
  return slashes.map(({ index }) => path.slice(0, index + 1));
}

function pageTag(path: string): string {
  return tagOf("page", bare(path));
}

function folderTag(folder: string): string {
  return tagOf("folder", folder);
}

function tagOf(kind: string, path: string): string {
  return `${EVERYTHING}:${kind}:${path.replace(/[^\w/.-]/g, (unit) => `%${unit.charCodeAt(0)}`)}`.slice(0, LONGEST_TAG);
}
