import type { HeaderList } from "../core/http/headers.ts";
import type { RenderedRoute } from "../core/site/records.ts";
import { renderRoute } from "../core/site/render.ts";
import { digest } from "../storage/digest.ts";
import { RefreshedData } from "../storage/live-data.ts";
import { lastPurge } from "../storage/purges.ts";
import type { Cacheable } from "../storage/responses.ts";
import type { Edition } from "./active-release.ts";
import { type LargeBody, readFile } from "./files.ts";
import { findVariant, type ImageAccess, recordVariants, type StoredObject } from "./images.ts";

/** What a route answers with, as plain data. Only content whose body is bytes goes into the caches. */
export interface Content extends Omit<Cacheable, "body"> {
  body: Uint8Array | LargeBody | StoredObject;
}

/** A larger file is streamed from storage for every request. A page may ask for dozens of pictures at once. */
const LARGEST_HELD = { media: 1024 * 1024, other: 4 * 1024 * 1024 };

/** Browsers ask again each time and mostly get a 304, so a publish shows at once, with its own styles and scripts. */
export const REVALIDATE = "public, max-age=0, must-revalidate";
/** Asking about every picture on every page would cost more than a few stale minutes do. */
const MEDIA = { types: /^(image|font|audio|video)\//, cacheControl: "public, max-age=600" };

/** Undefined if the release has no content under this key. */
export async function routeContent(edition: Edition, key: string, origin: string): Promise<Content | undefined> {
  const { reader } = edition;
  const { route, stored } = await reader.rounds.run(() => {
    reader.prefetch("stored", key);
    return { route: reader.get("routes", key), stored: reader.get("stored", key) };
  });
  if (!route || route.kind === "redirect") return undefined;
  if (route.kind === "file") return fileContent(edition, route.type, { file: route.file });
  if (!stored) return renderedContent(edition, key, route, origin);
  return fileContent(edition, stored.type, { file: stored.file, origin: stored.needsOrigin ? origin : undefined });
}

/** A resized image, and how it was come by, for Server-Timing. */
export async function variantContent(edition: Edition, name: string): Promise<[Content, string] | undefined> {
  const found = await findVariant(name, imageAccess(edition));
  return found && [{ body: found.body, headers: found.headers, expires: null }, found.timing];
}

async function renderedContent(edition: Edition, key: string, route: RenderedRoute, origin: string): Promise<Content> {
  const { visit, reader, code, now, until, basePath } = edition;
  const { number, purges } = edition.snapshot.state;
  const purge = lastPurge(purges, basePath + key);
  const context = { reader, code, origin, now, liveData: new RefreshedData(visit, reader.rounds, { number, purge }) };
  const rendered = await reader.rounds.run(() => renderRoute(context, key, route));
  if (rendered.declared.length > 0) await recordVariants(rendered.declared, imageAccess(edition));
  const body = new TextEncoder().encode(rendered.body);
  const expires = until === null ? rendered.expires : Math.min(until, rendered.expires ?? until);
  return { body, headers: headersOf(rendered.type, await digest(body)), expires };
}

async function fileContent({ bundles, until }: Edition, type: string, source: LargeBody): Promise<Content> {
  const headers = headersOf(type, await digest(JSON.stringify(source)));
  if (!source.origin) headers.push(["accept-ranges", "bytes"]);
  const largest = MEDIA.types.test(type) ? LARGEST_HELD.media : LARGEST_HELD.other;
  const body = source.file.size > largest ? source : await readFile(bundles, source);
  return { body, headers, expires: until };
}

function headersOf(type: string, tag: string): HeaderList {
  return [
    ["content-type", type],
    ["cache-control", MEDIA.types.test(type) ? MEDIA.cacheControl : REVALIDATE],
    ["etag", `"${tag}"`],
    ["x-content-type-options", "nosniff"],
  ];
}

function imageAccess({ visit, reader, bundles }: Edition): ImageAccess {
  return {
    reader,
    bucket: visit.env.LAZULI_R2,
    readFile: (file) => readFile(bundles, { file }),
    waitUntil: (work) => visit.later(work),
    onPhotonStart: () => visit.isolate.memory.makeRoomForPhoton(),
  };
}
