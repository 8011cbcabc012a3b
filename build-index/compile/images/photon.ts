import { readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import type { Bitmap } from "../../../worker/core/images/geometry.ts";

/** Decodes a file with the very code that the Worker has. Rejects where that would panic. */
export async function decodeWithPhoton(path: string): Promise<Bitmap> {
  // The package's entry for Node spends a third of a second on decoding its wasm from base64.
  const { initPhoton, PhotonImage } = await import("@cf-wasm/photon/others");
  if (!initPhoton.initialized) {
    initPhoton.sync({ module: readFileSync(createRequire(import.meta.url).resolve("@cf-wasm/photon/photon.wasm")) });
  }
  const image = PhotonImage.new_from_byteslice(await readFile(path));
  const bitmap = { width: image.get_width(), height: image.get_height(), data: image.get_raw_pixels() };
  image.free();
  return bitmap;
}
