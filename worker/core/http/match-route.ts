import { COMMON_HINTS } from "../release/common-hints.ts";
import type { ReleaseReader } from "../release/reader.ts";
import { mapAll } from "../rounds.ts";
import { NOT_FOUND } from "../site/records.ts";
import { prefetchShared } from "../site/render.ts";
import { settingsOf } from "../site/stored-settings.ts";
import { decodePath, encodePath } from "../text/url.ts";
import type { HostRules } from "./host-rules.ts";
import { redirectFor } from "./host-rules.ts";

export interface Redirect {
  location: string;
  status: number;
}

/** The key of the route whose content answers, which for a rewrite or a 404 is not the one that was asked for. */
export interface RouteMatch {
  key: string;
  status: 200 | 404;
}

const FORMER_SIZE = /-\d+-\d+w(?=\.\w+$)/;
const NO_RULES: HostRules = { redirects: [], headers: [] };
const MISSING: RouteMatch = { key: NOT_FOUND, status: 404 };

/** What answers at a path. Both paths are decoded. It may throw `PENDING`. */
export function matchRoute(reader: ReleaseReader, basePath: string, path: string): Redirect | RouteMatch {
  if (basePath && (path === basePath || path === "/")) {
    return { location: encodePath(`${basePath}/`), status: path === "/" ? 302 : 301 };
  }
  // A page will need all of these, and asking now puts them in one round.
  const key = keyOf(basePath, path);
  prefetchShared(reader);
  if (key) {
    reader.prefetch("stored", key);
    const isRouteKnown = reader.isLoaded("routes", key);
    if (!isRouteKnown || key.endsWith("/")) reader.prefetch("hints", COMMON_HINTS);
    if (key.endsWith("/")) prefetchPage(reader, key);
    // A file has no hints, so they are worth no round of their own until the route is known to be none.
    else if (!isRouteKnown) reader.prefetch("hints", key);
  }

  const rule = redirectFor(rulesOf(reader), path);
  if (rule && rule.status !== 200) return { location: rule.to, status: rule.status };
  const wanted = rule ? keyOf(basePath, decodePath(rule.to.replace(/[?#].*/s, ""))) : key;
  if (!wanted) return MISSING;

  const found = reader.get("routes", wanted) ? wanted : nearby(reader, wanted);
  const route = found && reader.get("routes", found);
  if (!route) return MISSING;
  if (route.kind === "redirect") return { location: route.to, status: 301 };
  if (rule || found === wanted || found === `${wanted}.html`) return { key: found, status: 200 };
  return { location: encodePath(basePath + found).replace(/^\/+/, "/"), status: 301 };
}

export function rulesOf(reader: ReleaseReader): HostRules {
  return reader.get("rules", "") ?? NO_RULES;
}

/** Undefined for a path outside the base URL. */
export function keyOf(basePath: string, path: string): string | undefined {
  return path.startsWith(`${basePath}/`) ? path.slice(basePath.length) : undefined;
}

/** Most pages have a source that is named like their URL. While their hints load, trying that saves them a round. */
function prefetchPage(reader: ReleaseReader, key: string): void {
  if (reader.isLoaded("hints", key)) return;
  const likelyId = `${key.slice(1, -1)}.md`;
  reader.prefetch("pages", likelyId);
  reader.prefetch("bodies", likelyId);
}

/** The route that a static host would find for a path that has none of its own. */
function nearby(reader: ReleaseReader, key: string): string | undefined {
  let candidates = [`${key}/`, `${key}.html`];
  if (key.endsWith("/")) candidates = [`${key.slice(0, -1)}.html`];
  if (key.endsWith("/index.html")) candidates = [key.slice(0, -"index.html".length)];
  if (FORMER_SIZE.test(key) && settingsOf(reader).dialect.urls.formerResizedImages) {
    candidates = [key.replace(FORMER_SIZE, "")];
  }
  const routes = mapAll(candidates, (candidate) => reader.get("routes", candidate));
  return candidates.find((_, index) => routes[index]);
}
