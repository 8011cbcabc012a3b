import type { Bitmap, Region, Size } from "../core/images/geometry.ts";

const CHANNELS = 4;

export function blank({ width, height }: Size): Bitmap {
  return { width, height, data: new Uint8Array(width * height * CHANNELS) };
}

/**
 * Gives the memory back now. Left to the garbage collector, which sees only the small objects in front of them,
 * the buffers of a few jobs would fill the isolate.
 */
export function release(bytes: Uint8Array): void {
  (bytes.buffer as ArrayBuffer & { transfer(length: number): ArrayBuffer }).transfer(0);
}

/** Copies a region out. Given the bitmap's own `data` to copy into, it takes no memory and uses the bitmap up. */
export function cut(from: Bitmap, region: Region, data: Uint8Array = blank(region).data): Bitmap {
  const { left, top, width, height } = region;
  const rowBytes = width * CHANNELS;
  for (let row = 0; row < height; row++) {
    const start = ((top + row) * from.width + left) * CHANNELS;
    data.set(from.data.subarray(start, start + rowBytes), row * rowBytes);
  }
  return { width, height, data: data.subarray(0, height * rowBytes) };
}

export function paste(part: Bitmap, into: Bitmap, left: number, top: number): void {
  const rowBytes = part.width * CHANNELS;
  for (let row = 0; row < part.height; row++) {
    into.data.set(
      part.data.subarray(row * rowBytes, (row + 1) * rowBytes),
      ((top + row) * into.width + left) * CHANNELS,
    );
  }
}

/** Weighs colours by their opacity. Resized without this, the colour of invisible pixels bleeds into the edges. */
export function premultiply(bitmap: Bitmap): void {
  mapTranslucent(bitmap, (colour, alpha) => (colour * alpha) / 255);
}

export function unpremultiply(bitmap: Bitmap): void {
  mapTranslucent(bitmap, (colour, alpha) => (alpha === 0 ? 0 : (colour * 255) / alpha));
}

/** The colours of a premultiplied bitmap laid on white, for a format that ignores opacity. */
export function layOnWhite(bitmap: Bitmap): void {
  mapTranslucent(bitmap, (colour, alpha) => colour + 255 - alpha);
}

function mapTranslucent({ data }: Bitmap, map: (colour: number, alpha: number) => number): void {
  const clamped = new Uint8ClampedArray(data.buffer, data.byteOffset, data.length);
  for (let pixel = 0; pixel < clamped.length; pixel += CHANNELS) {
    const alpha = clamped[pixel + 3] as number;
    if (alpha === 255) continue;
    for (let at = pixel; at < pixel + 3; at++) clamped[at] = map(clamped[at] as number, alpha);
  }
}
