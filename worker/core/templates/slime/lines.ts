import { LIMITS } from "../../limits.ts";
import type { SourceText } from "../position.ts";

/** A line that is not blank, and the lines that are indented below it. */
export interface Line {
  /** Where its text starts and ends in the template, without white space. */
  start: number;
  end: number;
  indent: number;
  /** How many blank lines come before it. */
  gap: number;
  children: Line[];
}

const TAB = "  ";

/** Code goes on to the next line after a comma or a backslash. */
const BROKEN_CODE = /^[=-].*[,\\]$/s;

export function outline(source: SourceText): Line[] {
  const top: Line[] = [];
  const open: Line[] = [];
  let gap = 0;
  for (const { 0: text, index } of source.text.matchAll(/(?<=^|\n)[^\n]*/g)) {
    const content = text.trim();
    if (content === "") {
      gap++;
      continue;
    }
    const margin = text.slice(0, text.indexOf(content));
    const start = index + margin.length;
    const line: Line = {
      start,
      end: start + content.length,
      indent: margin.replaceAll("\t", TAB).length,
      gap,
      children: [],
    };
    gap = 0;
    const previous = open.at(-1);
    if (previous && BROKEN_CODE.test(source.text.slice(previous.start, previous.end)) && isCode(open, source)) {
      previous.end = line.end;
      continue;
    }
    while ((open.at(-1)?.indent ?? -1) >= line.indent) open.pop();
    (open.at(-1)?.children ?? top).push(line);
    if (open.push(line) > LIMITS.nesting)
      throw source.error(start, `Lines are nested more than ${LIMITS.nesting} deep`);
  }
  return top;
}

/** Every line below one, at any depth. */
export function linesBelow({ children }: Line): Line[] {
  return children.flatMap((child) => [child, ...linesBelow(child)]);
}

/** Whether no line around the last of these opens text, a comment or an embedded language. */
function isCode(open: readonly Line[], { text }: SourceText): boolean {
  return !open.some(({ start, end }) => /^[|'/]|^\w+:$/.test(text.slice(start, end)));
}
