import { concatBytes, utf8ToBytes } from "@noble/hashes/utils.js";
import type { BundleId } from "./bundle.ts";

/**
 * A release's manifest and the bundles that it lists under `preload`, in one object: a line of JSON with their ids and
 * sizes, then their bytes. Its name never changes, so it can be read before anyone knows which release is live.
 */
export const PRELOAD_PACK = "preload";

export type PreloadPack = Map<BundleId, Uint8Array>;

const NEWLINE = 10;

export function encodePack(pack: PreloadPack): Uint8Array {
  const sizes = Array.from(pack, ([id, bytes]) => [id, bytes.length]);
  return concatBytes(utf8ToBytes(`${JSON.stringify(sizes)}\n`), ...pack.values());
}

export function decodePack(bytes: Uint8Array): PreloadPack {
  let offset = bytes.indexOf(NEWLINE) + 1;
  const sizes = JSON.parse(new TextDecoder().decode(bytes.subarray(0, offset))) as [BundleId, number][];
  const pack: PreloadPack = new Map();
  for (const [id, size] of sizes) {
    pack.set(id, bytes.subarray(offset, offset + size));
    offset += size;
  }
  return pack;
}
