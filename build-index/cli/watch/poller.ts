import { realpathSync, statSync } from "node:fs";

const POLL_MS = 300;

/**
 * Notices what a watcher cannot: that a path has come to lead to another folder, or that a single file beyond the
 * watched folders has changed. Paths are absolute, and need not exist.
 */
export class Poller {
  readonly #states = new Map<string, string>();

  constructor(private readonly changed: (path: string) => void) {
    setInterval(() => this.#poll(), POLL_MS).unref();
  }

  /** A new file that was written after `since` is reported too. */
  add(path: string, since = Number.POSITIVE_INFINITY): void {
    if (!this.#states.has(path)) this.#states.set(path, stateOf(path, since));
  }

  #poll(): void {
    for (const [path, before] of this.#states) {
      const state = stateOf(path);
      if (state === before) continue;
      this.#states.set(path, state);
      this.changed(path);
    }
  }
}

/** A new folder may well get the inode of the one that it replaces, but not its time of birth. */
function stateOf(path: string, since = Number.POSITIVE_INFINITY): string {
  try {
    const stats = statSync(path);
    if (stats.isDirectory()) return `${realpathSync.native(path)} ${stats.ino} ${stats.birthtimeMs}`;
    return stats.ctimeMs > since ? "unread" : `${stats.ino} ${stats.size} ${stats.ctimeMs}`;
  } catch {
    return "absent";
  }
}
