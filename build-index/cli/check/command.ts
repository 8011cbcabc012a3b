import { buildOptions, withBuild } from "../building.ts";
import type { BuildFlags } from "../flags.ts";
import { count } from "../output/quantities.ts";
import { reportProblems, reportResult } from "../output/report.ts";
import { paint, progressLine } from "../output/terminal.ts";
import { audit, FREE_PLAN } from "./audit.ts";
import type { RouteCost } from "./cold.ts";

const HEAVY_SHOWN = 20;

export async function check(site: string | undefined, flags: BuildFlags): Promise<void> {
  await withBuild(buildOptions(site, flags), async (build) => {
    const found = await audit(build, progressLine());
    const { rendered, links, errors, heavy, cold } = found;
    const warnings = [...build.warnings, ...found.warnings];
    if (!flags.json) {
      await reportProblems(warnings, "warning", build.root);
      await reportProblems(errors, "error", build.root);
    }
    const verdict = paint(errors.length > 0 ? "red" : "green", count(errors.length, "error"));
    const summary = `Checked ${count(rendered, "route")} and ${count(links, "internal link")}: ${verdict}, ${count(warnings.length, "warning")}`;
    reportResult(flags, { ...found, warnings }, [...coldReport(cold), ...heavyReport(heavy), summary].join("\n"));
    if (errors.length > 0) process.exitCode = 1;
  });
}

function heavyReport(heavy: readonly RouteCost[]): string[] {
  if (heavy.length === 0) return [];
  const limits = `${FREE_PLAN.milliseconds} ms of CPU and ${FREE_PLAN.calls} calls a request`;
  const rows = heavy.slice(0, HEAVY_SHOWN).map(rowOf);
  if (heavy.length > HEAVY_SHOWN) rows.push(`  and ${heavy.length - HEAVY_SHOWN} more: --json lists them all`);
  return [paint("yellow", `When not cached, these look too heavy for the free plan's ${limits}:`), ...rows, ""];
}

function coldReport(cold: readonly RouteCost[]): string[] {
  if (cold.length === 0) return [];
  const lines = [
    "As the first request of a new isolate, the home page and the longest route of each kind cost:",
    ...cold.map(rowOf),
  ];
  if (cold.some(({ milliseconds }) => milliseconds > FREE_PLAN.milliseconds)) {
    lines.push(
      `The free plan allows ${FREE_PLAN.milliseconds} ms, and some leeway to a Worker that seldom takes more.`,
    );
  }
  return [...lines, ""];
}

function rowOf({ path, milliseconds, calls }: RouteCost): string {
  return `${`${milliseconds} ms`.padStart(9)} ${count(calls, "call").padStart(10)}  ${path}`;
}
