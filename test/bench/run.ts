/** `npm run bench -- [PART | SITE_FOLDER]...` prints a Markdown table. docs/performance.md gives the method. */

import { bundle } from "../../scripts/bundle.ts";
import { setup as ownScratchSpace } from "../support/scratch-space.ts";
import { devEdit, publishEdit, publishNewPost } from "./edits.ts";
import { benchFarReads } from "./far-reads.ts";
import { benchGallery } from "./gallery.ts";
import { benchImageMemory } from "./image-memory.ts";
import { makeSite, postFile, postPath } from "./make-site.ts";
import { benchRealSite } from "./real-site.ts";
import { bytes, median, RUNS, report, reportRatio, seconds } from "./report.ts";
import { cachedThroughput, crawl, firstPage, uncachedCpu } from "./requests.ts";
import { benchSchedule } from "./schedule.ts";
import { benchSearch, benchSearchAtScale } from "./search.ts";
import { benchStartUp } from "./start-up.ts";
import { Subject } from "./subject.ts";

const subjects = new Map<number, Subject>();

function generated(pages: number): Subject {
  if (!subjects.has(pages)) {
    const n = Math.floor(pages * 0.77);
    const sample = { file: `content/${postFile(n)}`, path: postPath(n) };
    const name = `${pages.toLocaleString("en")} pages`;
    subjects.set(pages, new Subject(name, makeSite(pages), sample, pages === 10_000 ? RUNS : 1));
  }
  return subjects.get(pages);
}

const spread = (pages, count) => Array.from({ length: count }, (_, n) => postPath(Math.floor((n * pages) / count)));

function reportUploads(subject: Subject, edit: { uploaded: number }, post: { uploaded: number }): void {
  report(`Uploaded for one edit, ${subject.name}`, bytes(edit.uploaded), "", "", "≤ 512 KiB");
  report(`Uploaded for one new post, ${subject.name}`, bytes(post.uploaded), "", "", "≤ 512 KiB");
}

async function reportFirstPage(pages: number, what: string, paths: string[]): Promise<number> {
  const first = await firstPage(generated(pages), paths);
  const costs = `${first.rounds} round trips, ${first.reads} reads, ${bytes(first.bytes)}`;
  report(`First ${what} in a new isolate, ${generated(pages).name}`, costs, "", "", "≤ 3 round trips");
  return first.wall;
}

const PARTS = {
  async build() {
    const subject = generated(10_000);
    const { ours, zola } = await subject.builds();
    reportRatio(`Cold prebuild, ${subject.name}`, ours.wall, zola.wall, seconds, "≤ 0.4");
  },

  async edit() {
    const subject = generated(10_000);
    const { zola } = await subject.builds();
    const edit = await publishEdit(subject);
    reportRatio("One edit, from `lazuli publish` to served", edit.wall, zola.wall, seconds, "≤ 0.07");
    reportRatio("One edit under `lazuli dev`", await devEdit(subject), zola.wall, seconds, "≤ 0.03");
    const post = await publishNewPost(subject);
    reportRatio("One new post, by `lazuli publish`", post.wall, zola.wall, seconds, "≤ 0.07");
    reportUploads(subject, edit, post);
  },

  schedule: () => benchSchedule(1000),

  async serve() {
    const subject = generated(10_000);
    const { zola } = await subject.builds();
    const { ours, bare } = await cachedThroughput(subject);
    reportRatio("Cached page, requests a second (peer: bare Hono)", ours, bare, Math.round, "≥ 0.8");
    const cpu = median(await uncachedCpu(subject, spread(10_000, 1000)));
    reportRatio("Uncached page, CPU", cpu, zola.cpu / 10_000, seconds, "≤ 0.5");
  },

  "start-up": benchStartUp,

  async far() {
    for (const pages of [10_000, 100_000]) await benchFarReads(pages);
  },

  async scale() {
    const subject = generated(100_000);
    const small = await generated(10_000).coldBuild();
    const { ours, zola } = await subject.builds();
    reportRatio(`Cold prebuild, ${subject.name}`, ours.wall, zola.wall, seconds);
    reportRatio("The same (peer: our 10,000)", ours.wall, small.wall, seconds, "≤ 12");
    reportRatio("Its peak memory", ours.peak, zola.peak, bytes, "≤ 0.25");
    const few = await reportFirstPage(1000, "post", spread(1000, 11));
    const many = await reportFirstPage(100_000, "post", spread(100_000, 11));
    reportRatio("Its time (peer: our 1,000)", many, few, seconds, "≤ 1.5");
    await reportFirstPage(100_000, "home page or section", ["/", "/s7/"]);
    await reportFirstPage(100_000, "later page of a tag", ["/tags/tag0/page/99/"]);
    reportUploads(subject, await publishEdit(subject), await publishNewPost(subject));
  },

  async crawl() {
    const subject = generated(100_000);
    const { heaps, inUse, buffers, readsPerPage } = await crawl(subject);
    report("Peak heap in each quarter of a whole crawl", heaps.map(bytes).join(", "), "", "", "< 64 MB, flat");
    report("Its peak of array buffers", bytes(buffers));
    report("In use at its end", `heap ${bytes(inUse.heap)}, buffers ${bytes(inUse.buffers)}`);
    report("Its reads per page, the Cache API's included", readsPerPage.toFixed(2));
  },

  search: () => benchSearch(10_000),

  "search-scale": () => benchSearchAtScale(100_000),

  async gallery() {
    const { lazuli, zola } = await benchGallery();
    reportRatio("Cold prebuild, 50 photos in four widths", lazuli.wall, zola.wall, seconds, "≤ 0.25");
  },

  async images() {
    for (const collect of [true, false]) {
      const { wasm, buffers, heap, total } = await benchImageMemory(collect);
      const parts = `wasm ${bytes(wasm)}, buffers ${bytes(buffers)}, heap ${bytes(heap)}`;
      const measure = `Peak memory over 200 resizes and a crawl, ${collect ? "in use" : "garbage included"}`;
      report(measure, `${bytes(total)} (${parts})`, "", "", "≤ 110 MiB");
    }
  },
};

const cleanUp = ownScratchSpace();
try {
  await bundle();
  report("Measure", "Lazuli", "Peer", "Ratio", "Target");
  report("---", "---", "---", "---", "---");
  const wanted = process.argv.slice(2);
  for (const name of wanted.length > 0 ? wanted : Object.keys(PARTS)) {
    await (Object.hasOwn(PARTS, name) ? PARTS[name]() : benchRealSite(name));
  }
} finally {
  cleanUp();
}
