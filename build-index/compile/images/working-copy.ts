import type { Sharp } from "sharp";
import { BUDGET, shrinkToBudget, withinBudget } from "../../../worker/core/images/budget.ts";
import { type Encoding, IMAGE_FORMATS } from "../../../worker/core/images/formats.ts";
import { frameOf } from "../../../worker/core/images/geometry.ts";
import type { ResolverContext } from "../../resolvers/resolver.ts";
import { type Decoder, type ImageFile, withDecoder } from "./decode.ts";
import { photonReads } from "./photon.ts";
import { render } from "./render.ts";

/** Well above the qualities that variants have, so that encoding twice does not show. */
const LOSSY_COPY: Encoding = { format: "jpg", quality: 92 };

/** The most, out of 255, by which a profile may change a colour and still count as sRGB. */
const COLOUR_TOLERANCE = 2;

/** Decodes a source in full, to prove it whole. Returns a copy for Photon, or null if Photon can take it as it is. */
export function workingCopy(
  source: ImageFile,
  context: Pick<ResolverContext, "tree" | "warn">,
): Promise<Buffer | null> {
  const small = withinBudget(source) && (context.tree.stat(source.file)?.size ?? 0) <= BUDGET.fileBytes;
  return withDecoder(source, context, async (decoder) => {
    const fits = small && isPlain(source, decoder) && (await isSrgb(decoder));
    if (fits && (await photonReads(context.tree.absolute(source.file), source))) return null;
    const encoding: Encoding = source.alpha || IMAGE_FORMATS[source.format].lossless ? { format: "png" } : LOSSY_COPY;
    return render(decoder.inSrgb(), source, frameOf("scale", source, shrinkToBudget(source)), encoding);
  });
}

/** Photon ignores orientation and gets CMYK wrong. It reads 16 bits, but not within the memory budget. */
function isPlain({ format, animated }: ImageFile, { metadata }: Decoder): boolean {
  const { orientation = 1, space, depth } = metadata;
  const plain = !animated && orientation === 1 && depth === "uchar" && (space === "srgb" || space === "b-w");
  return plain && (format === "jpg" || format === "png" || format === "webp");
}

/** Photon ignores colour profiles. Their names say little, so this tries whether the one here changes anything. */
async function isSrgb({ metadata, inSrgb, asStored }: Decoder): Promise<boolean> {
  const colours = (image: Sharp): Promise<Buffer> => image.removeAlpha().raw().toBuffer();
  const stored = await colours(asStored());
  if (!metadata.hasProfile) return true;
  const converted = await colours(inSrgb());
  return stored.every((value, at) => Math.abs(value - (converted[at] ?? 0)) <= COLOUR_TOLERANCE);
}
