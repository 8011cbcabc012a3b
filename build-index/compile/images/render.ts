import type { Sharp } from "sharp";
import type { Encoding } from "../../../worker/core/images/formats.ts";
import { type Frame, type Size, sameSize } from "../../../worker/core/images/geometry.ts";

/** What the Worker does with Photon, done with sharp. `size` is that of the upright image. */
export function render(image: Sharp, size: Size, { crop, width, height }: Frame, encoding: Encoding): Promise<Buffer> {
  // Without a crop, sharp can have the decoder skip detail that the result will not show.
  const cropped = sameSize(crop, size) ? image : image.extract(crop);
  return encode(cropped.resize(width, height, { fit: "fill" }), encoding).toBuffer();
}

function encode(image: Sharp, encoding: Encoding): Sharp {
  switch (encoding.format) {
    case "jpg":
      // As Photon and Zola write it.
      return image
        .flatten({ background: "white" })
        .jpeg({ quality: encoding.quality, chromaSubsampling: "4:4:4", optimiseCoding: false });
    case "png":
      return image.png({ adaptiveFiltering: true });
    case "webp":
      return image.webp(encoding.quality === null ? { lossless: true } : { quality: Math.max(1, encoding.quality) });
    case "avif":
      return image.avif({ quality: encoding.quality, effort: 10 - encoding.speed });
  }
}
