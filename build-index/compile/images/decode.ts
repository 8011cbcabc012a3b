import type { Metadata, Sharp } from "sharp";
import type { ImageInfo } from "../../../worker/core/images/variant.ts";
import { LIMITS } from "../../../worker/core/limits.ts";
import { messageOf } from "../../../worker/core/problem.ts";
import type { ResolverContext } from "../../resolvers/resolver.ts";
import { decodeHeic } from "./heic.ts";
import { unreadable } from "./info.ts";
import { decodeWithPhoton } from "./photon.ts";
import { type SharpLibrary, withSharp } from "./sharp.ts";

export type ImageFile = ImageInfo & { file: string };

/** A source, ready for pipelines. Each gives it upright and without metadata. */
export interface Decoder {
  metadata: Metadata;
  inSrgb(): Sharp;
  /** With its colour profile ignored. */
  asStored(): Sharp;
  /** The others give only the first frame of an animation. */
  allFrames(): Sharp;
}

/** What some phones and editors write into photos that are whole. Any other warning of a decoder means damage. */
const QUIRK = /^.*(Invalid SOS parameters|extraneous bytes before marker|unknown JFIF revision).*$/m;

/** Runs `work` when a core is free. A damaged file is a `SiteError`, and a quirky one a warning. */
export async function withDecoder<T>(
  source: ImageFile,
  { tree, warn }: Pick<ResolverContext, "tree" | "warn">,
  work: (decoder: Decoder) => Promise<T>,
): Promise<T> {
  const attempt = (quirky: boolean): Promise<T> =>
    withSharp(async (sharp) => work(await open(sharp, source, tree.absolute(source.file), quirky)));
  try {
    return await attempt(false).catch(async (error: unknown) => {
      const quirk = QUIRK.exec(messageOf(error))?.[0];
      if (!quirk) throw error;
      const result = await attempt(true);
      warn({ file: source.file, cause: `The image is malformed: ${quirk}`, remedy: "See that it looks right" });
      return result;
    });
  } catch (error) {
    throw unreadable(tree, source.file, error);
  }
}

async function open(sharp: SharpLibrary, { format }: ImageFile, path: string, quirky: boolean): Promise<Decoder> {
  if (format === "bmp" || format === "ico" || format === "heic") {
    const { data, width, height } = await (format === "heic" ? decodeHeic(path) : decodeWithPhoton(path));
    const pixels = (): Sharp => sharp(data, { raw: { width, height, channels: 4 } });
    return { metadata: await pixels().metadata(), inSrgb: pixels, asStored: pixels, allFrames: pixels };
  }
  const options = {
    autoOrient: true,
    limitInputPixels: LIMITS.imagePixels,
    failOn: quirky ? "error" : "warning",
  } as const;
  const asStored = (): Sharp => sharp(path, { ...options, ignoreIcc: true });
  const metadata = await sharp(path, options).metadata();
  // Converting a phone's Display P3 after the resize, and not before it, halves the time that a photo takes.
  const convertLate = metadata.hasProfile && metadata.space === "srgb" && metadata.depth === "uchar";
  const inSrgb = (): Sharp =>
    convertLate ? asStored().withIccProfile("srgb", { attach: false }) : sharp(path, options);
  return { metadata, inSrgb, asStored, allFrames: () => sharp(path, { ...options, animated: true }) };
}
