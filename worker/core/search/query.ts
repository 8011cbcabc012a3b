import { fold, type Token, tokenize } from "./tokens.ts";

/** One distinct word of a query. */
export interface QueryWord {
  word: string;
  /** How often the query has it. */
  count: number;
  /** What to look for if the site has no such name: "snake" and "case". */
  parts: string[];
  /** It is in quotes, so a page must have it. */
  isQuoted: boolean;
  /** It ends the query, and may be half typed. */
  isLast: boolean;
  /** It is as common as "the", and counts only in titles. */
  isStopWord: boolean;
}

export interface Query {
  words: QueryWord[];
  /** The folded words of each phrase in quotes. */
  phrases: string[][];
}

const QUOTED = /["“„«「]([^"“”«»「」]*)["”“»」]/g;
const MOST_WORDS = 64;
const MOST_PHRASES = 4;
/** A longer query is a question, whose small words say nothing about a title. */
const LONGEST_WITH_STOP_WORDS = 12;

export function parseQuery(written: string, stopWords: readonly string[]): Query {
  const text = written.normalize("NFC");
  const tokens = tokenize(text);
  const wholes = tokens.filter(({ isPart }) => !isPart);
  const phrases = [...text.matchAll(QUOTED)]
    .slice(0, MOST_PHRASES)
    .map((quote) => wholes.filter((token) => isWithin(token, quote.index, quote.index + quote[0].length)));

  const distinct = new Map<string, QueryWord>();
  for (const token of wholes) {
    const { word, start, end } = token;
    const known = distinct.get(word);
    if (!known && distinct.size === 2 * MOST_WORDS) continue;
    const isQuoted = phrases.some((phrase) => phrase.includes(token)) || known?.isQuoted === true;
    distinct.set(word, {
      word,
      count: (known?.count ?? 0) + 1,
      parts: known?.parts ?? tokens.filter((part) => part.isPart && isWithin(part, start, end)).map(wordOf),
      isQuoted,
      isLast: end === text.length,
      isStopWord: !isQuoted && stopWords.includes(word),
    });
  }
  return {
    words: worthSearching([...distinct.values()]).slice(0, MOST_WORDS),
    phrases: phrases.filter(({ length }) => length > 0).map((phrase) => phrase.map(wordOf).map(fold)),
  };
}

function worthSearching(words: QueryWord[]): QueryWord[] {
  if (words.every(({ isStopWord }) => isStopWord)) return words.map((word) => ({ ...word, isStopWord: false }));
  return words.length > LONGEST_WITH_STOP_WORDS ? words.filter(({ isStopWord }) => !isStopWord) : words;
}

function isWithin(token: Token, start: number, end: number): boolean {
  return token.start >= start && token.end <= end;
}

function wordOf({ word }: Token): string {
  return word;
}
