import { hash } from "node:crypto";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { mapLimit } from "../../../worker/core/map-limit.ts";
import { SiteError } from "../../../worker/core/problem.ts";
import type { BundleId } from "../../../worker/core/release/bundle.ts";
import { type Manifest, manifestOf, scheduledAt, type TableNode } from "../../../worker/core/release/manifest.ts";
import { decodePack } from "../../../worker/core/release/preload-pack.ts";
import { DiskSource } from "../../release/disk-source.ts";
import { writeWhole } from "../../write-whole.ts";
import { againIfOutOfCpu, askForBytes, type LiveSite } from "./connection.ts";

/** Fewer than the Worker allows, as it checks the hash of each within its CPU time. */
const BUNDLES_AT_ONCE = 16;

/**
 * Brings parts of a live site's release into a folder of bundles. A build's folder has all that the two releases share,
 * and all of the build before it, so after a small edit there is little or nothing to download.
 */
export class LiveRelease {
  readonly source: DiskSource;

  constructor(
    private readonly live: LiveSite,
    private readonly folder: string,
  ) {
    this.source = new DiskSource(folder);
  }

  /** The one that is in effect now. */
  async manifest(release: BundleId): Promise<Manifest> {
    await this.#download([release]);
    const first = manifestOf(this.source.peek(release));
    const scheduled = scheduledAt(first, Date.now());
    return scheduled ? this.manifest(scheduled) : first;
  }

  /** After this, `source` can read these tables whole. */
  async downloadTables(nodes: readonly TableNode[]): Promise<void> {
    await this.#download(nodes.flatMap(({ children }) => children));
    const branches = nodes.flatMap(({ height, children }) => (height > 0 ? children : []));
    if (branches.length > 0) await this.downloadTables(branches.map((id) => this.source.peek(id).get("") as TableNode));
  }

  async #download(ids: readonly BundleId[]): Promise<void> {
    const lacking = ids.filter((id) => !existsSync(join(this.folder, id)));
    const batches: BundleId[][] = [];
    while (lacking.length > 0) batches.push(lacking.splice(0, BUNDLES_AT_ONCE));
    await mapLimit(batches, async (bundles) => {
      const pack = decodePack(await againIfOutOfCpu(() => askForBytes(this.live, "download", { bundles })));
      for (const id of bundles) this.#keep(id, pack.get(id));
    });
  }

  /** Later builds trust this folder, so nothing enters it that does not match its name. */
  #keep(id: BundleId, bytes: Uint8Array | undefined): void {
    if (!bytes || id.slice(1) !== hash("sha256", bytes).slice(0, 32)) {
      throw new SiteError({ cause: `${this.live.url} sent a damaged copy of the bundle ${id}` });
    }
    writeWhole(join(this.folder, id), bytes);
  }
}
