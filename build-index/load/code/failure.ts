import { readFileSync } from "node:fs";
import { SourceMap } from "node:module";
import { basename } from "node:path";
import { messageOf, type Problem, SiteError } from "../../../worker/core/problem.ts";
import { PENDING } from "../../../worker/core/rounds.ts";

/**
 * What to throw when the site's code in `module` threw `error`: a problem at the line of the user's own source.
 * `file` stands in where the stack shows none, as when a string is thrown.
 */
export function failureIn(module: string, error: unknown, who: string, file?: string): unknown {
  if (error === PENDING || error instanceof SiteError) return error;
  return new SiteError({ file, ...placeOf(module, error), cause: `${who} failed: ${messageOf(error)}` });
}

function placeOf(module: string, error: unknown): Pick<Problem, "file" | "line" | "column"> {
  const stack = error instanceof Error ? (error.stack ?? "") : "";
  const sourceMap = new SourceMap(JSON.parse(readFileSync(`${module}.map`, "utf8")));
  for (const [, line, column] of stack.matchAll(new RegExp(`${basename(module)}[^:\\n]*:(\\d+):(\\d+)`, "g"))) {
    const entry = sourceMap.findEntry(Number(line) - 1, Number(column) - 1);
    if (!("originalSource" in entry) || /node_modules|entry(>|%3E)$/.test(entry.originalSource)) continue;
    return { file: decodeURI(entry.originalSource), line: entry.originalLine + 1, column: entry.originalColumn + 1 };
  }
  return {};
}
