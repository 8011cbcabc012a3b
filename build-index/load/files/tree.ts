import {
  closeSync,
  fstatSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  realpathSync,
  type Stats,
  statSync,
} from "node:fs";
import { isAbsolute, join, relative, sep } from "node:path";

/** What was worked out from files, by name and file: the file's fingerprint then, followed by the result as JSON. */
export type Memos = Map<string, Map<string, string>>;

/** The little of Node's `Stats` that a build needs, as it holds one for every file. */
class FileStats {
  readonly size: number;
  readonly mtimeMs: number;
  readonly ctimeMs: number;
  readonly #kind: "file" | "folder" | "other";

  constructor(stats: Stats) {
    this.size = stats.size;
    this.mtimeMs = stats.mtimeMs;
    this.ctimeMs = stats.ctimeMs;
    this.#kind = stats.isFile() ? "file" : stats.isDirectory() ? "folder" : "other";
  }

  isFile(): boolean {
    return this.#kind === "file";
  }

  isDirectory(): boolean {
    return this.#kind === "folder";
  }
}

/** A file changed this recently may change again without its timestamp showing it, so nothing about it is kept. */
const SETTLING_MS = 50;

/** A site's files during one build. Paths are from the root, with forward slashes. */
export class SourceTree {
  readonly #began = Date.now();
  readonly #usedMemos = new Set<string>();
  readonly #links = new Set<string>();
  readonly #stats = new Map<string, FileStats | undefined>();

  /** `root` is absolute and real. `excluded` are absolute folders that never hold sources, such as the state's. */
  constructor(
    readonly root: string,
    private readonly excluded: readonly string[] = [],
    readonly memos: Memos = new Map(),
  ) {}

  /** The tree for the next build. Given the absolute paths that have changed, it looks at no other file again. */
  next(changed?: readonly string[]): SourceTree {
    const tree = new SourceTree(this.root, this.excluded, this.memos);
    if (!changed) return tree;
    const touched = changed.map((path) => relative(this.root, path).split(sep).join("/"));
    for (const [file, stats] of this.#stats) {
      // A watcher sees only inside the root, and names a folder when all that is in it has changed.
      const watched = stats?.isFile() && !isAbsolute(file) && !file.startsWith(".");
      if (watched && !touched.some((path) => file.startsWith(path))) tree.#stats.set(file, stats);
    }
    return tree;
  }

  /** What was looked at that a watcher of the root may miss: symbolic links, and paths outside it. Absolute. */
  beyondRoot(): string[] {
    const outside = [...this.#stats.keys()].filter((file) => file.startsWith("../") || isAbsolute(file));
    return [...this.#links, ...outside].map((file) => this.absolute(file));
  }

  absolute(file: string): string {
    return isAbsolute(file) ? file : join(this.root, file);
  }

  /** Follows symbolic links. Undefined if there is nothing. */
  stat(file: string): FileStats | undefined {
    if (this.#stats.has(file)) return this.#stats.get(file);
    const stats = statOrNothing(this.#pathOf(file));
    this.#stats.set(file, stats);
    return stats;
  }

  isFile(file: string): boolean {
    return this.stat(file)?.isFile() ?? false;
  }

  read(file: string): Buffer {
    return readFileSync(this.absolute(file));
  }

  /** Undefined if the file is larger than `limit`. */
  readUpTo(file: string, limit: number): Buffer | undefined {
    const descriptor = openSync(this.#pathOf(file), "r");
    try {
      const { size } = fstatSync(descriptor);
      if (size > limit) return undefined;
      const bytes = Buffer.allocUnsafe(size);
      return bytes.subarray(0, readSync(descriptor, bytes, 0, size, 0));
    } finally {
      closeSync(descriptor);
    }
  }

  /** The files below a folder ("" or "content/"), sorted within each folder. `skip` gets each entry. */
  list(folder: string, skip: (name: string, path: string, isLink: boolean) => boolean = () => false): string[] {
    const files: string[] = [];
    const visit = (prefix: string, above: readonly string[]): void => {
      const real = realpathSync.native(this.absolute(prefix));
      if (above.includes(real) || this.excluded.includes(real)) return;
      for (const entry of readdirSync(real, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1))) {
        const path = prefix + entry.name;
        if (skip(entry.name, path, entry.isSymbolicLink())) continue;
        if (entry.isSymbolicLink()) this.#links.add(path);
        const target = entry.isSymbolicLink() ? this.stat(path) : entry;
        if (target?.isDirectory()) visit(`${path}/`, [...above, real]);
        else if (target?.isFile()) files.push(path);
      }
    };
    if (this.stat(folder)?.isDirectory()) visit(folder, []);
    return files;
  }

  /**
   * `compute`'s result, kept between builds until the file changes. It must be plain JSON, and may depend only on the
   * file and on what `name` says. A computation that throws is not kept.
   */
  memo<T>(name: string, file: string, compute: () => T): T {
    const { known, keep } = this.#recall(name, file);
    return resultOf(known ?? keep(compute()));
  }

  async memoAsync<T>(name: string, file: string, compute: () => Promise<T>): Promise<T> {
    const { known, keep } = this.#recall(name, file);
    return resultOf(known ?? keep(await compute()));
  }

  /** What `memo` would give without computing it. */
  remembered<T>(name: string, file: string): T | undefined {
    const { known } = this.#recall(name, file);
    return known === undefined ? undefined : resultOf(known);
  }

  /** Keeps a result that was computed elsewhere, as `memo` would. */
  remember(name: string, file: string, result: unknown): void {
    this.#recall(name, file).keep(result);
  }

  /** Drops the memos that a whole build had no use for. */
  forgetUnused(): void {
    for (const [name, results] of this.memos) {
      if (!this.#usedMemos.has(name)) this.memos.delete(name);
      else for (const file of results.keys()) if (!this.#stats.has(file)) results.delete(file);
    }
  }

  /** Like `absolute`, for the file system alone. Tidying the path of every file would slow a small rebuild. */
  #pathOf(file: string): string {
    return isAbsolute(file) || file.includes("..") ? this.absolute(file) : this.root + sep + file;
  }

  #recall(name: string, file: string): { known: string | undefined; keep(result: unknown): string } {
    const { size = -1, mtimeMs = 0, ctimeMs = 0 } = this.stat(file) ?? {};
    const fingerprint = `${size} ${Math.round(mtimeMs * 1000)} ${Math.round(ctimeMs * 1000)} `;
    if (!this.memos.has(name)) this.memos.set(name, new Map());
    this.#usedMemos.add(name);
    const memo = this.memos.get(name)?.get(file);
    const settled = this.#began - ctimeMs > SETTLING_MS;
    return {
      known: memo?.startsWith(fingerprint) ? memo : undefined,
      keep: (result) => {
        const fresh = fingerprint + JSON.stringify(result === undefined ? [] : [result]);
        if (settled) this.memos.get(name)?.set(file, fresh);
        return fresh;
      },
    };
  }
}

/** A result is parsed even when it is new: strings that were cut from a file's text would keep all of it in memory. */
function resultOf<T>(memo: string): T {
  return (JSON.parse(memo.slice(memo.indexOf("["))) as [T])[0];
}

function statOrNothing(path: string): FileStats | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats && new FileStats(stats);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "EACCES") throw error;
    return undefined;
  }
}
