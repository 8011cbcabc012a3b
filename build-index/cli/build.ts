import type { Build, BuildOptions } from "../pipeline/build.ts";
import { buildOptions, withBuild } from "./building.ts";
import { writeDeployment } from "./deploy/deployment.ts";
import type { BuildFlags } from "./flags.ts";
import { buildSummary, reportResult, reportWarnings } from "./output/report.ts";
import { complain } from "./output/terminal.ts";

interface Flags extends BuildFlags {
  dryRun?: boolean;
  watch?: boolean;
}

export async function build(site: string | undefined, flags: Flags): Promise<void> {
  const options: BuildOptions = { ...buildOptions(site, flags), dryRun: flags.dryRun };
  // Wrangler does not tell its build command which port it will serve on. Root-relative links suit any.
  if (process.env.WRANGLER_COMMAND === "dev") options.baseUrl ??= "/";

  const finish = (built: Build, started?: number): void => {
    if (!flags.dryRun) writeDeployment(built, options.state);
    const ending = flags.dryRun ? "Dry run: no release was written." : `Release ${built.id}`;
    const data = { release: built.id, ...built.counts, warnings: built.warnings };
    reportResult(flags, data, `${buildSummary(built, started)}\n${ending}`);
  };
  if (flags.watch) {
    const { keepBuilding } = await import("./watch/keep-building.ts");
    return keepBuilding(
      { ...options, runMode: "watch" },
      { built: finish, watching: () => complain("Watching for changes (Ctrl-C stops)") },
    );
  }
  await withBuild(options, async (built) => {
    await reportWarnings(built);
    finish(built);
  });
}
