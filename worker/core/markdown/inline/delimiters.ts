import { isCjk } from "../../text/cjk.ts";
import type { Delimiter } from "./span.ts";

const SPACE = /^\p{White_Space}?$/u;
const PUNCTUATION = /[\p{P}\p{S}]/u;
const TAGS: Record<string, string> = { "~": "del", "=": "mark" };

/**
 * The run of `length` characters at `start`. Its neighbours decide whether it may open or close something.
 * With `cjk`, punctuation does not stop it in scripts that put no space after a word.
 */
export function delimiterAt(text: string, start: number, length: number, cjk: boolean): Delimiter {
  const char = text[start] as string;
  const before = characterAt(text, start - 1 - Number(isTrailingSurrogate(text, start - 1)));
  const after = characterAt(text, start + length);
  const strikes = char === "~" && length > 1;
  const insideWords = char === "*" || char === "=" || strikes;
  const amidCjk = cjk && insideWords && (isCjk(before) || isCjk(after));
  const possessive = char === "'" && (before === ")" || before === "]");
  const canOpen =
    !SPACE.test(after) &&
    (strikes || amidCjk || (insideWords && !PUNCTUATION.test(after)) || (isBoundary(before) && !possessive));
  const canClose = !SPACE.test(before) && (amidCjk || (insideWords && !PUNCTUATION.test(before)) || isBoundary(after));
  return { kind: "delimiter", char, length, canOpen, canClose, text: char.repeat(length), closes: [], opens: [] };
}

/** Turns the delimiters of one block or link text into emphasis and curly quotes, in one pass. */
export function pairDelimiters(delimiters: readonly Delimiter[]): void {
  const openers: Delimiter[] = [];
  /** For each sort of closer, how many openers are known not to suit it. */
  const floors = new Map<string, number>();
  const quotes: OpenQuotes = { double: false };
  for (const delimiter of delimiters) {
    if (delimiter.char === '"' || delimiter.char === "'") {
      curl(delimiter, quotes);
      continue;
    }
    if (delimiter.canClose) close(delimiter, openers, floors);
    if (delimiter.canOpen && delimiter.text) openers.push(delimiter);
  }
}

function close(closer: Delimiter, openers: Delimiter[], floors: Map<string, number>): void {
  const sort = closer.char + (closer.length % 3) + closer.canOpen;
  while (closer.text) {
    const floor = floors.get(sort) ?? 0;
    let index = openers.length - 1;
    while (index >= floor && !suits(openers[index] as Delimiter, closer)) index--;
    const opener = openers[index];
    if (!opener || index < floor) {
      floors.set(sort, openers.length);
      return;
    }
    const used = opener.text.length > 1 && closer.text.length > 1 ? 2 : 1;
    const tag = TAGS[closer.char] ?? (used === 2 ? "strong" : "em");
    opener.opens.push(tag);
    closer.closes.push(tag);
    opener.text = opener.text.slice(used);
    closer.text = closer.text.slice(used);
    openers.length = opener.text ? index + 1 : index;
    if (floors.size > 0) for (const [other, count] of floors) floors.set(other, Math.min(count, openers.length));
  }
}

/** The second half is CommonMark's "rule of three". */
function suits(opener: Delimiter, closer: Delimiter): boolean {
  if (opener.char !== closer.char || (closer.char === "~" && opener.length !== closer.length)) return false;
  return !(opener.canClose || closer.canOpen) || (opener.length + closer.length) % 3 !== 0 || closer.length % 3 === 0;
}

interface OpenQuotes {
  single?: Delimiter;
  double: boolean;
}

/** A single quote is an apostrophe until another closes it. */
function curl(quote: Delimiter, open: OpenQuotes): void {
  if (quote.char === '"') {
    const closes = open.double && quote.canClose;
    quote.text = closes ? "”" : "“";
    open.double = !closes && (open.double || quote.canOpen);
    return;
  }
  quote.text = "’";
  if (open.single && quote.canClose) {
    open.single.text = "‘";
    open.single = undefined;
  } else if (quote.canOpen) open.single = quote;
}

function isBoundary(char: string): boolean {
  return SPACE.test(char) || PUNCTUATION.test(char);
}

function characterAt(text: string, offset: number): string {
  const code = text.codePointAt(offset);
  return code === undefined ? "" : String.fromCodePoint(code);
}

function isTrailingSurrogate(text: string, offset: number): boolean {
  return (text.charCodeAt(offset) & 0xfc00) === 0xdc00;
}
