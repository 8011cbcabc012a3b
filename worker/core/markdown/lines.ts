import { Lexer } from "marked";

const { other } = new Lexer().tokenizer.rules;

const BLOCK_START = new RegExp(
  [
    /[ \t]*(?:\n|$)/,
    / {0,3}(?:>|~~~|`{3,}[^`\n]*(?:\n|$)|#{1,6}(?:[ \t\n]|$)|\[\^[^[\]\n]+\]:)/,
    / {0,3}(?:[-+*]|0{0,8}1[.)])[ \t]+[^ \t\n]/,
  ]
    .map((rule) => rule.source)
    .join("|"),
  "y",
);

/** The offset of the line break that ends the line at `start`, or the text's length. */
export function lineEnd(text: string, start: number): number {
  const end = text.indexOf("\n", start);
  return end === -1 ? text.length : end;
}

/** Whether the line at `start` is blank or begins a block, and so cannot be more text of a paragraph. */
export function interruptsParagraph(text: string, start: number): boolean {
  BLOCK_START.lastIndex = start;
  if (BLOCK_START.test(text)) return true;
  const line = text.slice(start, lineEnd(text, start));
  return Lexer.rules.block.gfm.hr.test(line) || (other.htmlBeginRegex(4).test(line) && !/^ *<\/?meta/i.test(line));
}

export function startsListItem(text: string): boolean {
  return /^ {0,3}(?:[-+*]|\d{1,9}[.)])(?:[ \t\n]|$)/.test(text);
}

/** In columns. Tab stops are 4 apart. */
export function indentation(line: string): number {
  let column = 0;
  for (let at = 0; line[at] === " " || line[at] === "\t"; at++) column += line[at] === " " ? 1 : 4 - (column % 4);
  return column;
}

/** The line without its first `columns` of indentation, or undefined if it has fewer. */
export function dedent(line: string, columns: number): string | undefined {
  let column = 0;
  let at = 0;
  for (; column < columns; at++) {
    if (line[at] === " ") column++;
    else if (line[at] === "\t") column += 4 - (column % 4);
    else return undefined;
  }
  return " ".repeat(column - columns) + line.slice(at);
}
