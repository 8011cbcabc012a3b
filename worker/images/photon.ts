import { initPhoton, PhotonImage, resize, SamplingFilter } from "@cf-wasm/photon/others";
import module from "@cf-wasm/photon/photon.wasm";
import type { Bitmap, Size } from "../core/images/geometry.ts";
import { release } from "./bitmap.ts";

let memory: WebAssembly.Memory | undefined;

/** The size of Photon's memory, which never shrinks. 0 until Photon has started. */
export function photonBytes(): number {
  return memory?.buffer.byteLength ?? 0;
}

export function startPhoton(): void {
  memory ??= initPhoton.sync({ module }).memory;
}

/** Uses up `file`. Panics, and leaks the file's size, on anything that the prebuild has not vouched for. */
export function decode(file: Uint8Array): Bitmap {
  const image = PhotonImage.new_from_byteslice(file);
  release(file);
  return consume(image, bitmapOf);
}

/** Takes 16 bytes for each pixel of the old width and the new height, so it is for bands of a picture. */
export function scale(bitmap: Bitmap, { width, height }: Size): Bitmap {
  return consume(imageOf(bitmap), (image) => consume(resize(image, width, height, SamplingFilter.Lanczos3), bitmapOf));
}

export function encodeJpeg(bitmap: Bitmap, quality: number): Uint8Array {
  return consume(imageOf(bitmap), (image) => image.get_bytes_jpeg(quality));
}

export function encodePng(bitmap: Bitmap): Uint8Array {
  return consume(imageOf(bitmap), (image) => image.get_bytes());
}

export function encodeLosslessWebp(bitmap: Bitmap): Uint8Array {
  return consume(imageOf(bitmap), (image) => image.get_bytes_webp());
}

function imageOf({ data, width, height }: Bitmap): PhotonImage {
  return new PhotonImage(data, width, height);
}

function bitmapOf(image: PhotonImage): Bitmap {
  return { width: image.get_width(), height: image.get_height(), data: image.get_raw_pixels() };
}

function consume<T>(image: PhotonImage, use: (image: PhotonImage) => T): T {
  try {
    return use(image);
  } finally {
    image.free();
  }
}
