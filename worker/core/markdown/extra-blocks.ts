/** The blocks that marked lacks. */

import type { Lexer, Token, Tokens } from "marked";
import { type Admonition, marksAdmonition, readAdmonition } from "./admonitions.ts";
import { readContainer } from "./container.ts";
import { labelKey } from "./inline/link-syntax.ts";
import { dedent, interruptsParagraph, lineEnd } from "./lines.ts";
import { type MathBlock, mathBlockAt } from "./math.ts";
import type { Extensions, MarkdownSettings } from "./settings.ts";

export type ExtraBlock = Footnote | Description | Admonition | MathBlock | Tokens.Paragraph;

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

export const FOOTNOTE_LINE: RegExp = /\n\[\^[^[\]\n]+\]:/;
const EXTENSION_START = / {0,3}[$\\!?=:/]/y;
const FOOTNOTE = /^ {0,3}\[\^([^[\]\n]+)\]:[ \t]*/;
const DESCRIPTION = /^ {0,3}:(?: {1,4}(?! )|[ \t])?/;

/** The block that `src` starts with, if it is one of these. The labels of footnotes are added to `footnotes`. */
export function extraBlock(
  src: string,
  siblings: readonly { type: string }[],
  lexer: Lexer,
  settings: MarkdownSettings,
  footnotes: Set<string>,
): ExtraBlock | undefined {
  if (siblings.at(-1)?.type === "def" && isEmptyParagraph(src)) {
    return { type: "paragraph", raw: src.slice(0, lineEnd(src, 1)), text: "", tokens: [] };
  }
  const extension = settings.extensions && extensionBlock(src, lexer, settings.extensions);
  if (extension) return extension;
  if (src[0] !== "[" && src[0] !== ":" && src[0] !== " ") return undefined;

  const [footnote, label] = FOOTNOTE.exec(src) ?? [];
  if (footnote && label?.trim()) {
    footnotes.add(labelKey(label));
    return { type: "footnote", label: label.trim().replace(/\s+/g, " "), ...indented(src, footnote, 4, lexer) };
  }

  const marker = settings.definitionLists && followsTerm(siblings) ? DESCRIPTION.exec(src)?.[0] : undefined;
  if (!marker) return undefined;
  return { type: "description", ...indented(src, marker, marker.endsWith("\t") ? 4 : marker.length, lexer) };
}

/** Whether the line at `start` begins a formula or an admonition, either of which ends a paragraph. */
export function startsExtension(text: string, start: number, { math, admonitions }: Extensions): boolean {
  EXTENSION_START.lastIndex = start;
  if (!EXTENSION_START.test(text)) return false;
  if (math && mathBlockAt(text, start)) return true;
  return admonitions && marksAdmonition(text.slice(start, lineEnd(text, start)));
}

function extensionBlock(src: string, lexer: Lexer, extensions: Extensions): ExtraBlock | undefined {
  if (!startsExtension(src, 0, extensions)) return undefined;
  return mathBlockAt(src, 0) ?? readAdmonition(src, lexer);
}

/** To Zola, a line of indentation alone after a link definition is an empty paragraph. Editors leave such lines. */
function isEmptyParagraph(src: string): boolean {
  return /^\n {4,}(?:\n|$)/.test(src) && interruptsParagraph(src, Math.min(lineEnd(src, 1) + 1, src.length));
}

function followsTerm(siblings: readonly { type: string }[]): boolean {
  const type = siblings.findLast((block) => block.type !== "space")?.type;
  return type === "paragraph" || type === "text" || type === "description";
}

function indented(src: string, marker: string, indent: number, lexer: Lexer): { raw: string; tokens: Token[] } {
  return readContainer(src, lexer, {
    first: src.slice(marker.length, lineEnd(src, 0)),
    strip: (line) => dedent(line, indent) ?? (line.trim() ? undefined : ""),
    isNext: (line) => DESCRIPTION.test(marker) && DESCRIPTION.test(line),
  });
}
