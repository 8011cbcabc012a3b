import { type Encoding, IMAGE_FORMATS, LONGEST_SIDE } from "../../images/formats.ts";
import { area, type Frame, frameOf, OPERATIONS, type Operation, type Size } from "../../images/geometry.ts";
import type { ImageInfo } from "../../images/variant.ts";
import { LIMITS } from "../../limits.ts";
import { SiteError } from "../../problem.ts";
import { describe, optional, required } from "../../templates/arguments.ts";
import type { Call } from "../../templates/engine.ts";

const DEFAULT_QUALITY = { jpg: 75, avif: 80 };
const DEFAULT_AVIF_SPEED = 5;

/** `op`, `width` and `height`. */
export function frameArgument(call: Call, source: Size): Frame {
  const op = optional(call, "string", "op", 3) ?? "fill";
  if (!Object.hasOwn(OPERATIONS, op)) {
    throw impossible(call, `"${op}" is not an operation`, `Set \`op\` to one of ${Object.keys(OPERATIONS).join(", ")}`);
  }
  const box = { width: 0, height: 0 };
  for (const side of OPERATIONS[op as Operation]) {
    const length = integer(call, side, side === "width" ? 1 : 2);
    if (length === undefined || length < 1) {
      throw impossible(call, `op="${op}" needs a \`${side}\` of at least 1, but got ${length ?? "none"}`);
    }
    box[side] = length;
  }
  return frameOf(op as Operation, source, box);
}

/** `format`, `quality` and `speed`. `automatic` is the format that "auto" means. */
export function encodingArgument(call: Call, automatic: Encoding["format"]): Encoding {
  const format = optional(call, "string", "format") ?? "auto";
  const between = (name: string, least: number, most: number): number | undefined => {
    const value = integer(call, name);
    if (value === undefined || (value >= least && value <= most)) return value;
    throw impossible(call, `\`${name}\` must be from ${least} to ${most}, but is ${value}`);
  };
  switch (format === "auto" ? automatic : format) {
    case "jpg":
    case "jpeg":
      return { format: "jpg", quality: between("quality", 1, 100) ?? DEFAULT_QUALITY.jpg };
    case "png":
      return { format: "png" };
    case "webp":
      return { format: "webp", quality: between("quality", 0, 100) ?? null };
    case "avif":
      return {
        format: "avif",
        quality: between("quality", 1, 100) ?? DEFAULT_QUALITY.avif,
        speed: between("speed", 1, 10) ?? DEFAULT_AVIF_SPEED,
      };
    default:
      throw impossible(call, `"${format}" is not a format`, "Set `format` to one of auto, jpg, png, webp, avif");
  }
}

/** One that keeps transparency and animation, which Zola's choice may lose. */
export function faithfulEncoding(source: ImageInfo): Encoding {
  if (isAnimation(source)) return { format: "webp", quality: null, animated: true };
  return source.alpha ? { format: "png" } : automaticEncoding(source);
}

/** A TIFF's pages are no animation. */
export function isAnimation({ animated, format }: ImageInfo): boolean {
  return animated && (format === "gif" || format === "webp");
}

export function automaticEncoding(source: ImageInfo): Encoding {
  return IMAGE_FORMATS[source.format].lossless ? { format: "png" } : { format: "jpg", quality: DEFAULT_QUALITY.jpg };
}

/** Refuses a result that no file could hold. */
export function checkResult(call: Call, size: Size, { format }: Encoding): void {
  const result = `the result would be ${size.width} × ${size.height} pixels`;
  if (area(size) === 0) throw impossible(call, result, "Ask for a larger size");
  if (area(size) > LIMITS.imagePixels) throw impossible(call, `${result}, over the limit of ${LIMITS.imagePixels}`);
  if (Math.max(size.width, size.height) > LONGEST_SIDE[format]) {
    throw impossible(call, `${result}, and a side of a ${format} file has at most ${LONGEST_SIDE[format]}`);
  }
}

function integer(call: Call, name: string, position?: number): number | undefined {
  const value = optional(call, "value", name, position);
  if (value === undefined || (typeof value === "number" && Number.isInteger(value))) return value;
  throw impossible(call, `it needs an integer as \`${name}\`, but got ${describe(value)}`);
}

export function pathArgument(call: Call): string {
  return required(call, "string", "path", 0);
}

export function impossible(call: Call, why: string, remedy?: string): SiteError {
  const cause = `\`${call.name}\` cannot use ${pathArgument(call)}: ${why}`;
  return new SiteError(remedy ? { cause, remedy } : { cause });
}
