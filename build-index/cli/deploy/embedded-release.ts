import { randomBytes } from "node:crypto";
import { copyFileSync, linkSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Bundle } from "../../../worker/core/release/bundle.ts";
import { manifestOf } from "../../../worker/core/release/manifest.ts";
import { encodePack, PRELOAD_PACK } from "../../../worker/core/release/preload-pack.ts";
import type { Build } from "../../pipeline/build.ts";

/** Makes `folder` the private assets that a Worker is deployed with: this release alone, under a fresh deploy id. */
export function writeEmbeddedRelease(build: Build, folder: string): void {
  const bundles = join(folder, "bundles");
  mkdirSync(bundles, { recursive: true });
  const present = new Set(readdirSync(bundles));
  for (const id of build.bundles) {
    if (!present.delete(id)) linkOrCopy(join(build.folder, id), join(bundles, id));
  }
  writeFileSync(join(folder, PRELOAD_PACK), preloadPackOf(build));
  const deployId = randomBytes(12).toString("hex");
  writeFileSync(join(folder, "release.json"), JSON.stringify({ stamp: deployId, release: build.id }));
  for (const stale of present) rmSync(join(bundles, stale));
}

export function preloadPackOf({ id, folder }: Pick<Build, "id" | "folder">): Uint8Array {
  const read = (name: string): Uint8Array => readFileSync(join(folder, name));
  const { preload = [] } = manifestOf(new Bundle(read(id)));
  return encodePack(new Map([id, ...preload].map((name) => [name, read(name)])));
}

function linkOrCopy(from: string, to: string): void {
  try {
    linkSync(from, to);
  } catch {
    // Some file systems have no hard links.
    copyFileSync(from, to);
  }
}
