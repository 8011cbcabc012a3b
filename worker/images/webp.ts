import type { WebPModule } from "@jsquash/webp/codec/enc/webp_enc.js";
import factory from "@jsquash/webp/codec/enc/webp_enc_simd.js";
import module from "@jsquash/webp/codec/enc/webp_enc_simd.wasm";
import { defaultOptions } from "@jsquash/webp/meta.js";
import { initEmscriptenModule } from "@jsquash/webp/utils.js";
import type { Bitmap } from "../core/images/geometry.ts";

let encoder: (WebPModule & { HEAPU8?: Uint8Array }) | undefined;

/** The size of the encoder's memory, which never shrinks. 0 until it has started. */
export function webpBytes(): number {
  return encoder?.HEAPU8?.length ?? 0;
}

/** Photon writes lossless WebP only, so this is libwebp, in a wasm instance of its own. */
export async function encodeLossyWebp({ data, width, height }: Bitmap, quality: number): Promise<Uint8Array> {
  encoder ??= (await initEmscriptenModule(factory, module)) as WebPModule;
  const bytes = encoder.encode(data, width, height, { ...defaultOptions, quality, low_memory: 1 });
  if (!bytes) throw new Error("libwebp could not encode the image");
  return bytes;
}
