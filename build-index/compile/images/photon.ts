import { readFile } from "node:fs/promises";
import type { Bitmap } from "../../../worker/core/images/geometry.ts";

/** Decodes a file with the very code that the Worker has. Rejects where that would panic. */
export async function decodeWithPhoton(path: string): Promise<Bitmap> {
  const { PhotonImage } = await import("@cf-wasm/photon/node");
  const image = PhotonImage.new_from_byteslice(await readFile(path));
  const bitmap = { width: image.get_width(), height: image.get_height(), data: image.get_raw_pixels() };
  image.free();
  return bitmap;
}
