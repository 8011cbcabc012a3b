import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { listReleases } from "../../build-index/cli/remote/admin.ts";
import { claimPort, localUrl } from "../../build-index/cli/serve/port.ts";
import { writeSite } from "../support/files.ts";
import { CLI, lazuli } from "./processes.ts";
import { median, repeat } from "./report.ts";
import { type Subject, TOKEN } from "./subject.ts";

const EDITS = 7;
const env = Object.assign(process.env, { ADMIN_TOKEN: TOKEN });

/** Seconds from starting `lazuli publish` until the edit is served, and the most bytes that one publish uploaded. */
export function publishEdit(subject: Subject): Promise<{ wall: number; uploaded: number }> {
  return subject.withWorker(async ({ url }) => {
    const runs = await repeat(EDITS, async () => {
      const text = subject.edit();
      const started = performance.now();
      const child = spawn(process.execPath, [CLI, ...publishArguments(subject, url)], { env });
      const exited = once(child, "exit");
      // Asking before it has reported would only take a core away from it.
      const [report] = await Promise.race([once(child.stdout, "data"), exited]);
      await untilServed(url + subject.sample.path, text);
      const wall = (performance.now() - started) / 1000;
      await exited;
      return { wall, uploaded: JSON.parse(report).uploaded_bytes };
    });
    return summaryOf(runs);
  });
}

/** Seconds that `lazuli publish` takes for a later copy of the sample page, and the most bytes that one uploaded. */
export function publishNewPost(subject: Subject): Promise<{ wall: number; uploaded: number }> {
  const { file } = subject.sample;
  const post = readFileSync(join(subject.site, file), "utf8");
  return subject.withWorker(async ({ url }) => {
    await publish(subject, url);
    const runs = await repeat(3, async (n) => {
      const dated = post.replace(/^date = .*/m, `date = 202${n + 2}-01-01`);
      writeSite({ [file.replace(/[^/]*$/, `new-${n}.md`)]: dated }, subject.site);
      const { wall, output } = await lazuli(...publishArguments(subject, url));
      return { wall, uploaded: JSON.parse(output).uploaded_bytes };
    });
    return summaryOf(runs);
  });
}

/** Seconds from saving the edit until `lazuli dev` serves it. */
export async function devEdit(subject: Subject): Promise<number> {
  const port = await claimPort(0);
  await port.release();
  const url = localUrl(port.number);
  const args = [CLI, "dev", subject.site, "--state", subject.state, "--port", String(port.number)];
  const dev = spawn(process.execPath, args, { env, stdio: "ignore" });
  try {
    await untilServed(url + subject.sample.path, "<");
    await listReleases({ url, token: TOKEN });
    const times = await repeat(EDITS, async () => {
      await setTimeout(1000);
      return untilServed(url + subject.sample.path, subject.edit());
    });
    return median(times);
  } finally {
    dev.kill();
    await once(dev, "exit");
  }
}

function summaryOf(runs: { wall: number; uploaded: number }[]): { wall: number; uploaded: number } {
  return { wall: median(runs.map(({ wall }) => wall)), uploaded: Math.max(...runs.map(({ uploaded }) => uploaded)) };
}

export function publishArguments({ site, state }: Subject, url: string): string[] {
  return ["publish", site, "--state", state, "--to", url, "--json"];
}

export async function publish(subject: Subject, url: string): Promise<number> {
  const { output } = await lazuli(...publishArguments(subject, url));
  return JSON.parse(output).uploaded_bytes;
}

async function untilServed(url: string, text: string): Promise<number> {
  const started = performance.now();
  for (; performance.now() < started + 300_000; await setTimeout(15)) {
    const body = await fetch(url).then(
      (response) => response.text(),
      () => "",
    );
    if (body.includes(text)) return (performance.now() - started) / 1000;
  }
  throw new Error(`${url} never showed "${text}"`);
}
