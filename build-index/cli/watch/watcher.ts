import { lstatSync, realpathSync, type Stats, statSync } from "node:fs";
import { basename, sep } from "node:path";
import { type FSWatcher, watch } from "chokidar";
import { SiteError } from "../../../worker/core/problem.ts";
import { Poller } from "./poller.ts";

/** Folders of tools, and what editors leave beside the file that they save. */
const NEVER_SOURCES = /^(node_modules|\.git|\.wrangler|\.lazuli|\.DS_Store|4913|\.#.*|\..*\.sw[a-p]|.*~)$/;

/** Reports the path of every file or folder that changes, appears or goes below the watched folders. */
export class Watcher {
  /** As they were given. */
  readonly #paths = new Set<string>();
  /** By real path. */
  readonly #watchers = new Map<string, FSWatcher>();
  readonly #poller = new Poller((path) => this.#polled(path));
  readonly #ignored: string;

  constructor(
    ignored: string,
    private readonly changed: (path: string) => void,
    private readonly failed: (error: unknown) => void,
  ) {
    this.#ignored = realPath(ignored) ?? ignored;
  }

  /** Takes a folder or a file, by its absolute path. Every change after it resolves is reported. */
  async add(path: string): Promise<void> {
    this.#paths.add(path);
    this.#poller.add(path);
    const root = realPath(path);
    if (root === undefined || this.#watchers.has(root)) return;
    const ignored = (entry: string): boolean => entry !== root && this.#ignores(entry);
    const watcher = watch(root, { ignored, ignoreInitial: true, atomic: false });
    this.#watchers.set(root, watcher);
    watcher.on("all", (_event, entry) => this.changed(entry));
    await new Promise<void>((resolve, reject) => {
      watcher.on("ready", resolve).on("error", (error) => {
        // Otherwise a folder has gone, or is closed to us. The build reports that if it matters.
        if ((error as NodeJS.ErrnoException).code === "ENOSPC") reject(outOfWatches());
      });
    });
  }

  /** Takes symbolic links and single files that a build looked for after `since`. They need not exist. */
  follow(paths: readonly string[], since: number): void {
    const folders = [...this.#watchers.keys()].map((folder) => folder + sep);
    for (const path of paths) {
      const isWatched =
        !statsOf(path, lstatSync)?.isSymbolicLink() && folders.some((folder) => path.startsWith(folder));
      if (!isWatched && !path.split(sep).includes("node_modules")) this.#poller.add(path, since);
    }
  }

  #polled(path: string): void {
    if (statsOf(path, statSync)?.isDirectory()) this.#restart().catch(this.failed);
    else this.changed(path);
  }

  /** A watch stays with the folder that it began on, so a replaced one needs a new watch, and a whole new look. */
  async #restart(): Promise<void> {
    const stale = [...this.#watchers.values()];
    this.#watchers.clear();
    await Promise.all(stale.map((watcher) => watcher.close()));
    for (const path of this.#paths) await this.add(path);
    for (const root of this.#watchers.keys()) this.changed(root);
  }

  #ignores(path: string): boolean {
    return NEVER_SOURCES.test(basename(path)) || (path + sep).startsWith(this.#ignored + sep);
  }
}

/** Undefined if there is nothing, or no way to tell. */
function statsOf(path: string, stat: (path: string) => Stats): Stats | undefined {
  try {
    return stat(path);
  } catch {
    return undefined;
  }
}

function realPath(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch {
    return undefined;
  }
}

function outOfWatches(): SiteError {
  return new SiteError({
    cause: "The system has run out of file watches",
    remedy: "Raise its limit: sudo sysctl fs.inotify.max_user_watches=524288",
  });
}
