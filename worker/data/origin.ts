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
}

/** An error on a line of the text, counted from 1. */
export function errorOnLine(origin: Origin, problem: Problem & { line: number }): SiteError {
  const { line, column, ...rest } = problem;
  // With no file to point into, the error is placed at the call that asked for the data.
  if (origin.file === undefined) return new SiteError({ ...rest, cause: `${rest.cause} (line ${line} of the data)` });
  return new SiteError({ ...problem, file: origin.file, line: line + (origin.firstLine ?? 1) - 1 });
}

export function errorAt(origin: Origin, text: string, offset: number, problem: Problem): SiteError {
  return errorOnLine(origin, { ...problem, ...positionAt(text, offset) });
}

export const TOO_DEEP: Problem = {
  cause: `The data is nested more than ${LIMITS.nesting} levels deep`,
  remedy: "Flatten it",
};
