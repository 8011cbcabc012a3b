import type { BundleId } from "../../worker/core/release/bundle.ts";
import { FORMAT, type Manifest } from "../../worker/core/release/manifest.ts";
import { basePathOf } from "../../worker/core/text/url.ts";
import type { Document, Site } from "../model/site.ts";
import { putValue } from "../release/encode.ts";
import { preloadOf } from "../release/preload.ts";
import type { Timeline } from "./incremental/timeline.ts";
import { replay, scheduledStep } from "./incremental/timeline.ts";
import type { Run } from "./run.ts";
import { type Published, type Snapshot, writeSnapshot } from "./snapshot.ts";
import type { Stylesheets } from "./stages/stylesheets.ts";
import { withoutHidden, writeStylesheets } from "./stages/stylesheets.ts";
import { bundlesOf } from "./stages/zola-search.ts";

interface Release {
  id: BundleId;
  manifest: Manifest;
  timeline: Timeline;
  /** Those that are live now. */
  documents: readonly Document[];
  /** Bundles that the next build needs, though the release may not. */
  kept: Set<BundleId>;
}

/** An edit that makes more work than this costs a scheduled snapshot more to repeat than its own changes do. */
const SMALL_EDIT = 64;

/** Writes the site as it is now, and again as it will be whenever something appears or expires, sharing all that stays the same. */
export async function writeRelease(run: Run, code: string | null, lastBuild?: Timeline): Promise<Release> {
  const { site, stage } = run;
  const stylesheets = writeStylesheets(run);
  const now = publishedAt(site, stage.now, stylesheets);
  const [sheets, live] = await both(stylesheets, writeSnapshot(run, now, lastBuild?.live));

  const timeline: Timeline = { live, scheduled: [] };
  const schedule: Manifest["schedule"] = [];
  const kept = new Set(bundlesOf(live.zolaSearch));
  // After a small edit, a scheduled snapshot is closer to what it was in the last build than to the one before it.
  const lastBuildAt = lastBuild && isSmallEdit(lastBuild.live, live) ? replay(lastBuild) : undefined;
  let previous = live;
  for (const from of timesAfter(stage.now, site)) {
    const published = publishedAt(site, from, stylesheets);
    const snapshot = await writeSnapshot(run, published, lastBuildAt?.(from) ?? previous, previous);
    timeline.scheduled.push(scheduledStep(from, previous, snapshot));
    schedule.push({ from, manifest: writeManifest(run, { code, tables: snapshot.tables, schedule: [] }).id });
    for (const id of bundlesOf(snapshot.zolaSearch)) kept.add(id);
    previous = snapshot;
  }

  const { tables } = live;
  const files = [...sheets.keys(), ...site.files.map(({ path }) => path)];
  const preload = preloadOf(run.source, { tables, schedule }, files);
  return { ...writeManifest(run, { code, tables, schedule, preload }), timeline, documents: now.documents, kept };
}

/** Lets both end, so that nothing of a failed build is still running. The error of the first comes first. */
async function both<A, B>(first: Promise<A>, second: Promise<B>): Promise<[A, B]> {
  await Promise.allSettled([first, second]);
  return [await first, await second];
}

function timesAfter(now: number, { schedule }: Site): number[] {
  return [...new Set(schedule.filter((time) => time > now))].sort((a, b) => a - b);
}

function isSmallEdit(before: Snapshot, after: Snapshot): boolean {
  const { compiled, checked } = after.counts;
  return before.lazyGraph.signature === after.lazyGraph.signature && compiled + checked <= SMALL_EDIT;
}

function publishedAt(site: Site, time: number, generated: Promise<Stylesheets>): Published {
  const { documents, files, stylesheets } = site.contentAt(time);
  return { time, documents, files, stylesheets: async () => withoutHidden(await generated, site, stylesheets) };
}

function writeManifest(
  { site, folder }: Run,
  { code, ...contents }: Pick<Manifest, "code" | "tables" | "schedule" | "preload">,
): Pick<Release, "id" | "manifest"> {
  const { tables, schedule } = contents;
  const basePath = basePathOf(site.settings.baseUrl);
  const drafts = site.documents.some(({ draft }) => draft);
  const manifest: Manifest = { format: FORMAT, basePath, code, drafts, ...contents };
  const refs = [...Object.values(tables).flatMap(({ children }) => children), ...schedule.map((s) => s.manifest)];
  return { id: putValue(folder, "i", manifest, refs), manifest };
}
