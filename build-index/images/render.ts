import type { Sharp, SharpOptions } from "sharp";
import type { Encoding } from "../../worker/images/formats.ts";
import { type Frame, type Size, sameSize } from "../../worker/images/geometry.ts";
import type { Header } from "../../worker/images/variant.ts";
import { LIMITS } from "../../worker/limits.ts";
import { messageOf } from "../../worker/problem.ts";
import type { AnswerContext } from "../facts/answerer.ts";
import { unreadable } from "./header.ts";
import { withSharp } from "./sharp.ts";
import { decodeWindowsImage } from "./windows-formats.ts";

export type Source = Header & { file: string };

/** What some phones and editors write into photos that are whole. Any other warning of a decoder means damage. */
const QUIRK = /Invalid SOS parameters|extraneous bytes before marker|unknown JFIF revision|iCCP|sRGB:|cHRM/;

/**
 * Runs a pipeline on a source, which `open` gives upright, in sRGB and without metadata.
 * A damaged file is an error. A quirky one is decoded leniently, and `work` is told so.
 */
export function decoding<T>(
  source: Source,
  { tree, warn }: AnswerContext,
  work: (open: (options?: SharpOptions) => Sharp, quirky: boolean) => Promise<T>,
): Promise<T> {
  const path = tree.absolute(source.file);
  return withSharp(async (sharp) => {
    if (source.format === "bmp" || source.format === "ico") {
      const { data, width, height } = await decodeWindowsImage(path);
      return work(() => sharp(data, { raw: { width, height, channels: 4 } }), false);
    }
    const attempt = (failOn: "warning" | "error"): Promise<T> => {
      const base = { autoOrient: true, limitInputPixels: LIMITS.imagePixels, failOn };
      return work((options) => sharp(path, { ...base, ...options }), failOn === "error");
    };
    return attempt("warning").catch(async (error: unknown) => {
      const quirk = messageOf(error)
        .split("\n")
        .find((line) => QUIRK.test(line));
      if (!quirk) throw error;
      const result = await attempt("error");
      warn({
        file: source.file,
        cause: `This image is slightly malformed: ${quirk}`,
        remedy: "See that it looks right",
      });
      return result;
    });
  }).catch((error: unknown) => Promise.reject(unreadable(tree, source.file, error)));
}

export function reframe(image: Sharp, source: Size, { crop, width, height }: Frame): Sharp {
  // Without a crop, sharp can have the decoder skip detail that the result will not show.
  return (sameSize(crop, source) ? image : image.extract(crop)).resize(width, height, { fit: "fill" });
}

export function encode(image: Sharp, encoding: Encoding): Promise<Buffer> {
  switch (encoding.format) {
    case "jpg":
      // Like Photon and Zola, keep the colour of every pixel.
      return image
        .flatten({ background: "white" })
        .jpeg({ quality: encoding.quality, chromaSubsampling: "4:4:4" })
        .toBuffer();
    case "png":
      return image.png({ adaptiveFiltering: true }).toBuffer();
    case "webp":
      return image
        .webp(encoding.quality === null ? { lossless: true } : { quality: Math.max(1, encoding.quality) })
        .toBuffer();
    case "avif":
      return image.avif({ quality: encoding.quality, effort: 10 - encoding.speed }).toBuffer();
  }
}
