import type { Metadata, Sharp, SharpOptions } from "sharp";
import { BUDGET, shrinkToBudget, withinBudget } from "../../worker/images/budget.ts";
import { FORMATS } from "../../worker/images/formats.ts";
import { frameOf } from "../../worker/images/geometry.ts";
import type { AnswerContext } from "../facts/answerer.ts";
import { decoding, reframe, type Source } from "./render.ts";

/** High enough that a variant made from the copy cannot be told from one made from the original. */
const COPY_QUALITY = 92;

/** The most, out of 255, by which a profile may change a colour and still count as sRGB. */
const COLOUR_TOLERANCE = 2;

/** Decodes a source in full, to prove it whole. Returns a copy for Photon, or null if Photon can take it as it is. */
export function workingCopy(source: Source, context: AnswerContext): Promise<Buffer | null> {
  const bytes = context.tree.stat(source.file)?.size ?? 0;
  return decoding(source, context, async (open, quirky) => {
    const metadata = await open().metadata();
    const small = withinBudget(source) && bytes <= BUDGET.fileBytes;
    if (small && !quirky && photonDecodes(source, metadata) && (await isSrgb(open, metadata))) return null;
    const image = reframe(open(), source, frameOf("scale", source, shrinkToBudget(source)));
    if (metadata.hasAlpha || FORMATS[source.format].lossless) return image.png({ adaptiveFiltering: true }).toBuffer();
    return image.jpeg({ quality: COPY_QUALITY, chromaSubsampling: "4:4:4", optimiseCoding: false }).toBuffer();
  });
}

/** Photon ignores orientation and gets CMYK wrong. It reads 16 bits, but not within the memory budget. */
function photonDecodes({ format, animated }: Source, { orientation = 1, space, depth }: Metadata): boolean {
  const known = format === "jpg" || format === "png" || format === "webp";
  return known && !animated && orientation === 1 && depth === "uchar" && (space === "srgb" || space === "b-w");
}

/** Photon ignores colour profiles. Their names say little, so this tries whether the one here changes anything. */
async function isSrgb(open: (options?: SharpOptions) => Sharp, { hasProfile }: Metadata): Promise<boolean> {
  const sample = (ignoreIcc: boolean): Promise<Buffer> => open({ ignoreIcc }).removeAlpha().raw().toBuffer();
  const managed = await sample(false);
  const plain = hasProfile ? await sample(true) : managed;
  return plain === managed || plain.every((value, at) => Math.abs(value - (managed[at] ?? 0)) <= COLOUR_TOLERANCE);
}
