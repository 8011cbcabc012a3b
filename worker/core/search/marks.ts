import type { Found } from "./rank.ts";
import { anySpelling } from "./spellings.ts";
import type { Stemmer } from "./stemmers.ts";
import { fold, isUnspaced, LONGEST_WORD, type Token, tokenize } from "./tokens.ts";

/** Where a text has a word of the query. */
export interface Mark {
  start: number;
  end: number;
  found: Found;
}

/** How much of one page is cut into tokens at most, in characters. */
const MOST_READ = 8000;
/** Two characters, each with two marks. */
const LONGEST_PAIR = 6;

/** Finds the words of a query in the texts of one page. */
export class Marker {
  readonly #byStem = new Map<string, Found>();
  readonly #byWord = new Map<string, Found | undefined>();
  readonly #likely: RegExp;
  #read = 0;

  constructor(
    found: readonly Found[],
    private readonly stem: Stemmer,
  ) {
    for (const each of found) for (const stem of each.stems) this.#byStem.set(stem, each);
    // Tokens are slow to make, so they are made only where a stem's first letters are. Its last may not be the word's.
    const starts = [...this.#byStem.keys()].map((stem) => anySpelling(stem, Math.max(2, Math.min(5, stem.length - 1))));
    this.#likely = new RegExp(starts.join("|") || "$^", "g");
  }

  marksIn(text: string): Mark[] {
    const marks: Mark[] = [];
    this.#likely.lastIndex = 0;
    while (this.#read < MOST_READ && text) {
      const match = this.#likely.exec(text);
      if (!match) break;
      // Pairs of characters overlap, so each is found on its own.
      const isPair = isUnspaced(match[0]);
      const [start, end] = isPair ? [match.index, match.index + LONGEST_PAIR] : around(text, match.index);
      for (const token of tokenize(text.slice(start, end))) {
        const found = isPair && token.start > 0 ? undefined : this.#foundFor(token.word);
        if (found) marks.push({ start: start + token.start, end: start + token.end, found });
      }
      this.#read += end - start;
      this.#likely.lastIndex = isPair ? start + 1 : end;
    }
    return marks;
  }

  #foundFor(word: string): Found | undefined {
    if (!this.#byWord.has(word)) this.#byWord.set(word, this.#byStem.get(this.stem(word)));
    return this.#byWord.get(word);
  }
}

/** Where a text first has these folded words, one after another. */
export function findPhrase(text: string, words: readonly string[]): Pick<Token, "start" | "end"> | undefined {
  const longest = words.reduce((a, b) => (b.length > a.length ? b : a));
  const reach = words.join("").length + 8 * words.length;
  const likely = new RegExp(anySpelling(longest, 12), "g");
  for (let read = 0; read < MOST_READ; read += 2 * reach) {
    const at = likely.exec(text)?.index;
    if (at === undefined) break;
    const [start] = around(text, Math.max(0, at - reach));
    const [, end] = around(text, Math.min(text.length, at + reach));
    const tokens = tokenize(text.slice(start, end)).filter(({ isPart }) => !isPart || words.length === 1);
    const folded = tokens.map(({ word }) => fold(word));
    const first = folded.findIndex((_, index) => words.every((word, offset) => folded[index + offset] === word));
    const [from, to] = [tokens[first], tokens[first + words.length - 1]];
    if (from && to) return { start: start + from.start, end: start + to.end };
  }
  return undefined;
}

/** The word around a place, with its punctuation. */
function around(text: string, at: number): [start: number, end: number] {
  const isBreak = (character: string): boolean => character <= " " || (character > "\u0dff" && isUnspaced(character));
  let [start, end] = [at, at + 1];
  while (start > at - LONGEST_WORD && !isBreak(text.charAt(start - 1))) start--;
  while (end < at + LONGEST_WORD && !isBreak(text.charAt(end))) end++;
  return [start, end];
}
