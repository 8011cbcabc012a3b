import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

/** Contents by path. Null deletes the file. */
export type Files = Record<string, string | Uint8Array | null>;

/** A new, empty folder that is removed after the run. */
export function scratchFolder(): string {
  return mkdtempSync(join(tmpdir(), "t-"));
}

/** Writes the files into a folder, a new one by default, and returns it. */
export function writeSite(files: Files, folder: string = scratchFolder()): string {
  for (const [path, contents] of Object.entries(files)) {
    const file = join(folder, path);
    mkdirSync(dirname(file), { recursive: true });
    if (contents === null) rmSync(file, { recursive: true, force: true });
    else writeFileSync(file, contents);
  }
  return folder;
}
