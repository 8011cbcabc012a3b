import { buildOptions, withBuild } from "../building.ts";
import type { BuildFlags } from "../flags.ts";
import { count } from "../output/quantities.ts";
import { reportProblems, reportResult } from "../output/report.ts";
import { paint, progressLine } from "../output/terminal.ts";
import { audit, FREE_PLAN, type HeavyRoute } from "./audit.ts";

const HEAVY_SHOWN = 20;

export async function check(site: string | undefined, flags: BuildFlags): Promise<void> {
  await withBuild(buildOptions(site, flags), async (build) => {
    const found = await audit(build, progressLine());
    const { rendered, links, errors, heavy } = found;
    const warnings = [...build.warnings, ...found.warnings];
    if (!flags.json) {
      await reportProblems(warnings, "warning", build.root);
      await reportProblems(errors, "error", build.root);
    }
    const verdict = paint(errors.length > 0 ? "red" : "green", count(errors.length, "error"));
    const summary = `Checked ${count(rendered, "route")} and ${count(links, "internal link")}: ${verdict}, ${count(warnings.length, "warning")}`;
    reportResult(flags, { ...found, warnings }, [...heavyReport(heavy), summary].join("\n"));
    if (errors.length > 0) process.exitCode = 1;
  });
}

function heavyReport(heavy: readonly HeavyRoute[]): string[] {
  if (heavy.length === 0) return [];
  const limits = `${FREE_PLAN.milliseconds} ms of CPU and ${FREE_PLAN.calls} calls a request`;
  const rows = heavy
    .slice(0, HEAVY_SHOWN)
    .map(
      ({ path, milliseconds, calls }) =>
        `${`${milliseconds} ms`.padStart(9)} ${count(calls, "call").padStart(10)}  ${path}`,
    );
  if (heavy.length > HEAVY_SHOWN) rows.push(`  and ${heavy.length - HEAVY_SHOWN} more: --json lists them all`);
  return [paint("yellow", `When not cached, these look too heavy for the free plan's ${limits}:`), ...rows, ""];
}
