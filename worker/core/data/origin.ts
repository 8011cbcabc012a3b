import { LIMITS } from "../limits.ts";
import { type Problem, positionAt, SiteError } from "../problem.ts";

/**
 * How data is read where its spelling leaves room. "literal" goes by the letter of the format, as Zola does.
 * "forgiving" goes by what the author meant: `1.10` keeps its zero, and a CSV file may use semicolons.
 */
export type Reading = "literal" | "forgiving";

/** Where a piece of data comes from, and how to read it. */
export interface Origin {
  file?: string;
  /** The line of `file` on which the text starts. */
  firstLine?: number;
  /** By default, "forgiving". */
  reading?: Reading;
  warn?(problem: Problem): void;
}

/** An error on a line of the text, counted from 1. */
export function errorOnLine(origin: Origin, problem: Problem & { line: number }): SiteError {
  return new SiteError(place(origin, problem));
}

export function errorAtOffset(origin: Origin, text: string, offset: number, problem: Problem): SiteError {
  return new SiteError(problemAt(origin, text, offset, problem));
}

export function problemAt(origin: Origin, text: string, offset: number, problem: Problem): Problem {
  return place(origin, { ...problem, ...positionAt(text, offset) });
}

/** With no file to point into, the problem is left to be placed at the call that asked for the data. */
function place({ file, firstLine = 1 }: Origin, problem: Problem & { line: number }): Problem {
  const { line, cause, remedy } = problem;
  if (file === undefined) return { cause: `${cause} (line ${line} of the data)`, remedy };
  return { ...problem, file, line: line + firstLine - 1 };
}

export const TOO_DEEP: Problem = {
  cause: `The data is nested more than ${LIMITS.nesting} levels deep`,
  remedy: "Flatten it",
};
