import { relative, resolve } from "node:path";
import type { Problem } from "../../../worker/core/problem.ts";
import { BUILT_IN } from "../../../worker/core/site/template-lookup.ts";
import { readText } from "../../load/files/text.ts";
import { SourceTree } from "../../load/files/tree.ts";
import type { Paint } from "./terminal.ts";

export type Severity = "error" | "warning";

const EXCERPT_WIDTH = 110;
const LINES_BEFORE = 2;

/** The one way in which problems are shown, in the terminal and in the browser. `root` is the site's. */
export function formatProblems(problems: readonly Problem[], severity: Severity, root: string, paint: Paint): string {
  const colour = severity === "error" ? "red" : "yellow";
  const linesOf = sourceReader(root);
  const format = ({ file, line, column, cause, chain = [], remedy }: Problem): string => {
    const place =
      file === undefined
        ? []
        : [file.startsWith(BUILT_IN) ? file : shownPath(resolve(root, file)), line, line && column];
    const where = printable(place.filter(Boolean).join(":"));
    const quoted = file !== undefined && line ? excerpt(linesOf(file), line, column) : [];
    return [
      `${where && `${paint("bold", where)}: `}${paint(colour, severity)}: ${indented(cause)}`,
      ...quoted.map(([gutter, text]) => paint("dim", `  ${gutter} | `) + (gutter.trim() ? text : paint(colour, text))),
      ...chain.map((step) => paint("dim", `  ${indented(step)}`)),
      ...(remedy === undefined ? [] : [`  ${paint("cyan", "help")}: ${indented(remedy)}`]),
    ].join("\n");
  };
  return problems.map(format).join("\n\n");
}

/** From the current folder where that is short, so that terminals and editors can open it. */
export function shownPath(path: string): string {
  const nearby = relative(process.cwd(), path) || ".";
  return nearby.length < path.length ? nearby : path;
}

/** The line with a few before it, and a caret under the column. Long lines are cut to a window around that. */
function excerpt(lines: readonly string[], line: number, column?: number): [gutter: string, text: string][] {
  const faulty = lines[line - 1];
  if (faulty === undefined) return [];
  const at = (column ?? 1) - 1;
  const from = at < EXCERPT_WIDTH ? 0 : at - EXCERPT_WIDTH / 2;
  const cut = (text: string, to: number) =>
    (from > 0 && text.length > from ? "…" : "") + printable(text.slice(from, to));
  const width = String(line).length;
  const first = Math.max(1, line - LINES_BEFORE);
  const rows = lines.slice(first - 1, line).map((text, index): [string, string] => {
    const more = text.length > from + EXCERPT_WIDTH ? "…" : "";
    return [String(first + index).padStart(width), cut(text, from + EXCERPT_WIDTH) + more];
  });
  return column ? [...rows, [" ".repeat(width), `${blankedOut(cut(faulty, at))}^`]] : rows;
}

/** White space that is as wide as the text is in a terminal. */
function blankedOut(text: string): string {
  const wide = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}]/gu;
  return text.replace(/\p{M}/gu, "").replace(wide, "  ").replace(/./gsu, " ");
}

function sourceReader(root: string): (file: string) => string[] {
  const tree = new SourceTree(root);
  const known = new Map<string, string[]>();
  return (file) => {
    try {
      if (!known.has(file)) known.set(file, readText(tree, file).split("\n"));
    } catch {
      // A built-in template has no file, and one that cannot be read is itself the problem.
      known.set(file, []);
    }
    return known.get(file) ?? [];
  };
}

function indented(text: string): string {
  return text.split("\n").map(printable).join("\n    ");
}

/** A site's text must not steer the terminal. */
function printable(text: string): string {
  return text.replaceAll("\t", "  ").replace(/\p{Cc}/gu, "\uFFFD");
}
