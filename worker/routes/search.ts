import type { Address } from "../core/http/address.ts";
import { keyOf } from "../core/http/match-route.ts";
import { ReleaseReader } from "../core/release/reader.ts";
import { INDEX_VERSION, SEARCH_PATHS, type SearchIndex } from "../core/search/records.ts";
import { readSearchRequest, type SearchRequest } from "../core/search/request.ts";
import { type Results, resultsVariables } from "../core/search/results.ts";
import { search } from "../core/search/search.ts";
import { contentType } from "../core/site/content-type.ts";
import { encodePath } from "../core/text/url.ts";
import { digest } from "../storage/digest.ts";
import type { ActiveRelease } from "./active-release.ts";
import { headersOf, type Representation, renderedRepresentation } from "./representation.ts";

/** Only the release knows its base path, and whether it has an index. */
export function maybeSearch({ path }: Address): boolean {
  return path.endsWith(SEARCH_PATHS.api) || path.endsWith(SEARCH_PATHS.page);
}

/** Results as JSON or as a page. Undefined if this is no search after all. */
export async function answerSearch(
  active: ActiveRelease,
  { path, query, origin }: Address,
): Promise<{ status: number; content: Representation } | undefined> {
  const { reader } = active;
  const key = keyOf(active.basePath, path);
  if (key !== SEARCH_PATHS.api && key !== SEARCH_PATHS.page) return undefined;
  const index = await reader.rounds.run(() => reader.get("search", ""));
  if (index?.version !== INDEX_VERSION) return undefined;
  const request = readSearchRequest(query);
  if (typeof request === "string") return { status: 400, content: await asJson({ error: request }) };
  if (key === SEARCH_PATHS.api) return { status: 200, content: await asJson(await resultsOf(active, index, request)) };

  const [route, results] = await Promise.all([
    reader.rounds.run(() => {
      reader.prefetch("routes", key);
      reader.prefetchRoute(key);
      return reader.get("routes", key);
    }),
    resultsOf(active, index, request),
  ]);
  if (route?.kind !== "template") return undefined;
  const variables = resultsVariables(request, results);
  const page = await renderedRepresentation(active, key, { ...route, variables }, origin);
  return { status: 200, content: { ...page, headers: [...page.headers, ["x-robots-tag", "noindex"]] } };
}

async function resultsOf(active: ActiveRelease, index: SearchIndex, request: SearchRequest): Promise<Results> {
  const reader = new ReleaseReader(active.reader.tables, active.bundles.forSearch());
  const { total, hits } = await search(reader, index, request);
  const results = hits.map(({ path, anchor, title, heading = null, excerpt }) => {
    const url = encodePath(active.basePath + path) + (anchor ? `#${encodePath(anchor)}` : "");
    return { url, title, heading, excerpt };
  });
  return { total, results };
}

async function asJson(value: unknown): Promise<Representation> {
  const body = new TextEncoder().encode(JSON.stringify(value));
  return { body, headers: headersOf(contentType(".json"), await digest(body)), expires: null };
}
