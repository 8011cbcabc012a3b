import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { PACKAGE_ROOT } from "../../build-index/package.ts";
import { scratchFolder } from "../support/files.ts";

/** Seconds, and the most bytes that were resident at once. */
export interface Usage {
  wall: number;
  cpu: number;
  peak: number;
  output: string;
}

export const CLI = join(PACKAGE_ROOT, "dist/cli.js");

export const lazuli = (...args: string[]) => timed(process.execPath, CLI, ...args);

/** A whole build into an empty folder. */
export async function zola(site: string): Promise<Usage> {
  const output = join(scratchFolder(), "public");
  try {
    return await timed(process.env.ZOLA ?? "zola", "--root", site, "build", "-o", output);
  } finally {
    rmSync(output, { recursive: true, force: true });
  }
}

/** Node cannot tell what a child used, and GNU time can. */
export async function timed(...command: string[]): Promise<Usage> {
  const started = performance.now();
  const child = spawn("/usr/bin/time", ["-f", "%U %S %M", ...command]);
  const [output, errors, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "exit")]);
  if (status !== 0) throw new Error(`${command.join(" ")} failed:\n${output}${errors}`);
  const [user, system, kilobytes] = errors.trim().split("\n").at(-1).split(" ").map(Number);
  return { wall: (performance.now() - started) / 1000, cpu: user + system, peak: kilobytes * 1024, output };
}

/** A clock of the CPU seconds that this process's one workerd has spent on its main thread, which runs Workers. */
export function workerdClock(): () => number {
  const children = readFileSync(`/proc/self/task/${process.pid}/children`, "utf8").trim().split(" ");
  const pid = children.findLast((child) => readFileSync(`/proc/${child}/comm`, "utf8").startsWith("workerd"));
  return () => Number(readFileSync(`/proc/${pid}/schedstat`, "utf8").split(" ")[0]) / 1e9;
}
