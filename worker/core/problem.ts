/** Something wrong with a site, as data. The command line prints it, with an excerpt of `file`. */
export interface Problem {
  /** From the site's root, with forward slashes. */
  file?: string;
  /** Counted from 1, as is `column`. */
  line?: number;
  column?: number;
  cause: string;
  remedy?: string;
  /** How rendering got there, innermost first: "included from templates/base.html:12". */
  chain?: string[];
}

/** The one error that bad input raises. Any other error is a bug in Lazuli or a fault of the platform. */
export class SiteError extends Error {
  readonly problems: readonly Problem[];

  constructor(problems: Problem | readonly Problem[]) {
    const all = [problems].flat();
    super(all[0]?.cause);
    this.name = "SiteError";
    this.problems = all;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The problems behind any thrown value. Those that name no file are placed at `where`. */
export function problemsOf(error: unknown, where: Omit<Problem, "cause"> = {}): Problem[] {
  const problems = error instanceof SiteError ? error.problems : [{ cause: messageOf(error) }];
  return problems.map((problem) => (problem.file === undefined ? { ...where, ...problem } : problem));
}

/** The line and column of an offset into a text. */
export function positionAt(text: string, offset: number): { line: number; column: number } {
  let line = 1;
  let start = 0;
  for (let at = text.indexOf("\n"); at !== -1 && at < offset; at = text.indexOf("\n", start)) {
    line++;
    start = at + 1;
  }
  return { line, column: offset - start + 1 };
}
