import { type FSWatcher, readdirSync, realpathSync, statSync, watch } from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import { SiteError } from "../../../worker/core/problem.ts";

/** Folders of tools, and what editors leave beside the file that they save. */
const NEVER_SOURCES = /^(node_modules|\.git|\.wrangler|\.lazuli|\.DS_Store|4913|\.#.*|\..*\.sw[a-p]|.*~)$/;

/** Elsewhere Node imitates a recursive watch by watching every file, which is slow to start on a large site. */
const WATCHES_TREES = process.platform === "darwin" || process.platform === "win32";

/** Reports the path of every file or folder that changes, appears or goes below the watched folders. */
export class Watcher {
  readonly #watches = new Map<string, FSWatcher>();
  readonly #ignored: string;

  constructor(
    ignored: string,
    private readonly changed: (path: string) => void,
  ) {
    this.#ignored = realPath(ignored) ?? ignored;
  }

  /** Takes a folder or a file, by its absolute path. */
  add(path: string): void {
    const real = realPath(path);
    if (real === undefined) return;
    if (statSync(real).isDirectory()) this.#watchFolder(real, []);
    else this.#watchFile(real);
  }

  #watchFolder(folder: string, above: readonly string[]): void {
    const real = realPath(folder);
    if (real === undefined || above.includes(real) || this.#watches.has(folder)) return;
    const inside = [...above, real];
    whileItExists(() => {
      const watcher = watch(folder, { recursive: WATCHES_TREES }, (event, name) => {
        const path = join(folder, name ?? "");
        if (this.#ignores(path) || name?.split(sep).some((part) => NEVER_SOURCES.test(part))) return;
        if (event === "rename" && !WATCHES_TREES) this.#follow(path, inside);
        this.changed(path);
      });
      this.#keep(folder, watcher);
      if (WATCHES_TREES) return;
      for (const entry of readdirSync(folder, { withFileTypes: true })) {
        const path = join(folder, entry.name);
        if (!entry.isFile() && !NEVER_SOURCES.test(entry.name) && !this.#ignores(path)) this.#follow(path, inside);
      }
    });
  }

  /** Through its folder, since an editor may save by putting a new file in its place. */
  #watchFile(path: string): void {
    const real = realPath(path);
    if (real === undefined || this.#watches.has(path)) return;
    const watcher = watch(dirname(real), (_, name) => name === basename(real) && this.changed(path));
    this.#keep(path, watcher);
  }

  /** Brings the watches up to date with whatever is now at a path: a folder, a link, a file or nothing. */
  #follow(path: string, above: readonly string[]): void {
    if (this.#watches.has(path)) this.#forget(path);
    const real = realPath(path);
    if (real === undefined) return;
    whileItExists(() => {
      if (statSync(real).isDirectory()) this.#watchFolder(path, above);
      else if (real !== join(above.at(-1) ?? "", basename(path))) this.#watchFile(path);
    });
  }

  #keep(path: string, watcher: FSWatcher): void {
    this.#watches.set(path, watcher);
    watcher.on("error", () => this.#forget(path));
  }

  #forget(path: string): void {
    for (const [watched, watcher] of this.#watches) {
      if (watched !== path && !watched.startsWith(path + sep)) continue;
      watcher.close();
      this.#watches.delete(watched);
    }
  }

  #ignores(path: string): boolean {
    return (path + sep).startsWith(this.#ignored + sep);
  }
}

function realPath(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch {
    return undefined;
  }
}

/** A folder may go, or be closed to us, at any moment. The build reports that if it matters. */
function whileItExists(work: () => void): void {
  try {
    work();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ENOSPC") return;
    throw new SiteError({
      cause: "The system has run out of file watches",
      remedy: "Raise its limit: sudo sysctl fs.inotify.max_user_watches=524288",
    });
  }
}
