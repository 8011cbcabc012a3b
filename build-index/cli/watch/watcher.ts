import { realpathSync } from "node:fs";
import { basename, sep } from "node:path";
import { watch } from "chokidar";
import { SiteError } from "../../../worker/core/problem.ts";

/** Folders of tools, and what editors leave beside the file that they save. */
const NEVER_SOURCES = /^(node_modules|\.git|\.wrangler|\.lazuli|\.DS_Store|4913|\.#.*|\..*\.sw[a-p]|.*~)$/;

/** Reports the path of every file or folder that changes, appears or goes below the watched folders. */
export class Watcher {
  readonly #roots = new Set<string>();
  readonly #ignored: string;

  constructor(
    ignored: string,
    private readonly changed: (path: string) => void,
  ) {
    this.#ignored = realPath(ignored) ?? ignored;
  }

  /** Takes a folder or a file, by its absolute path. Every change after it resolves is reported. */
  async add(path: string): Promise<void> {
    const root = realPath(path);
    if (root === undefined || this.#roots.has(root)) return;
    this.#roots.add(root);
    const ignored = (entry: string): boolean => entry !== root && this.#ignores(entry);
    const watcher = watch(root, { ignored, ignoreInitial: true, atomic: false });
    watcher.on("all", (_event, entry) => this.changed(entry));
    await new Promise<void>((resolve, reject) => {
      watcher.on("ready", resolve).on("error", (error) => {
        // Otherwise a folder has gone, or is closed to us. The build reports that if it matters.
        if ((error as NodeJS.ErrnoException).code === "ENOSPC") reject(outOfWatches());
      });
    });
  }

  #ignores(path: string): boolean {
    return NEVER_SOURCES.test(basename(path)) || (path + sep).startsWith(this.#ignored + sep);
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
