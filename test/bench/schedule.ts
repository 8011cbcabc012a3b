import { appendFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { writeSite } from "../support/files.ts";
import { publishArguments } from "./edits.ts";
import { makeSite, postFile, postPath } from "./make-site.ts";
import { lazuli } from "./processes.ts";
import { bytes, median, RUNS, repeat, report, reportRatio, seconds } from "./report.ts";
import { Subject } from "./subject.ts";

const SCHEDULED = 30;
const INDEXES = { "edge search": "[lazuli]\nedge_search = true\n", "Zola's index": "build_search_index = true\n" };

/** What scheduled posts add to an edit, on a site with a search index. Each of them is a snapshot of the whole site. */
export async function benchSchedule(pages: number): Promise<void> {
  for (const index of Object.keys(INDEXES)) await benchWith(index, pages);
}

async function benchWith(index: string, pages: number): Promise<void> {
  const [none, some] = [await costOfEdit(index, pages, 0), await costOfEdit(index, pages, SCHEDULED)];
  const what = `one edit with ${SCHEDULED} scheduled posts and ${index}, ${pages.toLocaleString("en")} pages`;
  reportRatio(`CPU of ${what} (peer: none scheduled)`, some.cpu, none.cpu, seconds, "≤ 1.5");
  report(`Uploaded for ${what}`, bytes(some.uploaded), bytes(none.uploaded), "", "≤ 512 KiB");
}

function costOfEdit(index: string, pages: number, scheduled: number): Promise<{ cpu: number; uploaded: number }> {
  const site = makeSite(pages);
  appendFileSync(join(site, "config.toml"), INDEXES[index]);
  for (let n = 0; n < scheduled; n++) {
    const date = `2100-01-${String(n + 1).padStart(2, "0")}`;
    const post = readFileSync(join(site, "content", postFile(n)), "utf8");
    writeSite(
      { [`content/s0/later-${n}.md`]: post.replace(/^date = .*/m, `date = ${date}\npublish_at = ${date}`) },
      site,
    );
  }
  const sample = { file: `content/${postFile(pages >> 1)}`, path: postPath(pages >> 1) };
  const subject = new Subject("", site, sample, 1);
  return subject.withWorker(async ({ url }) => {
    const runs = await repeat(RUNS, async () => {
      subject.edit();
      const { cpu, output } = await lazuli(...publishArguments(subject, url));
      return { cpu, uploaded: JSON.parse(output).uploaded_bytes };
    });
    return { cpu: median(runs.map(({ cpu }) => cpu)), uploaded: median(runs.map(({ uploaded }) => uploaded)) };
  });
}
