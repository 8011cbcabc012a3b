import { concatBytes } from "@noble/hashes/utils.js";
import { mapLimit } from "../core/map-limit.ts";
import type { BundleId, FileRef } from "../core/release/bundle.ts";
import { STAND_IN_ORIGIN } from "../core/release/manifest.ts";
import type { Bundles } from "../storage/bundles.ts";

/** A body too large to hold: a file, or a prerendered route into which `origin` is to be written. */
export interface LargeBody {
  file: FileRef;
  origin?: string;
}

/** The stand-in as templates print it: plain, or escaped for HTML, for JSON or for a URL. */
const STAND_IN = new RegExp(
  `https((?::|%3A)(?:/|&#x2F;|\\\\/|%2F){2})${new URL(STAND_IN_ORIGIN).host.replaceAll(".", "\\.")}`,
  "g",
);

export async function readFile(bundles: Bundles, { file, origin }: LargeBody): Promise<Uint8Array> {
  const chunks = await mapLimit(file.chunks, ([id]) => readChunk(bundles, id, origin));
  return chunks.length === 1 && chunks[0] ? chunks[0] : concatBytes(...chunks);
}

export async function readChunk(bundles: Bundles, id: BundleId, origin: string | undefined): Promise<Uint8Array> {
  const bytes = await bundles.bytes(id);
  if (!origin) return bytes;
  const { protocol, host } = new URL(origin);
  const text = new TextDecoder("utf-8", { ignoreBOM: true, fatal: false }).decode(bytes);
  return new TextEncoder().encode(
    text.replace(STAND_IN, (_, separator: string) => {
      return protocol.slice(0, -1) + separator + (separator.startsWith("%") ? encodeURIComponent(host) : host);
    }),
  );
}
