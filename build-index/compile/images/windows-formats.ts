import { open } from "node:fs/promises";
import { area } from "../../../worker/core/images/geometry.ts";
import type { ImageInfo } from "../../../worker/core/images/variant.ts";

// Zola reads BMP and ICO files, and sharp does not.

const ICO_SIGNATURE = 0x0000_0100;
const ICO_ENTRY_BYTES = 16;
/** The oldest kind of BMP header, whose sides have 16 bits. */
const BMP_CORE_HEADER = 12;

/** Undefined for a file of any other format. */
export async function windowsHeader(path: string): Promise<ImageInfo | undefined> {
  const handle = await open(path);
  const { buffer, bytesRead } = await handle.read(Buffer.alloc(1024)).finally(() => handle.close());
  const start = buffer.subarray(0, bytesRead);
  if (start.length < 26) return undefined;
  if (start.toString("latin1", 0, 2) === "BM") return bmpHeader(start);
  return start.readUInt32BE(0) === ICO_SIGNATURE ? icoHeader(start) : undefined;
}

function bmpHeader(start: Buffer): ImageInfo {
  const core = start.readUInt32LE(14) === BMP_CORE_HEADER;
  const width = core ? start.readUInt16LE(18) : start.readUInt32LE(18);
  // A negative height means that the rows run from the top.
  const height = core ? start.readUInt16LE(20) : Math.abs(start.readInt32LE(22));
  return { format: "bmp", animated: false, alpha: true, width, height };
}

/** An icon holds several pictures. The one that counts has the most colours, and then the most pixels. */
function icoHeader(start: Buffer): ImageInfo | undefined {
  const count = Math.min(start.readUInt16LE(4), Math.floor((start.length - 6) / ICO_ENTRY_BYTES));
  const entries = Array.from({ length: count }, (_, index) => {
    const entry = start.subarray(6 + index * ICO_ENTRY_BYTES);
    return { width: entry[0] || 256, height: entry[1] || 256, bits: entry.readUInt16LE(6) };
  });
  const [best] = entries.sort((a, b) => b.bits - a.bits || area(b) - area(a));
  return best && { format: "ico", animated: false, alpha: true, width: best.width, height: best.height };
}
