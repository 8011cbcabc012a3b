import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import type { PhotonImage } from "@cf-wasm/photon/others";
import { type Bitmap, type Size, sameSize } from "../../../worker/core/images/geometry.ts";

/** Node has it, but its types do not. */
declare const WebAssembly: { compile(bytes: Uint8Array): Promise<object> };

let loading: Promise<typeof PhotonImage> | undefined;

/** Decodes a file with the very code that the Worker has. Rejects where that would panic. */
export async function decodeWithPhoton(path: string): Promise<Bitmap> {
  const image = (await photon()).new_from_byteslice(await readFile(path));
  const bitmap = { width: image.get_width(), height: image.get_height(), data: image.get_raw_pixels() };
  image.free();
  return bitmap;
}

/** Photon panics on some files that sharp and browsers read. Only trying tells which. */
export async function photonReads(path: string, size: Size): Promise<boolean> {
  // If Photon itself cannot be loaded, that is an error and says nothing of the file.
  await photon();
  return decodeWithPhoton(path).then(
    (bitmap) => sameSize(bitmap, size),
    () => false,
  );
}

function photon(): Promise<typeof PhotonImage> {
  loading ??= load();
  return loading;
}

/** The package's entry for Node would spend a third of a second on decoding its wasm from base64. */
async function load(): Promise<typeof PhotonImage> {
  const library = await import("@cf-wasm/photon/others");
  const wasm = await readFile(createRequire(import.meta.url).resolve("@cf-wasm/photon/photon.wasm"));
  library.initPhoton.sync({ module: await WebAssembly.compile(wasm) });
  return library.PhotonImage;
}
