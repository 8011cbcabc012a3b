import type { HeaderList } from "../core/http/headers.ts";
import { COMMON_HINTS } from "../core/release/common-hints.ts";
import { mapAll } from "../core/rounds.ts";
import type { RenderedRoute } from "../core/site/records.ts";
import { renderRoute } from "../core/site/render.ts";
import { digest } from "../storage/digest.ts";
import { KEYS } from "../storage/keys.ts";
import { RefreshedData } from "../storage/live-data.ts";
import { lastPurge } from "../storage/purges.ts";
import type { Cacheable } from "../storage/responses.ts";
import type { ActiveRelease } from "./active-release.ts";
import { type LargeBody, readFile } from "./files.ts";
import { findVariant, recordVariants } from "./images.ts";
import type { ImageAccess, StoredObject } from "./resizing.ts";

/** What a route answers with, as plain data. Only content whose body is bytes goes into the caches. */
export interface Representation extends Omit<Cacheable, "body"> {
  body: Uint8Array | LargeBody | StoredObject;
}

/** A larger file is streamed from storage for every request. A page may ask for dozens of pictures at once. */
const LARGEST_HELD = { media: 1024 * 1024, other: 4 * 1024 * 1024 };

/** Browsers ask again each time and mostly get a 304, so a publish shows at once, with its own styles and scripts. */
export const REVALIDATE = "public, max-age=0, must-revalidate";
/** Asking about every picture on every page would cost more than a few stale minutes do. */
const MEDIA = { types: /^(image|font|audio|video)\//, cacheControl: "public, max-age=600" };

/** Undefined if the release has no content under this key. */
export async function routeRepresentation(
  active: ActiveRelease,
  key: string,
  origin: string,
): Promise<Representation | undefined> {
  const { reader } = active;
  const { route, prerendered } = await reader.rounds.run(() => {
    reader.prefetch("stored", key);
    const route = reader.get("routes", key);
    if (route && route.kind !== "file" && route.kind !== "redirect") {
      mapAll([key, COMMON_HINTS], (path) => reader.prefetchRoute(path));
    }
    return { route, prerendered: reader.get("stored", key) };
  });
  if (!route || route.kind === "redirect") return undefined;
  if (route.kind === "file") return fileRepresentation(active, route.type, { file: route.file });
  if (!prerendered) return renderedRepresentation(active, key, route, origin);
  return fileRepresentation(active, prerendered.type, {
    file: prerendered.file,
    origin: prerendered.needsOrigin ? origin : undefined,
  });
}

/** A resized image, and how it was come by, for Server-Timing. */
export async function variantRepresentation(
  active: ActiveRelease,
  name: string,
): Promise<[Representation, string] | undefined> {
  const found = await findVariant(name, imageAccess(active));
  return found && [{ body: found.body, headers: found.headers, expires: found.expires }, found.timing];
}

export async function renderedRepresentation(
  active: ActiveRelease,
  key: string,
  route: RenderedRoute,
  origin: string,
): Promise<Representation> {
  const { context, reader, code, now, until, basePath } = active;
  const { number, purges } = active.liveState.state;
  const purge = lastPurge(purges, basePath + key);
  let byHost = false;
  const rendering = {
    reader,
    code,
    get origin(): string {
      byHost = true;
      return origin;
    },
    now,
    liveData: new RefreshedData(context, reader.rounds, { number, purge }),
  };
  const rendered = await reader.rounds.run(() => renderRoute(rendering, key, route));
  if (rendered.declared.length > 0) await recordVariants(rendered.declared, imageAccess(active));
  const body = new TextEncoder().encode(rendered.body);
  const expires = until === null ? rendered.expires : Math.min(until, rendered.expires ?? until);
  return { body, headers: headersOf(rendered.type, await digest(body)), expires, byHost };
}

async function fileRepresentation(
  { bundles, until }: ActiveRelease,
  type: string,
  source: LargeBody,
): Promise<Representation> {
  const headers = headersOf(type, await digest(JSON.stringify(source)));
  if (!source.origin) headers.push(["accept-ranges", "bytes"]);
  const largest = MEDIA.types.test(type) ? LARGEST_HELD.media : LARGEST_HELD.other;
  const body = source.file.size > largest ? source : await readFile(bundles, source);
  return { body, headers, expires: until, byHost: source.origin !== undefined };
}

export function headersOf(type: string, tag: string): HeaderList {
  return [
    ["content-type", type],
    ["cache-control", MEDIA.types.test(type) ? MEDIA.cacheControl : REVALIDATE],
    ["etag", `"${tag}"`],
    ["x-content-type-options", "nosniff"],
  ];
}

function imageAccess({ context, reader, bundles, isPreview }: ActiveRelease): ImageAccess {
  return { context, reader, bundles, folder: isPreview ? KEYS.previewImages : KEYS.images };
}
