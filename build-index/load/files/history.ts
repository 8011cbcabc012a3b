import { execFile } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { messageOf } from "../../../worker/core/problem.ts";
import { writeWhole } from "../../write-whole.ts";
import type { WrittenDate } from "../front-matter/dates.ts";
import type { Warn } from "./text.ts";
import type { SourceTree } from "./tree.ts";

/** When files were made and last changed: by git, or by their timestamps where git does not know them. */
export interface History {
  created(file: string): WrittenDate;
  modified(file: string): WrittenDate;
}

/** Each file's first and last commit, in seconds since 1970. */
type Commits = Map<string, [first: number, last: number]>;

let latest: { key: string; commits: Commits } | undefined;

export async function readHistory(tree: SourceTree, cache: string, warn: Warn): Promise<History> {
  const commits = await commitsOf(tree.root, cache, warn);
  // Many files share a commit.
  const moments = new Map<number, WrittenDate>();
  const moment = (file: string, which: 0 | 1): WrittenDate => {
    const seconds = commits.get(file.normalize("NFC"))?.[which] ?? Math.floor((tree.stat(file)?.mtimeMs ?? 0) / 1000);
    const time = seconds * 1000;
    if (!moments.has(time)) moments.set(time, { text: `${new Date(time).toISOString().slice(0, 19)}Z`, time });
    return moments.get(time) as WrittenDate;
  };
  return { created: (file) => moment(file, 0), modified: (file) => moment(file, 1) };
}

async function commitsOf(root: string, cache: string, warn: Warn): Promise<Commits> {
  if (!isInRepository(root)) return new Map();
  try {
    const [shallow, head] = (await git(root, "rev-parse", "--is-shallow-repository", "--revs-only", "HEAD")).split(
      "\n",
    );
    if (!head) return new Map();
    if (shallow === "true") {
      warn({
        cause: "This is a shallow clone, so the dates that pages take from git may be wrong",
        remedy: "Run `git fetch --unshallow`, or check out with `fetch-depth: 0`",
      });
    }
    const key = [root, head, shallow].join();
    if (latest?.key !== key) latest = { key, commits: await keptOrRead(key, join(cache, "history.json"), root) };
    return latest.commits;
  } catch (error) {
    const reason =
      messageOf(error)
        .trim()
        .split("\n")
        .find((line) => /^fatal|ENOENT/.test(line)) ?? "";
    warn({ cause: `Git could not be read, so pages take missing dates from the files' timestamps. ${reason}`.trim() });
    return new Map();
  }
}

async function keptOrRead(key: string, file: string, root: string): Promise<Commits> {
  const [keptKey, kept] = existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : [];
  if (keptKey === key) return new Map(kept);
  const options = ["--reverse", "--format=%x01%at", "--name-status", "-z", "-M", "--relative", "--no-show-signature"];
  const commits = parseLog(await git(root, "log", ...options, "--", "."));
  writeWhole(file, JSON.stringify([key, [...commits]]));
  return commits;
}

/** Oldest commit first. A file that is renamed keeps its first commit. */
function parseLog(log: string): Commits {
  const commits: Commits = new Map();
  const words = log.normalize("NFC").split("\0");
  let time = 0;
  for (let at = 0; at < words.length; at++) {
    const word = (words[at] as string).trim();
    if (word.startsWith("\x01")) time = Number(word.slice(1));
    else if (word !== "") {
      const from = words[++at] as string;
      const to = word.startsWith("R") ? (words[++at] as string) : from;
      if (word !== "D") commits.set(to, [commits.get(from)?.[0] ?? time, time]);
    }
  }
  return commits;
}

function isInRepository(folder: string): boolean {
  return existsSync(join(folder, ".git")) || (folder !== dirname(folder) && isInRepository(dirname(folder)));
}

async function git(cwd: string, ...args: string[]): Promise<string> {
  return (await promisify(execFile)("git", args, { cwd, maxBuffer: Number.POSITIVE_INFINITY })).stdout;
}
