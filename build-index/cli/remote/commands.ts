import { SiteError } from "../../../worker/core/problem.ts";
import type { LiveSiteFlags } from "../flags.ts";
import { count, size } from "../output/quantities.ts";
import { reportProblems, reportResult } from "../output/report.ts";
import { paint } from "../output/terminal.ts";
import * as remote from "./admin.ts";
import { liveSiteOf } from "./live-site.ts";

export async function releases(flags: LiveSiteFlags): Promise<void> {
  const history = await remote.listReleases(liveSiteOf(flags));
  const rows = history.map(({ release, time, via, live }) => {
    const when = `${new Date(time).toISOString().slice(0, 19).replace("T", " ")} UTC`;
    return `${release}  ${when}  ${via.padEnd(7)}  ${live ? paint("green", "live") : ""}`.trimEnd();
  });
  reportResult(flags, history, rows.join("\n"));
}

export async function rollback(id: string | undefined, flags: LiveSiteFlags): Promise<void> {
  const { release, warnings } = await remote.rollback(liveSiteOf(flags), id);
  await reportProblems(warnings ?? [], "warning", process.cwd());
  reportResult(flags, { release, warnings }, `Release ${release} is live again`);
}

export async function prune(flags: LiveSiteFlags & { keep?: number }): Promise<void> {
  const freed = await remote.prune(liveSiteOf(flags), flags.keep);
  const parts = [count(freed.bundles, "bundle")];
  if (freed.images) parts.push(count(freed.images, "resized image"));
  if (freed.copies) parts.push(count(freed.copies, "remote data file"));
  const text = `Dropped ${count(freed.releases, "release")} and freed ${size(freed.bytes)} in ${parts.join(", ")}`;
  reportResult(flags, freed, text);
}

export async function purge(patterns: string[], flags: LiveSiteFlags): Promise<void> {
  const paths = patterns.filter((pattern) => !pattern.endsWith("*"));
  const prefixes = patterns.filter((pattern) => pattern.endsWith("*")).map((pattern) => pattern.slice(0, -1));
  const scope = patterns.length === 0 ? { all: true as const } : { paths, prefixes };
  const { warnings } = await remote.purge(liveSiteOf(flags), scope);
  if (warnings) throw new SiteError(warnings);
  reportResult(flags, scope, `Purged ${patterns.join(" ") || "everything"}`);
}
