import { closeSync, openSync, readSync } from "node:fs";
import type { BundleId, FileRef } from "../../worker/core/release/bundle.ts";
import type { SourceTree } from "../load/files/tree.ts";
import type { BundleFolder } from "./folder.ts";

const KiB = 1024;
const MiB = 1024 * KiB;
const MEMO = "stored";

/** Stores a file, from the site's root or absolute. One that is stored already costs a stat. */
export function storeFile(folder: BundleFolder, tree: SourceTree, file: string): FileRef {
  return storedCopy(folder, tree, file) ?? noteCopy(folder, tree, file, copyFile(folder, tree, file));
}

/** The copy that an earlier build made, if the file has not changed since. */
export function storedCopy(folder: BundleFolder, tree: SourceTree, file: string): FileRef | undefined {
  const copy = tree.remembered<FileRef>(MEMO, file);
  return copy?.chunks.every(([id]) => folder.has(id)) ? copy : undefined;
}

/** Takes note of what `copyFile` wrote, on this thread or another. */
export function noteCopy(folder: BundleFolder, tree: SourceTree, file: string, copy: FileRef): FileRef {
  folder.adopt(chunkIds(copy));
  tree.remember(MEMO, file, copy);
  return copy;
}

/** Stores text in chunks cut by their content, so that a small change rewrites one of them. */
export function storeText(folder: BundleFolder, text: string): FileRef {
  const bytes = Buffer.from(text);
  const chunks: FileRef["chunks"] = [];
  for (let start = 0; start < bytes.length; ) {
    const end = nextCut(bytes, start);
    chunks.push([folder.put("f", bytes.subarray(start, end)), end - start]);
    start = end;
  }
  return { size: bytes.length, chunks };
}

export function readStoredText(folder: BundleFolder, file: FileRef): string {
  return Buffer.concat(chunkIds(file).map((id) => folder.read(id))).toString();
}

export function chunkIds({ chunks }: { chunks: readonly [BundleId, number][] }): BundleId[] {
  return chunks.map(([id]) => id);
}

export function copyFile(folder: BundleFolder, tree: SourceTree, file: string): FileRef {
  const expectedSize = tree.stat(file)?.size ?? 0;
  // Small chunks spare the Worker's memory; large ones let it send a film within one request's storage calls.
  const buffer = Buffer.allocUnsafe(expectedSize > 256 * MiB ? 4 * MiB : Math.min(MiB, expectedSize + 1));
  const ref: FileRef = { size: 0, chunks: [] };
  const descriptor = openSync(tree.absolute(file), "r");
  try {
    for (let size = readSync(descriptor, buffer); size > 0; size = readSync(descriptor, buffer)) {
      ref.chunks.push([folder.put("f", buffer.subarray(0, size)), size]);
      ref.size += size;
    }
  } finally {
    closeSync(descriptor);
  }
  return ref;
}

/** A chunk ends only after one of these, so it splits neither a character nor a URL. */
const BREAKS: ReadonlySet<number> = new Set(Buffer.from("\n >}"));
const SHORTEST_CHUNK = 64 * KiB;

/** The end of the chunk at `start`: the first break after a rolling hash of the last 32 bytes has 16 leading zeros. */
function nextCut(bytes: Uint8Array, start: number): number {
  let at = start + SHORTEST_CHUNK;
  for (let hash = -1; at < bytes.length && at < start + MiB && hash >>> 16 !== 0; at++) {
    hash = ((hash << 1) + Math.imul((bytes[at] as number) + 1, 0x9e3779b1)) | 0;
  }
  while (at < bytes.length && !BREAKS.has(bytes[at - 1] as number)) at++;
  return Math.min(at, bytes.length);
}
