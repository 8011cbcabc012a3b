import { messageOf, type Problem, SiteError } from "../../../worker/core/problem.ts";
import { DEPLOY_REMEDY, obstacleTo } from "../../../worker/core/release/compatibility.ts";
import type { Build } from "../../pipeline/build.ts";
import { buildOptions, withBuild } from "../building.ts";
import type { BuildFlags, LiveSiteFlags } from "../flags.ts";
import { count, size } from "../output/quantities.ts";
import { buildSummary, reportProblems, reportResult, reportWarnings } from "../output/report.ts";
import { paint, progressLine, say } from "../output/terminal.ts";
import { status } from "../remote/admin.ts";
import type { LiveSite } from "../remote/connection.ts";
import { liveSiteOf } from "../remote/live-site.ts";
import { type Changes, changesOf } from "./changes.ts";
import { confirm, doubtsAbout, refuseEmpty, refuseRemovals } from "./guards.ts";
import { summaryFields, summaryOf } from "./summary.ts";
import { publish as publishBuild } from "./upload.ts";

interface Flags extends BuildFlags, LiveSiteFlags {
  preview?: boolean;
  expires?: number;
  dryRun?: boolean;
  maxRemoved?: number;
  force?: boolean;
}

export async function publish(site: string | undefined, flags: Flags): Promise<void> {
  const live = liveSiteOf(flags);
  const { preview, expires, dryRun } = flags;
  const options = { ...buildOptions(site, { ...flags, drafts: flags.drafts || preview }), dryRun };
  await withBuild(options, async (build) => {
    await reportWarnings(build);
    if (!flags.json) say(buildSummary(build));
    const { changes, warnings } = await review(build, live, flags);
    const summary = { ...summaryFields(changes, build.drafts), dry_run: dryRun ?? false };
    if (dryRun)
      return reportResult(flags, { release: build.id, ...summary, warnings }, "Dry run: nothing was published");

    const draw = progressLine();
    const published = await publishBuild(build, {
      ...live,
      preview,
      expiresIn: expires && expires * 3600,
      progress: (done, total) => draw(`Uploading ${size(done)} of ${size(total)}`, 0, 0),
    });
    const { release, uploadedBytes, uploadedBundles, url, warnings: fromWorker = [] } = published;
    await reportProblems(fromWorker, "warning", build.root);
    const uploaded = `Uploaded ${size(uploadedBytes)} in ${count(uploadedBundles, "bundle")}`;
    const outcome = preview ? `Preview release ${release} at` : `Release ${release} is live at`;
    const fields = { release, uploaded_bytes: uploadedBytes, uploaded_bundles: uploadedBundles, url };
    reportResult(
      flags,
      { ...fields, ...summary, warnings: [...warnings, ...fromWorker] },
      `${uploadedBundles === 0 ? "Nothing to upload" : uploaded}\n${outcome} ${paint("cyan", url)}`,
    );
  });
}

/** Says what the release changes, and throws if it must not be published. Nothing has been uploaded by then. */
async function review(build: Build, live: LiveSite, flags: Flags): Promise<{ changes?: Changes; warnings: Problem[] }> {
  const { preview, force, maxRemoved, dryRun } = flags;
  if (!force) refuseEmpty(build);
  const { release, code } = await status(live);
  const obstacle = obstacleTo(build.manifest, { digest: code });
  if (obstacle) throw new SiteError({ cause: obstacle, remedy: DEPLOY_REMEDY });

  const warnings: Problem[] = [];
  // A damaged release must not stand in the way of the publish that repairs it.
  const changes = await changesOf(build, live, release).catch((error: unknown) => {
    warnings.push({ cause: `Cannot tell what this release changes: ${messageOf(error)}` });
    return undefined;
  });
  if (!flags.json) for (const line of summaryOf(changes, build.drafts)) say(line);

  const isGuarded = !preview && !force;
  if (isGuarded && maxRemoved !== undefined) refuseRemovals(changes, maxRemoved);
  const doubts = isGuarded ? doubtsAbout(changes) : [];
  warnings.push(...doubts);
  if (isGuarded && build.drafts > 0) {
    warnings.push({
      cause: `This release makes ${count(build.drafts, "draft")} public`,
      remedy: "Leave --drafts out, or show them privately with --preview",
    });
  }
  await reportProblems(warnings, "warning", build.root);
  if (doubts.length > 0 && !dryRun) await confirm();
  return { changes, warnings };
}
