/** The formats that a source may have. Types and `lossless` are as Zola reports and decides them. */
export const IMAGE_FORMATS = {
  jpg: { type: "image/jpeg", lossless: false },
  png: { type: "image/png", lossless: true },
  webp: { type: "image/webp", lossless: false },
  avif: { type: "image/avif", lossless: false },
  heic: { type: "image/heic", lossless: false },
  gif: { type: "image/gif", lossless: false },
  tiff: { type: "image/tiff", lossless: true },
  bmp: { type: "image/bmp", lossless: true },
  ico: { type: "image/x-icon", lossless: true },
  svg: { type: "text/svg+xml", lossless: true },
} as const;

export type Format = keyof typeof IMAGE_FORMATS;

export function isAnimated(encoding: Encoding): boolean {
  return encoding.format === "webp" && encoding.animated === true;
}

/** How a variant is written. A WebP without a quality is lossless. */
export type Encoding =
  | { format: "jpg"; quality: number }
  | { format: "png" }
  | { format: "webp"; quality: number | null; animated?: true }
  | { format: "avif"; quality: number; speed: number };

/** The most pixels that each format can hold along one side. */
export const LONGEST_SIDE: Record<Encoding["format"], number> = {
  jpg: 65_500,
  png: 65_535,
  webp: 16_383,
  avif: 16_384,
};
