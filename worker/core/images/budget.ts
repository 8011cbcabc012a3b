import { type Encoding, isAnimated } from "./formats.ts";
import { area, type Size, sameSize, scaleRegion } from "./geometry.ts";
import type { ImageInfo, Original, ResizeJob, Variant } from "./variant.ts";

/**
 * The largest picture that the Worker reads or writes. An isolate has 128 MB for everything and wasm memory never
 * shrinks, so these hold for the worst mix of jobs. test/bench/image-memory.ts measures it.
 */
export const BUDGET = { pixels: 2_500_000, side: 8192, fileBytes: 6 * 1024 * 1024 } as const;

/** Encoders other than JPEG's take more memory for a pixel, and libwebp three times as much again for transparency. */
const RESULT_PIXELS = { other: 2_100_000, lossyWebpWithAlpha: 600_000 } as const;

/** The most pixels that the Worker writes in this encoding. */
export function resultPixels(encoding: Encoding, { alpha }: ImageInfo): number {
  if (encoding.format === "jpg") return BUDGET.pixels;
  const lossyWebp = encoding.format === "webp" && encoding.quality !== null;
  return lossyWebp && alpha ? RESULT_PIXELS.lossyWebpWithAlpha : RESULT_PIXELS.other;
}

export function withinBudget(size: Size, pixels: number = BUDGET.pixels): boolean {
  return area(size) <= pixels && Math.max(size.width, size.height) <= BUDGET.side;
}

/** The largest size within the budget that has the shape of `size` and is no larger. */
export function shrinkToBudget(size: Size, pixels: number = BUDGET.pixels): Size {
  const scale = Math.min(1, Math.sqrt(pixels / area(size)), BUDGET.side / Math.max(size.width, size.height));
  const side = (length: number): number => Math.max(1, Math.floor(length * scale));
  const width = side(size.width);
  // Never shorter than `fit_width` would make it, so that a variant of this width finds all the detail it needs.
  return { width, height: Math.min(side(size.height), Math.ceil((size.height * width) / size.width)) };
}

/** How the Worker would make a variant. Undefined if it cannot, or not sharply. */
export function jobFor({ frame, encoding }: Variant, original: Original): ResizeJob | undefined {
  const { copy } = original;
  const needsSharp = encoding.format === "avif" || isAnimated(encoding);
  if (!copy || needsSharp || !withinBudget(frame, resultPixels(encoding, original))) return undefined;
  const crop = scaleRegion(frame.crop, original, copy);
  const lacksDetail = !sameSize(copy, original) && (frame.width > crop.width || frame.height > crop.height);
  return lacksDetail ? undefined : { source: copy.file, frame: { ...frame, crop }, encoding };
}
