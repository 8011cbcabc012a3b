import { join } from "node:path";
import { signatureOf } from "../../pipeline/incremental/signature.ts";
import { buildOptions, withBuild } from "../building.ts";
import type { BuildFlags } from "../flags.ts";
import { count, elapsed, size } from "../output/quantities.ts";
import { reportResult, reportWarnings } from "../output/report.ts";
import { paint, progressLine } from "../output/terminal.ts";
import { destination } from "./destination.ts";
import { OutFolder } from "./out-folder.ts";
import { writeStaticSite } from "./static-site.ts";

export async function exportFiles(site: string | undefined, flags: BuildFlags & { out: string }): Promise<void> {
  const options = { ...buildOptions(site, flags), isStatic: true };
  await withBuild(options, async (build) => {
    const folder = destination(flags.out, build);
    const out = new OutFolder(folder, join(options.state, "exports", `${signatureOf(folder)}.json`));
    const warnings = await writeStaticSite(build, out, progressLine());
    const removed = out.removeStale();
    await reportWarnings({ ...build, warnings: [...warnings, ...build.warnings] });
    const wrote = `${paint("green", "Exported")} ${count(out.files, "file")} (${size(out.bytes)}) to ${flags.out}`;
    reportResult(
      flags,
      { release: build.id, files: out.files, bytes: out.bytes, removed },
      `${wrote} in ${elapsed()}${removed > 0 ? `, and removed ${count(removed, "stale file")}` : ""}`,
    );
  });
}
