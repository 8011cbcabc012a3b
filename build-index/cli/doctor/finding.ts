import { problemsOf } from "../../../worker/core/problem.ts";

/** What one check found. One that cannot be made here is `skipped`. */
export type Finding =
  { status: "ok" | "skipped"; detail: string } | { status: "failed"; detail: string; remedy: string };

export function ok(detail: string): Finding {
  return { status: "ok", detail };
}

export function skipped(detail: string): Finding {
  return { status: "skipped", detail };
}

export function failed(detail: string, remedy: string): Finding {
  return { status: "failed", detail, remedy };
}

export function failedWith(error: unknown): Finding {
  const [problem] = problemsOf(error);
  return failed(problem?.cause ?? "", problem?.remedy ?? "Look at the Worker's log: `npx wrangler tail`");
}
