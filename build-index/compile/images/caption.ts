import type { Caption } from "../../../worker/core/resources/images.ts";
import { withSharp } from "./sharp.ts";

const DESCRIPTION = 0x010e;
const EXIF_DIRECTORY = 0x8769;
const DATE_TAKEN = 0x9003;
const ASCII = 2;
const ENTRY_BYTES = 12;

/** Two texts of a photo's EXIF data, as they are written. Data that cannot be read holds neither. */
export async function readCaption(path: string): Promise<Caption> {
  try {
    const { exif } = await withSharp((sharp) => sharp(path, { limitInputPixels: false, failOn: "none" }).metadata());
    return exif ? captionIn(exif.subarray(exif.toString("latin1", 0, 4) === "Exif" ? 6 : 0)) : {};
  } catch {
    return {};
  }
}

/** EXIF is a TIFF file: directories of entries, each with a tag, a type, a length, and a value or its offset. */
function captionIn(tiff: Buffer): Caption {
  const isLittleEndian = tiff.toString("latin1", 0, 2) === "II";
  const read = (at: number, bytes: number): number =>
    isLittleEndian ? tiff.readUIntLE(at, bytes) : tiff.readUIntBE(at, bytes);
  const find = (directory: number, tag: number): number | undefined =>
    Array.from({ length: read(directory, 2) }, (_, index) => directory + 2 + index * ENTRY_BYTES).find(
      (entry) => read(entry, 2) === tag,
    );
  const text = (entry: number | undefined): string | undefined => {
    if (entry === undefined || read(entry + 2, 2) !== ASCII) return undefined;
    const length = read(entry + 4, 4);
    const start = length > 4 ? read(entry + 8, 4) : entry + 8;
    return tiff.toString("utf8", start, start + length).split("\0")[0];
  };
  const first = read(4, 4);
  const link = find(first, EXIF_DIRECTORY);
  return { description: text(find(first, DESCRIPTION)), created: text(link && find(read(link + 8, 4), DATE_TAKEN)) };
}
