import {
  appendFileSync,
  chmodSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  rmdirSync,
  rmSync,
  type Stats,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, sep } from "node:path";
import { SiteError } from "../../../worker/core/problem.ts";

/** The files that an export wrote, each with its fingerprint just afterwards. */
type Receipt = [file: string, fingerprint: string][];

/** The folder of an export. Nothing is written through a symbolic link, so nothing lands outside it. */
export class OutFolder {
  readonly #written = new Map<string, string>();
  readonly #folders = new Set<string>();
  bytes = 0;

  /** `root` is real. `receipt` is the file, elsewhere, that remembers what the last export to it wrote. */
  constructor(
    private readonly root: string,
    private readonly receipt: string,
  ) {
    mkdirSync(root, { recursive: true });
  }

  get files(): number {
    return this.#written.size;
  }

  /** `file` is from the root, with forward slashes. It takes the mode and times of `like`. */
  write(file: string, chunks: Iterable<string | Uint8Array>, like?: Stats): void {
    const path = join(this.root, file);
    if (!path.startsWith(this.root + sep)) throw new SiteError({ cause: `/${file} would lie outside ${this.root}` });
    this.#makeFolder(dirname(path));
    if (lstatSync(path, { throwIfNoEntry: false })?.isFile() === false) throw inTheWay(path, "a file");
    // A new file, since the old one may be read-only or a hard link to something else.
    rmSync(path, { force: true });
    writeFileSync(path, "", { flag: "wx" });
    for (const chunk of chunks) appendFileSync(path, chunk);
    if (like) {
      chmodSync(path, like.mode & 0o777);
      utimesSync(path, like.atime, like.mtime);
    }
    const stats = lstatSync(path);
    this.bytes += stats.size;
    this.#written.set(file, fingerprintOf(stats));
  }

  /** Removes what the last export wrote and this one did not, unless someone has touched it since. */
  removeStale(): number {
    let removed = 0;
    for (const [file, fingerprint] of this.#lastReceipt()) {
      const path = join(this.root, file);
      if (this.#written.has(file) || currentFingerprint(path) !== fingerprint) continue;
      rmSync(path);
      this.#removeIfEmpty(dirname(path));
      removed++;
    }
    mkdirSync(dirname(this.receipt), { recursive: true });
    writeFileSync(this.receipt, JSON.stringify([...this.#written] satisfies Receipt));
    return removed;
  }

  #makeFolder(folder: string): void {
    if (folder === this.root || this.#folders.has(folder)) return;
    this.#makeFolder(dirname(folder));
    const present = lstatSync(folder, { throwIfNoEntry: false });
    if (!present) mkdirSync(folder);
    else if (!present.isDirectory()) throw inTheWay(folder, "a folder");
    this.#folders.add(folder);
  }

  #removeIfEmpty(folder: string): void {
    try {
      for (let at = folder; at !== this.root; at = dirname(at)) rmdirSync(at);
    } catch {
      // It holds something else.
    }
  }

  #lastReceipt(): Receipt {
    try {
      return JSON.parse(readFileSync(this.receipt, "utf8")) as Receipt;
    } catch {
      return [];
    }
  }
}

/** Moving, editing or replacing a file changes this. */
function fingerprintOf({ ino, size, mtimeMs, ctimeMs }: Stats): string {
  return `${ino}:${size}:${mtimeMs}:${ctimeMs}`;
}

function currentFingerprint(path: string): string | undefined {
  try {
    return realpathSync(path) === path ? fingerprintOf(lstatSync(path)) : undefined;
  } catch {
    return undefined;
  }
}

function inTheWay(path: string, needed: string): SiteError {
  const stats = lstatSync(path);
  const found = stats.isSymbolicLink() ? "a symbolic link" : stats.isDirectory() ? "a folder" : "a file";
  return new SiteError({
    cause: `The export needs ${needed} at ${path}, but ${found} is there`,
    remedy: "Move it away, or export to another folder",
  });
}
