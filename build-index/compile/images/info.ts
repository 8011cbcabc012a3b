import type { Format } from "../../../worker/core/images/formats.ts";
import type { ImageInfo } from "../../../worker/core/images/variant.ts";
import { messageOf, SiteError } from "../../../worker/core/problem.ts";
import type { SourceTree } from "../../load/files/tree.ts";
import { withSharp } from "./sharp.ts";
import { svgSize } from "./svg.ts";
import { windowsHeader } from "./windows-formats.ts";

const FORMAT_OF_TYPE = new Map<string | undefined, Format>([
  ["image/jpeg", "jpg"],
  ["image/png", "png"],
  ["image/webp", "webp"],
  ["image/avif", "avif"],
  ["image/heic", "heic"],
  ["image/gif", "gif"],
  ["image/tiff", "tiff"],
]);

/** An image's format and upright size, without decoding it. */
export async function readImageInfo(tree: SourceTree, file: string): Promise<ImageInfo> {
  if (/\.svg$/i.test(file)) return svgHeader(tree, file);
  const path = tree.absolute(file);
  return withSharp(async (sharp) => {
    const header = await windowsHeader(path);
    if (header) return header;
    const { mediaType, autoOrient, pages, hasAlpha } = await sharp(path, { limitInputPixels: false, failOn: "none" })
      .metadata()
      .catch((error: unknown) => Promise.reject(unreadable(tree, file, error)));
    const format = FORMAT_OF_TYPE.get(mediaType);
    if (!format) throw unreadable(tree, file, `its type, ${mediaType}, is not supported`);
    return { format, ...autoOrient, animated: format !== "heic" && (pages ?? 1) > 1, alpha: hasAlpha };
  });
}

export function unreadable(tree: SourceTree, file: string, error: unknown): SiteError {
  // A decoder's message may run over many lines, and name the file by its place on this machine.
  const [reason] = messageOf(error).replaceAll(tree.absolute(file), file).trim().split("\n");
  const size = tree.stat(file)?.size ?? 0;
  if (size === 0) return new SiteError({ file, cause: `The image ${file} is empty` });
  if (size < 1024 && tree.read(file).includes("git-lfs")) {
    const remedy = "Run `git lfs pull`";
    return new SiteError({ file, cause: `The image ${file} is only a pointer to a file in Git LFS`, remedy });
  }
  return new SiteError({
    file,
    cause: `The image ${file} cannot be read: ${reason}`,
    remedy: "Replace it with a whole JPEG, PNG, WebP, AVIF, HEIC, GIF or TIFF file",
  });
}

function svgHeader(tree: SourceTree, file: string): ImageInfo {
  const text = tree.read(file).toString();
  const size = svgSize(text);
  if (size) return { format: "svg", ...size, animated: false, alpha: true, inPixels: svgSize(text, "converted") };
  throw new SiteError({
    file,
    cause: `The image ${file} states no size`,
    remedy: "Give its <svg> element a viewBox, or a width and a height",
  });
}
