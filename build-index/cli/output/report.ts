import { messageOf, type Problem, problemsOf, SiteError } from "../../../worker/core/problem.ts";
import type { Build } from "../../pipeline/build.ts";
import { count, elapsed } from "./quantities.ts";
import { complain, paint, paintFor, say } from "./terminal.ts";

const FAILED = 1;
const WARNINGS_SHOWN = 10;

/** Prints a command's result: `data` for a script, or `text` for a person. */
export function reportResult(flags: { json?: boolean }, data: unknown, text: string): void {
  say(flags.json ? JSON.stringify(data, null, 2) : text);
}

/** Prints whatever stopped a command, and sets the exit status. Files are named from `root`. */
export async function reportFailure(error: unknown, root = process.cwd()): Promise<void> {
  process.exitCode = FAILED;
  const problems = problemsOf(error);
  await reportProblems(problems, "error", root);
  if (problems.length > 1) complain(`Stopped by ${count(problems.length, "error")}.`);
  if (process.env.LAZULI_DEBUG && !(error instanceof SiteError)) complain((error as Error).stack ?? messageOf(error));
}

export async function reportProblems(
  problems: readonly Problem[],
  severity: "error" | "warning",
  root: string,
): Promise<void> {
  if (problems.length === 0) return;
  const { formatProblems } = await import("./problems.ts");
  complain(`${formatProblems(problems, severity, root, paintFor(process.stderr))}\n`);
}

export async function reportWarnings({ warnings, root }: Pick<Build, "warnings" | "root">): Promise<void> {
  await reportProblems(warnings.slice(0, WARNINGS_SHOWN), "warning", root);
  const rest = warnings.length - WARNINGS_SHOWN;
  if (rest > 0) complain(`${count(rest, "more warning")}: \`lazuli check\` lists them all.`);
}

export function buildSummary({ counts }: Build, since?: number): string {
  const contents = `${count(counts.pages, "page")}, ${count(counts.sections, "section")} and ${count(counts.files, "file")}`;
  const work = `(compiled ${counts.compiled}, checked ${counts.checked} of ${count(counts.routes, "route")})`;
  return `${paint("green", "Built")} ${contents} in ${elapsed(since)} ${paint("dim", work)}`;
}
