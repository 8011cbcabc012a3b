/** Admonitions and tabs, in the spellings of MkDocs, VitePress, Docusaurus and Obsidian. */

import type { Lexer, Token } from "marked";
import { LIMITS } from "../limits.ts";
import { readContainer, readInside } from "./container.ts";
import { fenceAfter } from "./fence.ts";
import { dedent, lineEnd } from "./lines.ts";

export interface Label {
  /** "note", "warning" or any other word, in lower case. "tab" is one tab, and "tabs" a group of them. */
  kind: string;
  /** Markdown. Empty for none. */
  title: string;
  /** How it starts out, if it folds. */
  fold?: "open" | "closed";
}

export interface Admonition extends Label {
  type: "admonition";
  raw: string;
  tokens: Token[];
}

const INDENTED = /^ {0,3}(!!!|\?\?\?\+?) *([\w-]+)(?:[\w -]*"(.*)"| (.*))?\s*$/;
const INDENTED_TAB = /^ {0,3}===[+!]{0,2} +"(.*)"\s*$/;
const FENCED = /^ {0,3}(:{3,}|\/{3,}) *\{?\.?([a-zA-Z][\w-]*)(?=$|[\s[{}|])(.*)$/;
const CALLOUT = /^\[!([\w-]+)(?:\|[^\]]*)?\]([+-]?)(.*)$/;

/** These need no closing line: as in VitePress, they then run to the end. */
const USUAL_KINDS = /^(?:note|tip|info|warning|danger|caution|important|details)$/i;

/** Whether the line looks like the start of an admonition or a tab, or the end of one. */
export function marksAdmonition(line: string): boolean {
  return INDENTED.test(line) || INDENTED_TAB.test(line) || FENCED.test(line);
}

/** The admonition or tab that `src` starts with, if it does. */
export function readAdmonition(src: string, lexer: Lexer): Admonition | undefined {
  const line = src.slice(0, lineEnd(src, 0));
  const label = indentedLabel(line);
  if (!label) return readFenced(src, line, lexer);
  const content = readContainer(src, lexer, {
    first: "",
    strip: (next) => dedent(next, 4) ?? (next.trim() ? undefined : ""),
    isNext: marksAdmonition,
  });
  return { type: "admonition", ...label, ...content };
}

/** What the first line of a quotation says, if it is such as `[!tip]- Title`. */
export function calloutLabel(line: string): Label | undefined {
  const [, kind, sign, title = ""] = CALLOUT.exec(line) ?? [];
  if (!kind) return undefined;
  const label = labelOf(kind, title.trim() || undefined);
  return sign ? { ...label, fold: sign === "+" ? "open" : "closed" } : label;
}

function indentedLabel(line: string): Label | undefined {
  const tab = INDENTED_TAB.exec(line)?.[1];
  if (tab !== undefined) return { kind: "tab", title: tab };
  const [, marker, kind, quoted, rest] = INDENTED.exec(line) ?? [];
  if (!kind) return undefined;
  const label = labelOf(kind, quoted ?? (rest?.replace(/\binline(?: end)?\s*$/, "").trim() || undefined));
  return marker === "!!!" ? label : { ...label, fold: marker === "???+" ? "open" : "closed" };
}

function readFenced(src: string, line: string, lexer: Lexer): Admonition | undefined {
  const [, marker, kind, rest = ""] = FENCED.exec(line) ?? [];
  if (!marker || !kind) return undefined;
  const closing = closingLine(src, marker);
  if (closing === undefined && !(marker[0] === ":" && USUAL_KINDS.test(kind))) return undefined;
  const end = closing ?? src.length;
  const tokens = readInside(`${src.slice(line.length + 1, end)}\n`, lexer);
  return { type: "admonition", raw: src.slice(0, lineEnd(src, end)), tokens, ...fencedLabel(kind, rest.trim()) };
}

/** `rest` is such as `Title {open}`, `[Title]` or `| Title`. */
function fencedLabel(kind: string, rest: string): Label {
  const [, text = "", attributes = ""] = /^\|?(.*?)(\{[^{}]*\}|\})?$/.exec(rest) ?? [];
  const title = /\btitle="([^"]*)"/.exec(attributes)?.[1] ?? text.trim().replace(/^\[([^\]]*)\]$/, "$1");
  if (kind === "code-group") return { kind: "tabs", title: "" };
  if (kind === "raw" || kind === "v-pre") return { kind: "plain", title: "" };
  const label = labelOf(kind, title || undefined);
  return kind === "details" ? { ...label, fold: /\bopen\b/.test(attributes) ? "open" : "closed" } : label;
}

/** Where the line that closes the first one starts. Those of inner admonitions and of code do not count. */
function closingLine(src: string, marker: string): number | undefined {
  let depth = 0;
  let fence = "";
  for (let start = 0; start < src.length && depth <= LIMITS.nesting; start = lineEnd(src, start) + 1) {
    const line = src.slice(start, lineEnd(src, start)).trim();
    fence = fenceAfter(line, fence);
    if (fence || line[0] !== marker[0]) continue;
    if (FENCED.test(line)) depth++;
    else if (/^(?::{3,}|\/{3,})$/.test(line) && --depth === 0) return start;
  }
  return undefined;
}

function labelOf(word: string, title?: string): Label {
  const kind = word.toLowerCase();
  return { kind, title: title ?? kind.charAt(0).toUpperCase() + kind.slice(1) };
}
