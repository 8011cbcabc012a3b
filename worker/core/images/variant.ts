import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";
import type { FileRef } from "../release/bundle.ts";
import type { Encoding, Format } from "./formats.ts";
import type { Frame, Size } from "./geometry.ts";

/** What an image's header says. Its size is the upright one. */
export interface ImageInfo extends Size {
  format: Format;
  animated: boolean;
  /** Whether it can have transparent pixels. */
  alpha: boolean;
  /** An SVG's size once its units are converted. */
  inPixels?: Size;
}

/** An image that variants are made from. */
export interface Original extends ImageInfo {
  /** From the site's root. */
  file: string;
  /** A hash of the file's bytes. */
  digest: string;
  /** Null where every variant is made ahead. */
  copy: WorkingCopy | null;
}

/** What Photon reads: the original if that is small, upright and sRGB, and otherwise a copy of it that is. */
export interface WorkingCopy extends Size {
  file: FileRef;
}

/** A resized image that some page links to. */
export interface Variant {
  name: string;
  /** The original, as the template named it and as the prebuild found it. */
  path: string;
  file: string;
  frame: Frame;
  encoding: Encoding;
}

/** All that the Worker needs to make a variant. The frame lies on the working copy. */
export interface ResizeJob {
  source: FileRef;
  frame: Frame;
  encoding: Encoding;
}

/** Where variants are served, below the base URL. */
export const VARIANT_FOLDER = "/processed_images/";

/** Raised whenever the same arguments should give other pixels, as URLs and cached results are immutable. */
export const RECIPE = 1;

const LONGEST_STEM = 60;
const NAME = new RegExp(`^[\\w-]{1,${LONGEST_STEM}}\\.[0-9a-f]{16}\\.(jpg|png|webp|avif)$`);

/** "beach.0123456789abcdef.jpg". It needs no escaping in a URL, a `srcset`, CSS or a file system. */
export function variantName(
  { file, digest }: Pick<Original, "file" | "digest">,
  frame: Frame,
  encoding: Encoding,
): string {
  const { crop, width, height } = frame;
  const inputs = [RECIPE, file, digest, crop.left, crop.top, crop.width, crop.height, width, height, encoding];
  const hash = bytesToHex(sha256(utf8ToBytes(JSON.stringify(inputs))).subarray(0, 8));
  return `${stemOf(file)}.${hash}.${encoding.format}`;
}

/** Undefined for a name that no variant could have. */
export function formatOfName(name: string): Encoding["format"] | undefined {
  return NAME.exec(name)?.[1] as Encoding["format"] | undefined;
}

function stemOf(file: string): string {
  const stem = file.slice(file.lastIndexOf("/") + 1).replace(/\.[^.]*$/, "");
  const words = stem.normalize("NFKD").replace(/\p{M}/gu, "").match(/\w+/g);
  return words?.join("-").slice(0, LONGEST_STEM) ?? "image";
}
