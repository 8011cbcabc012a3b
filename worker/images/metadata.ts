import { concatBytes } from "@noble/hashes/utils.js";

export interface Picture {
  format: "jpg" | "png" | "webp";
  bytes: Uint8Array;
}

const JPEG = { marker: 0xff, end: 0xd9, comment: 0xfe, firstApp: 0xe0, lastApp: 0xef };
/** JFIF's and Adobe's segments, which say how to read the colours. */
const JPEG_APPS_KEPT = new Set([0xe0, 0xee]);
const PNG_CHUNKS_KEPT = new Set(["IHDR", "PLTE", "tRNS", "gAMA", "cHRM", "sRGB", "iCCP", "IDAT", "IEND"]);
const WEBP_CHUNKS_KEPT = new Set(["VP8X", "ICCP", "ALPH", "VP8 ", "VP8L"]);
/** The bits of a VP8X chunk that promise EXIF and XMP. */
const WEBP_METADATA_FLAGS = 0b1100;

/**
 * A working copy with its pixels and nothing else: no EXIF, XMP or comments, which may say where it was taken. It is
 * upright and sRGB already. Nothing is decoded, so this takes next to no CPU.
 */
export function withoutMetadata(bytes: Uint8Array): Picture {
  if (bytes[0] === JPEG.marker) return { format: "jpg", bytes: bareJpeg(bytes) };
  if (nameAt(bytes, 0) === "\x89PNG") return { format: "png", bytes: barePng(bytes) };
  if (nameAt(bytes, 8) === "WEBP") return { format: "webp", bytes: bareWebp(bytes) };
  throw new Error("The picture is no JPEG, PNG or WebP");
}

/** It stops at the end marker, as phones put further pictures after it, with metadata of their own. */
function bareJpeg(bytes: Uint8Array): Uint8Array {
  const view = viewOf(bytes);
  const parts = [bytes.subarray(0, 2)];
  let at = 2;
  while (at + 4 <= bytes.length && bytes[at + 1] !== JPEG.end) {
    const type = view.getUint8(at + 1);
    const end = nextJpegMarker(bytes, type === JPEG.marker ? at + 1 : at + 2 + view.getUint16(at + 2));
    const isApp = type >= JPEG.firstApp && type <= JPEG.lastApp;
    const isMetadata = isApp ? !JPEG_APPS_KEPT.has(type) : type === JPEG.comment;
    if (!isMetadata) parts.push(bytes.subarray(at, end));
    at = end;
  }
  return concatBytes(...parts, Uint8Array.of(JPEG.marker, JPEG.end));
}

/** Passes over the data of a scan, in which 0xff is followed by 0 or by a restart marker. */
function nextJpegMarker(bytes: Uint8Array, from: number): number {
  for (let at = bytes.indexOf(JPEG.marker, from); at !== -1; at = bytes.indexOf(JPEG.marker, at + 1)) {
    const type = bytes[at + 1] ?? 0;
    const isRestart = type >= 0xd0 && type <= 0xd7;
    if (type !== 0 && !isRestart) return at;
  }
  return bytes.length;
}

function barePng(bytes: Uint8Array): Uint8Array {
  const view = viewOf(bytes);
  const parts = [bytes.subarray(0, 8)];
  for (let at = 8; at + 12 <= bytes.length; ) {
    const end = at + 12 + view.getUint32(at);
    if (PNG_CHUNKS_KEPT.has(nameAt(bytes, at + 4))) parts.push(bytes.subarray(at, end));
    at = end;
  }
  return concatBytes(...parts);
}

function bareWebp(bytes: Uint8Array): Uint8Array {
  const view = viewOf(bytes);
  const parts = [bytes.subarray(0, 12)];
  for (let at = 12; at + 8 <= bytes.length; ) {
    const size = view.getUint32(at + 4, true);
    const end = at + 8 + size + (size % 2);
    if (WEBP_CHUNKS_KEPT.has(nameAt(bytes, at))) parts.push(bytes.subarray(at, end));
    at = end;
  }
  const bare = concatBytes(...parts);
  const header = viewOf(bare);
  header.setUint32(4, bare.length - 8, true);
  if (nameAt(bare, 12) === "VP8X") header.setUint8(20, header.getUint8(20) & ~WEBP_METADATA_FLAGS);
  return bare;
}

function nameAt(bytes: Uint8Array, at: number): string {
  return String.fromCharCode(...bytes.subarray(at, at + 4));
}

function viewOf({ buffer, byteOffset, length }: Uint8Array): DataView {
  return new DataView(buffer, byteOffset, length);
}
