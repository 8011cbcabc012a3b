import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { claimPort } from "../../build-index/cli/serve/port.ts";
import { scratchFolder } from "../support/files.ts";
import { publish } from "./edits.ts";
import { coldFarReads } from "./far-reads.ts";
import { inspect } from "./inspector.ts";
import { makeSite, postFile, postPath, seeded } from "./make-site.ts";
import { pagefind, pagefindFirstQueries, sentSize } from "./pagefind.ts";
import { lazuli, workerdClock } from "./processes.ts";
import { prose } from "./prose.ts";
import { bytes, median, RUNS, repeat, report, reportRatio, seconds } from "./report.ts";
import { Subject } from "./subject.ts";

const word = prose(seeded(2));
const words = (count: number) => Array.from({ length: count }, word).join(" ");

/** One to three words. Of every four queries, one has a typo and one is half typed. */
const QUERIES = Array.from({ length: 200 }, (_, n) => {
  const text = words(1 + (n % 3));
  if (n % 4 === 1) return text.replace(/(\w{3})(\w)(\w)/, "$1$3$2");
  return n % 4 === 3 ? text.replace(/(\w{3})\w+$/, "$1") : text;
});
const searchPath = (query: string) => `/_search?q=${encodeURIComponent(query)}`;

function subjectOf(pages: number, edgeSearch: boolean): Subject {
  const site = makeSite(pages, prose);
  appendFileSync(join(site, "config.toml"), `[lazuli]\nedge_search = ${edgeSearch}\n`);
  const n = Math.floor(pages * 0.77);
  const sample = { file: `content/${postFile(n)}`, path: postPath(n) };
  return new Subject(`${pages.toLocaleString("en")} pages`, site, sample, pages > 10_000 ? 1 : RUNS);
}

export async function benchSearch(pages: number): Promise<void> {
  const [subject, without] = [subjectOf(pages, true), subjectOf(pages, false)];
  const exported = scratchFolder();
  await lazuli("export", without.site, "--state", without.state, "--out", exported);
  const indexing = (await subject.coldBuild()).wall - (await without.coldBuild()).wall;
  const theirs = median(await repeat(RUNS, async () => (await pagefind(exported)).wall));
  reportRatio(`Indexing, ${subject.name} (peer: Pagefind)`, indexing, theirs, seconds, "≤ 1");

  const queries = QUERIES.slice(0, 11);
  const ours = await subject.withWorker(async ({ url }) => {
    const sizeOf = async (path: string) => sentSize(await (await fetch(url + path)).bytes());
    const sizes = await repeat(queries.length, (n) => sizeOf(searchPath(queries[n])));
    return median(sizes) + (await sizeOf("/_search/dialog.js"));
  });
  const downloaded = median(await pagefindFirstQueries(exported, queries));
  reportRatio("A first query, with our dialog (peer: Pagefind, without one)", ours, downloaded, bytes, "≤ 0.1");
  await reportUploads(subject, pages);
  await reportColdQueries(subject);
}

export async function benchSearchAtScale(pages: number): Promise<void> {
  const subject = subjectOf(pages, true);
  const { wall, peak } = await subject.coldBuild();
  report(`Cold prebuild with search, ${subject.name}`, `${seconds(wall)}, ${bytes(peak)}`);
  await reportWarmQueries(subject);
  await reportUploads(subject, pages);
  await reportColdQueries(subject);
}

async function reportColdQueries({ name, state }: Subject): Promise<void> {
  const counts = await coldFarReads(join(state, "assets"), QUERIES.slice(0, 8).map(searchPath));
  report(`Far reads in a row for a query, ${name}: median, worst`, counts, "", "", "≤ 5");
}

/** Each query is asked twice, so that the emulated storage, which shares the thread, is not counted. */
async function reportWarmQueries(subject: Subject): Promise<void> {
  const port = await claimPort(0);
  await port.release();
  const measure = async ({ url }) => {
    const [inspector, clock] = [await inspect(port.number), workerdClock()];
    let peak = 0;
    const times = await repeat(QUERIES.length, async (n) => {
      const ask = async () => (await fetch(url + searchPath(QUERIES[n]))).text();
      await ask();
      const before = clock();
      await ask();
      const spent = clock() - before;
      const { heap, buffers } = await inspector.memory(false);
      peak = Math.max(peak, heap + buffers);
      return spent;
    });
    const { heap, buffers } = await inspector.memory(true);
    inspector.close();
    report(
      "A warm query, CPU: median, worst",
      [median(times), Math.max(...times)].map(seconds).join(", "),
      "",
      "",
      "< 10 ms",
    );
    report("Memory over those queries: in use, peak with garbage", [heap + buffers, peak].map(bytes).join(", "));
  };
  await subject.withWorker(measure, { inspectorPort: port.number, cacheApi: false });
}

function reportUploads(subject: Subject, pages: number): Promise<void> {
  const fileOf = (n: number) => join(subject.site, "content", postFile(n));
  const post = readFileSync(fileOf(pages - 1), "utf8");
  return subject.withWorker(async ({ url }) => {
    const row = async (what: string, times: number, change: (run: number) => void, target = "") => {
      const sizes = await repeat(times, (run) => {
        change(run);
        return publish(subject, url);
      });
      const figures = [median(sizes), Math.max(...sizes)].map(bytes).join(", ");
      report(`Uploaded for ${what}, ${subject.name}: median, worst of ${times}`, figures, "", "", target);
    };
    await publish(subject, url);
    const edit = (run: number) => appendFileSync(fileOf(Math.floor((pages * run) / 9)), `\n${words(15)}.\n`);
    await row("a sentence", 9, edit, "≤ 512 KiB");
    const add = (run: number) => {
      const text = post.replace(/^date = .*/m, `date = 2024-01-0${run + 1}`).replace(/(?<=\+\+\+\n)[^+]*$/, words(600));
      writeFileSync(fileOf(pages - 1).replace(".md", `-${run}.md`), text);
    };
    await row("a new post", 5, add, "≤ 512 KiB");
    // Other posts link to it, so it only leaves the index.
    const hide = (file: string) =>
      writeFileSync(file, readFileSync(file, "utf8").replace("\n", "\nin_search_index = false\n"));
    await row("taking an old page out", 1, () => hide(fileOf(1)));
  });
}
