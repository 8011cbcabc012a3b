import type { BundleId, FileRef } from "../../worker/core/release/bundle.ts";
import { FORMAT, type Manifest } from "../../worker/core/release/manifest.ts";
import { basePathOf } from "../../worker/core/text/url.ts";
import { highlightStylesheets } from "../compile/highlight/stylesheets.ts";
import { compileStylesheets } from "../compile/sass/compile.ts";
import type { Document } from "../model/site.ts";
import { putValue } from "../release/encode.ts";
import { storeText } from "../release/files.ts";
import { preloadOf } from "../release/preload.ts";
import type { Run } from "./run.ts";
import { type Snapshot, writeSnapshot } from "./snapshot.ts";

interface Release {
  id: BundleId;
  manifest: Manifest;
  /** The one that is live now, and its documents. */
  snapshot: Snapshot;
  documents: Document[];
}

/** Writes the site as it is now, and again as it will be whenever something appears or expires, sharing all that stays the same. */
export async function writeRelease(run: Run, code: string | null, earlier?: Snapshot): Promise<Release> {
  const { site, folder, stage } = run;
  const stylesheets = await writeStylesheets(run);
  const snapshotAt = async (time: number, before?: Snapshot): Promise<Pick<Release, "snapshot" | "documents">> => {
    const { documents, files, stylesheets: published } = site.contentAt(time);
    const generated = new Map(stylesheets);
    for (const { path } of site.stylesheets)
      if (!published.some((sheet) => sheet.path === path)) generated.delete(path);
    return {
      snapshot: await writeSnapshot(run, { time, documents, files, stylesheets: generated }, before),
      documents,
    };
  };
  const write = (contents: Pick<Manifest, "tables" | "schedule" | "preload">): Pick<Release, "id" | "manifest"> => {
    const { tables, schedule } = contents;
    const basePath = basePathOf(site.settings.baseUrl);
    const drafts = site.documents.some(({ draft }) => draft);
    const manifest: Manifest = { format: FORMAT, basePath, code, drafts, ...contents };
    const refs = [...Object.values(tables).flatMap(({ children }) => children), ...schedule.map((s) => s.manifest)];
    return { id: putValue(folder, "i", manifest, refs), manifest };
  };

  const { snapshot, documents } = await snapshotAt(stage.now, earlier);
  const times = new Set(site.schedule.filter((time) => time > stage.now));
  const schedule: Manifest["schedule"] = [];
  let latest = snapshot;
  for (const from of [...times].sort((a, b) => a - b)) {
    latest = (await snapshotAt(from, latest)).snapshot;
    schedule.push({ from, manifest: write({ tables: latest.tables, schedule: [] }).id });
  }
  const { tables } = snapshot;
  const files = [...stylesheets.keys(), ...site.files.map(({ path }) => path)];
  const preload = preloadOf(run.source, { tables, schedule }, files);
  return { ...write({ tables, schedule, preload }), snapshot, documents };
}

async function writeStylesheets({ site, tree, folder, stage, warn }: Run): Promise<Map<string, FileRef>> {
  const files = [
    ...(await highlightStylesheets(site, tree)),
    ...(await compileStylesheets(site, tree, stage.cache, warn)),
  ];
  return new Map(files.map(({ path, text }) => [path, storeText(folder, text)]));
}
