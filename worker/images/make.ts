import type { Encoding } from "../core/images/formats.ts";
import type { Bitmap } from "../core/images/geometry.ts";
import { area, type Frame, type Size, whole } from "../core/images/geometry.ts";
import type { ResizeJob } from "../core/images/variant.ts";
import { blank, cut, layOnWhite, paste, premultiply, release, unpremultiply } from "./bitmap.ts";
import { pause } from "./mutex.ts";
import { decode, encodeJpeg, encodeLosslessWebp, encodePng, photonBytes, scale, startPhoton } from "./photon.ts";
import { encodeLossyWebp, webpBytes } from "./webp.ts";

/** How much of a picture Photon resizes at once. */
const BAND_PIXELS = 128 * 1024;

/** Makes a variant, and uses up the bytes of its source. The memory budget allows one of these at a time. */
export async function makeVariant(
  source: Uint8Array,
  { frame, encoding }: Omit<ResizeJob, "source">,
): Promise<Uint8Array> {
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
  const cropped = cut(bitmap, crop, bitmap.data);
  return area({ width, height: crop.height }) <= area({ width: crop.width, height })
    ? scaleSide(await scaleSide(cropped, "width", width), "height", height)
    : scaleSide(await scaleSide(cropped, "height", height), "width", width);
}

/** Scales one side, band by band along the other. Uses up `bitmap`: a band that shrinks goes back where it was. */
async function scaleSide(bitmap: Bitmap, side: keyof Size, length: number): Promise<Bitmap> {
  if (length === bitmap[side]) return bitmap;
  const [across, start] = side === "width" ? (["height", "top"] as const) : (["width", "left"] as const);
  const result = { ...whole(bitmap), [side]: length };
  const canvas = length < bitmap[side] ? bitmap : blank(result);
  const step = Math.ceil(BAND_PIXELS / Math.max(bitmap[side], length));
  for (let offset = 0; offset < bitmap[across]; offset += step) {
    const region = { ...whole(bitmap), [start]: offset, [across]: Math.min(step, bitmap[across] - offset) };
    const band = cut(bitmap, region);
    const scaled = scale(band, { ...region, [side]: length });
    paste(scaled, canvas, region.left, region.top);
    release(band.data);
    release(scaled.data);
    // Lets the isolate answer other requests meanwhile.
    await pause(1);
  }
  if (canvas !== bitmap) release(bitmap.data);
  return cut(canvas, result, canvas.data);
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
