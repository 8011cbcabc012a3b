import { cpSync } from "node:fs";
import { basename } from "node:path";
import { openRelease } from "../../build-index/pipeline/open.ts";
import { encodePath } from "../../worker/core/text/url.ts";
import { scratchFolder } from "../support/files.ts";
import { buildSite } from "../support/site.ts";
import { publishEdit } from "./edits.ts";
import { median, RUNS, report, reportRatio, seconds } from "./report.ts";
import { uncachedCpu } from "./requests.ts";
import { Subject } from "./subject.ts";

/** Measures a copy of a site that Zola 0.22 builds. */
export async function benchRealSite(folder: string): Promise<void> {
  const site = scratchFolder();
  cpSync(folder, site, { recursive: true });
  const build = await buildSite(site);
  const pages = [...(await openRelease(build)).routes()]
    .filter(([, { kind }]) => ["page", "section", "taxonomy", "term"].includes(kind))
    .map(([path, route]) => ({ path: build.manifest.basePath + encodePath(path), route }));
  const posts = pages.filter(({ route }) => route.kind === "page");
  const { path, route } = posts[posts.length >> 1];
  const subject = new Subject(basename(folder), site, { file: build.contentFolder + route.id, path }, RUNS);

  const { ours, zola } = await subject.builds();
  reportRatio(`${subject.name}: cold prebuild`, ours.wall, zola.wall, seconds, "≤ 1");
  reportRatio(`${subject.name}: one edit, published`, (await publishEdit(subject)).wall, zola.wall, seconds);
  const costs = await uncachedCpu(
    subject,
    pages.map(({ path }) => path),
  );
  reportRatio(`${subject.name}: CPU per uncached page, median`, median(costs), zola.cpu / pages.length, seconds);
  report(`${subject.name}: CPU per uncached page, worst`, seconds(Math.max(...costs)));
}
