import { type Bitmap, blank, cut, layOnWhite, paste, premultiply, release, unpremultiply } from "./bitmap.ts";
import type { Encoding } from "./formats.ts";
import { area, type Frame, type Region, type Size, whole } from "./geometry.ts";
import { decode, encodeJpeg, encodeLosslessWebp, encodePng, photonBytes, scale, startPhoton } from "./photon.ts";
import { pause } from "./turns.ts";
import type { Job } from "./variant.ts";
import { encodeLossyWebp, webpBytes } from "./webp.ts";

/** How much of a picture Photon resizes at once. */
const BAND_PIXELS = 128 * 1024;

/** Makes a variant from the bytes of its source. The memory budget allows one of these at a time. */
export async function makeVariant(source: Uint8Array, { frame, encoding }: Job): Promise<Uint8Array> {
  startPhoton();
  const decoded = decode(source);
  premultiply(decoded);
  const resized = await reframe(decoded, frame);
  try {
    return await encode(resized, encoding);
  } finally {
    release(resized.data);
  }
}

/** All the wasm memory that images have taken from this isolate. */
export function wasmBytes(): number {
  return photonBytes() + webpBytes();
}

/** Lanczos filtering is separable, so one side is scaled and then the other, by way of the smaller picture. */
async function reframe(bitmap: Bitmap, { crop, width, height }: Frame): Promise<Bitmap> {
  const widthFirst = area({ width, height: crop.height }) <= area({ width: crop.width, height });
  if (widthFirst) {
    const between = await scaleSide(bitmap, crop, "width", width);
    return scaleSide(between, whole(between), "height", height);
  }
  const between = await scaleSide(bitmap, crop, "height", height);
  return scaleSide(between, whole(between), "width", width);
}

/** Scales one side of a region, band by band along the other. Uses up `bitmap`. */
async function scaleSide(bitmap: Bitmap, region: Region, side: keyof Size, length: number): Promise<Bitmap> {
  const [across, start] = side === "width" ? (["height", "top"] as const) : (["width", "left"] as const);
  const result = blank({ ...region, [side]: length });
  const step = Math.ceil(BAND_PIXELS / Math.max(region[side], length));
  for (let offset = 0; offset < region[across]; offset += step) {
    const thickness = Math.min(step, region[across] - offset);
    const band = cut(bitmap, { ...region, [start]: region[start] + offset, [across]: thickness });
    const scaled = length === band[side] ? band : scale(band, { ...band, [side]: length });
    paste(scaled, result, start === "left" ? offset : 0, start === "top" ? offset : 0);
    for (const used of new Set([band, scaled])) release(used.data);
    // Lets the isolate answer other requests meanwhile.
    await pause(1);
  }
  release(bitmap.data);
  return result;
}

function encode(bitmap: Bitmap, encoding: Encoding): Uint8Array | Promise<Uint8Array> {
  if (encoding.format === "jpg") {
    layOnWhite(bitmap);
    return encodeJpeg(bitmap, encoding.quality);
  }
  unpremultiply(bitmap);
  if (encoding.format === "png") return encodePng(bitmap);
  return encoding.quality === null ? encodeLosslessWebp(bitmap) : encodeLossyWebp(bitmap, encoding.quality);
}
