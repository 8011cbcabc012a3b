/** The blocks that Zola has and marked lacks. */

import type { Lexer, Token } from "marked";
import { labelKey } from "./inline/link-syntax.ts";
import { dedent, interruptsParagraph, lineEnd } from "./lines.ts";
import type { MarkdownSettings } from "./settings.ts";

export type ExtraBlock = Footnote | Description | Alert;

export interface Footnote {
  type: "footnote";
  raw: string;
  label: string;
  tokens: Token[];
}

/** One `: text` of a definition list. Its term is the paragraph before it. */
interface Description {
  type: "description";
  raw: string;
  tokens: Token[];
}

/** The `[!NOTE]` line that opens a quotation. */
interface Alert {
  type: "alert";
  raw: string;
  kind: string;
}

export const FOOTNOTE_LINE: RegExp = /\n\[\^[^[\]\n]+\]:/;
const FOOTNOTE = /^ {0,3}\[\^([^[\]\n]+)\]:[ \t]*/;
const DESCRIPTION = /^ {0,3}:(?: {1,4}(?! )|[ \t])?/;
const ALERT = /^\[!(note|tip|important|warning|caution)\][ \t]*(?:\n|$)/i;
const LIST_OR_DESCRIPTION = /^ {0,3}(?::|(?:[-+*]|\d{1,9}[.)])(?:[ \t]|$))/;

/** The block that `src` starts with, if it is one of these. The labels of footnotes are added to `footnotes`. */
export function extraBlock(
  src: string,
  siblings: readonly { type: string }[],
  lexer: Lexer,
  settings: MarkdownSettings,
  footnotes: Set<string>,
): ExtraBlock | undefined {
  if (src[0] !== "[" && src[0] !== ":" && src[0] !== " ") return undefined;

  const [footnote, label] = FOOTNOTE.exec(src) ?? [];
  if (footnote && label?.trim()) {
    footnotes.add(labelKey(label));
    return { type: "footnote", label: label.trim().replace(/\s+/g, " "), ...container(src, footnote.length, 4, lexer) };
  }

  const marker = settings.definitionLists && followsTerm(siblings) ? DESCRIPTION.exec(src)?.[0] : undefined;
  if (marker) {
    const indent = marker.endsWith("\t") ? 4 : marker.length;
    return { type: "description", ...container(src, marker.length, indent, lexer) };
  }

  const opensQuotation = siblings.length === 0 && lexer.state.inBlockquote && lexer.state.top;
  const [raw, kind] = (settings.alerts && opensQuotation && ALERT.exec(src)) || [];
  return raw && kind ? { type: "alert", raw, kind: kind.toLowerCase() } : undefined;
}

function followsTerm(siblings: readonly { type: string }[]): boolean {
  const type = siblings.findLast((block) => block.type !== "space")?.type;
  return type === "paragraph" || type === "text" || type === "description";
}

/** The rest of the first line from `start`, the indented lines below it, and lines that just carry on a paragraph. */
function container(src: string, start: number, indent: number, lexer: Lexer): { raw: string; tokens: Token[] } {
  let end = lineEnd(src, start);
  const lines = [src.slice(start, end)];
  let taken = { lines: 1, end };
  while (end < src.length) {
    const line = src.slice(end + 1, lineEnd(src, end + 1));
    const blank = line.trim() === "";
    const content = dedent(line, indent) ?? (blank ? "" : carriedOn(line, lines.at(-1) as string));
    if (content === undefined) break;
    lines.push(content);
    end += line.length + 1;
    if (!blank) taken = { lines: lines.length, end };
  }
  const { top } = lexer.state;
  lexer.state.top = true;
  const tokens = lexer.blockTokens(lines.slice(0, taken.lines).join("\n"), []);
  lexer.state.top = top;
  return { raw: src.slice(0, taken.end), tokens };
}

function carriedOn(line: string, previous: string): string | undefined {
  const inParagraph = !/^\s*(?:$|```|~~~|#+ )/.test(previous);
  return inParagraph && !interruptsParagraph(line, 0) && !LIST_OR_DESCRIPTION.test(line) ? `    ${line}` : undefined;
}
