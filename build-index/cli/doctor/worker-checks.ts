/** The checks that go through the admin routes. */

import { hash, randomBytes } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Status, TRIAL_PICTURE } from "../../../worker/core/http/admin-api.ts";
import { bundleId } from "../../../worker/core/release/bundle.ts";
import { ReleaseReader } from "../../../worker/core/release/reader.ts";
import { count, size } from "../output/quantities.ts";
import { encodeBatch } from "../publish/uploader.ts";
import { listReleases } from "../remote/admin.ts";
import { OutOfCpu } from "../remote/cloudflare-errors.ts";
import { ask, type LiveSite } from "../remote/connection.ts";
import { LiveRelease } from "../remote/live-release.ts";
import { type Finding, failed, ok } from "./finding.ts";

/** The largest bundle of most sites, below which `publish` cannot split a batch. */
const UPLOAD_BYTES = 1024 * 1024;

export function checkBindings({ unbound }: Status): Finding {
  if (unbound.length === 0) return ok("KV, R2 and the assets are bound");
  return failed(
    `The Worker lacks ${unbound.join(" and ")}`,
    "Add the bindings to wrangler.toml, under [env.NAME] too if you deploy with --env, and deploy",
  );
}

/** Listing the releases finishes an install that is under way. */
export async function checkInstall(live: LiveSite, { installed }: Status): Promise<Finding> {
  const releases = await listReleases(live);
  return ok(
    `The deployed release ${installed ? "is" : "is now"} in R2, which has ${count(releases.length, "release")}`,
  );
}

export async function checkUpload(live: LiveSite): Promise<Finding> {
  // Hex digits shrink to half, so the body is gzipped as a real one is.
  await sendTrial(live, "tryupload", Buffer.from(randomBytes(UPLOAD_BYTES / 2).toString("hex")));
  return ok(`${size(UPLOAD_BYTES)} arrived gzipped and whole, and R2 took it`);
}

export async function checkResize(live: LiveSite, { release }: Status): Promise<Finding> {
  const { default: sharp } = await import("sharp");
  const picture = sharp({ create: { ...TRIAL_PICTURE, channels: 3, background: "navy" } });
  try {
    await sendTrial(live, "tryresize", await picture.jpeg().toBuffer());
    return ok(`The Worker resized a picture of ${TRIAL_PICTURE.width} × ${TRIAL_PICTURE.height}`);
  } catch (error) {
    if (!(error instanceof OutOfCpu)) throw error;
    if (await resizesAhead(live, release)) return ok("The plan allows the Worker no resize, and the site needs none");
    return failed(
      "The Worker ran out of CPU time, so visitors get pictures unresized",
      'Set `ahead = "all"` under [images] in the site\'s config and publish, or move to the paid plan',
    );
  }
}

async function sendTrial(live: LiveSite, route: string, bytes: Buffer): Promise<void> {
  const id = bundleId("f", hash("sha256", bytes));
  await ask(live, route, await encodeBatch({ bundles: [[id, bytes.length]] }, [bytes]));
}

async function resizesAhead(live: LiveSite, release: string): Promise<boolean> {
  const folder = mkdtempSync(join(tmpdir(), "lazuli-"));
  try {
    const remote = new LiveRelease(live, folder);
    const { tables } = await remote.manifest(release);
    await remote.downloadTables([tables.settings]);
    return new ReleaseReader(tables, remote.source).get("settings", "")?.images.ahead === "all";
  } finally {
    rmSync(folder, { recursive: true });
  }
}
