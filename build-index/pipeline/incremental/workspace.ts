import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { deserialize, serialize } from "node:v8";
import type { BundleId } from "../../../worker/core/release/bundle.ts";
import type { Memos } from "../../load/files/tree.ts";
import { VERSION } from "../../package.ts";
import { BundleFolder } from "../../release/folder.ts";
import type { Timeline } from "./timeline.ts";

/** The last build that succeeded. */
export interface LastBuild {
  /** A signature of what affects every document and route without their reading it, such as the site's code. */
  epoch: string;
  timeline: Timeline;
  /** All that the release and the timeline refer to. */
  bundles: Set<BundleId>;
}

interface Saved {
  program: string;
  memos: Memos;
  last?: LastBuild;
}

/** What another build of Lazuli saved may mean something else. */
const PROGRAM = `${VERSION} ${statSync(fileURLToPath(import.meta.url)).mtimeMs}`;
const KEPT_WORKSPACES = 6;

/** The bundles and the build cache for one site with one set of flags, held by one builder at a time. */
export class Workspace {
  readonly folder: BundleFolder;

  private constructor(private readonly path: string) {
    this.folder = new BundleFolder(join(path, "bundles"));
  }

  /** While another builder holds the workspace of that name, this takes a second one rather than wait. */
  static claim(parent: string, name: string): Workspace {
    for (let slot = 0; ; slot++) {
      const path = join(parent, `${name}-${slot}`);
      mkdirSync(path, { recursive: true });
      if (!lock(path)) continue;
      dropOldest(parent);
      return new Workspace(path);
    }
  }

  /** A cache that is missing, damaged or outdated is an empty one. */
  load(): Partial<Saved> {
    try {
      const { program, memos, last } = deserialize(readFileSync(join(this.path, "cache"))) as Saved;
      if (program !== PROGRAM) return {};
      return { memos, last: [...(last?.bundles ?? [])].every((id) => this.folder.has(id)) ? last : undefined };
    } catch {
      return {};
    }
  }

  save(memos: Memos, last: LastBuild | undefined): void {
    const partial = join(this.path, "cache.partial");
    writeFileSync(partial, serialize({ program: PROGRAM, memos, last } satisfies Saved));
    renameSync(partial, join(this.path, "cache"));
    this.folder.keepOnly(last?.bundles ?? new Set());
  }

  release(): void {
    rmSync(join(this.path, "lock"), { force: true });
  }
}

function lock(workspace: string): boolean {
  const path = join(workspace, "lock");
  try {
    writeFileSync(path, String(process.pid), { flag: "wx" });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
    if (isRunning(Number(readFileSync(path, "utf8")))) return false;
    rmSync(path, { force: true });
    return lock(workspace);
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** Each base URL has a workspace, so serving on ever new ports would otherwise fill the disk. */
function dropOldest(parent: string): void {
  const workspaces = readdirSync(parent)
    .map((name) => join(parent, name))
    .map((path) => ({ path, used: statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0 }))
    .sort((a, b) => b.used - a.used);
  for (const { path, used } of workspaces.slice(KEPT_WORKSPACES)) {
    if (used > 0 && lock(path)) rmSync(path, { recursive: true, force: true });
  }
}
