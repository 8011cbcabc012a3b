import { decodeHTMLStrict } from "entities/decode";

export interface Destination {
  href: string;
  title: string;
}

export const ENTITY: RegExp = /&(?:#\d{1,7}|#[xX][\da-fA-F]{1,6}|[a-zA-Z][a-zA-Z\d]{1,31});/y;
const ESCAPE_OR_ENTITY = new RegExp(`\\\\([!-/:-@[-\`{-~])|${ENTITY.source}`, "g");
const OPENING = /\([ \t\n]*/y;
const ANGLED = /<((?:\\.|[^\n<>\\])*)>/y;
const TITLE = /"[^"\\]*(?:\\.[^"\\]*)*"|'[^'\\]*(?:\\.[^'\\]*)*'|\([^()\\]*(?:\\.[^()\\]*)*\)/;
const CLOSING = new RegExp(`(?:[ \\t\\n]+(${TITLE.source}))?[ \\t\\n]*\\)`, "ys");
const LABEL = /\[((?:\\[\s\S]|[^[\]\\]){0,999})\]/y;

/** As in CommonMark's reference parser. It keeps a text full of unclosed links from being read again and again. */
const DEEPEST_PARENTHESES = 32;

/** Reads `(destination "title")` at `start`. */
export function readDestinationAndTitle(text: string, start: number): (Destination & { end: number }) | undefined {
  OPENING.lastIndex = start;
  if (!OPENING.test(text)) return undefined;
  const from = OPENING.lastIndex;
  ANGLED.lastIndex = from;
  const angled = ANGLED.exec(text)?.[1];
  const to = angled === undefined ? bareEnd(text, from) : ANGLED.lastIndex;
  if (to === undefined) return undefined;
  CLOSING.lastIndex = to;
  const closing = CLOSING.exec(text);
  if (!closing) return undefined;
  const title = closing[1]?.slice(1, -1) ?? "";
  return { href: literal(angled ?? text.slice(from, to)), title: literal(title), end: CLOSING.lastIndex };
}

/** The text between the brackets of a `[label]` at `start`. */
export function readLabel(text: string, start: number): string | undefined {
  LABEL.lastIndex = start;
  return LABEL.exec(text)?.[1];
}

/** What tells labels apart. marked files link definitions under the same key. */
export function labelKey(label: string): string {
  return label
    .trim()
    .replace(/[ \t\n]+/g, " ")
    .toLowerCase()
    .toUpperCase()
    .toLowerCase();
}

function bareEnd(text: string, start: number): number | undefined {
  if (text[start] === "<") return undefined;
  let depth = 0;
  let at = start;
  for (; text.charCodeAt(at) > 32; at++) {
    const char = text[at];
    if (char === "\\" && text.charCodeAt(at + 1) > 32) at++;
    else if (char === "(" && ++depth > DEEPEST_PARENTHESES) return undefined;
    else if (char === ")" && depth-- === 0) return at;
  }
  return depth === 0 ? at : undefined;
}

function literal(text: string): string {
  if (!/[\\&]/.test(text)) return text;
  return text.replace(ESCAPE_OR_ENTITY, (entity, escaped?: string) => escaped ?? decodeHTMLStrict(entity));
}
