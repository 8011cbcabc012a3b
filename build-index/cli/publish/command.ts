import { buildOptions, withBuild } from "../building.ts";
import type { BuildFlags, LiveSiteFlags } from "../flags.ts";
import { count, size } from "../output/quantities.ts";
import { buildSummary, reportResult, reportWarnings } from "../output/report.ts";
import { paint, progressLine, say } from "../output/terminal.ts";
import { liveSiteOf } from "../remote/live-site.ts";
import { publish as publishBuild } from "./upload.ts";

interface Flags extends BuildFlags, LiveSiteFlags {
  preview?: boolean;
  expires?: number;
}

export async function publish(site: string | undefined, flags: Flags): Promise<void> {
  const live = liveSiteOf(flags);
  const { preview, expires } = flags;
  await withBuild(buildOptions(site, { ...flags, drafts: flags.drafts || preview }), async (build) => {
    await reportWarnings(build);
    if (!flags.json) say(buildSummary(build));
    const draw = progressLine();
    const { release, uploadedBytes, uploadedBundles, url } = await publishBuild(build, {
      ...live,
      preview,
      expiresIn: expires && expires * 3600,
      progress: (done, total) => draw(`Uploading ${size(done)} of ${size(total)}`, 0, 0),
    });
    const uploaded = `Uploaded ${size(uploadedBytes)} in ${count(uploadedBundles, "bundle")}`;
    const outcome = preview ? `Preview release ${release} at` : `Release ${release} is live at`;
    reportResult(
      flags,
      { release, uploaded_bytes: uploadedBytes, uploaded_bundles: uploadedBundles, url },
      `${uploadedBundles === 0 ? "Nothing to upload" : uploaded}\n${outcome} ${paint("cyan", url)}`,
    );
  });
}
