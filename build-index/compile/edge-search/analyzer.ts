import { pageDetail, wordDetail } from "../../../worker/core/search/postings.ts";
import { EVERY_PAGE, type SearchText } from "../../../worker/core/search/records.ts";
import type { Stemmer } from "../../../worker/core/search/stemmers.ts";
import { LONGEST_WORD, tokenize } from "../../../worker/core/search/tokens.ts";
import { ChunkCache } from "./chunk-cache.ts";
import type { Terms } from "./terms.ts";

/** The characters of ASCII that no token has. They part a text into chunks, of which the same few come again and again. */
const ENDS_CHUNK = Array.from({ length: 128 }, (_, code) => !/[\w.+#]/.test(String.fromCharCode(code)));
const PLAIN_WORD = /^[a-z]+$/;
/** A word in a heading counts as so many in the text. */
const HEADING_WEIGHT = 3;

/** Finds the postings of pages in one language. */
export class Analyzer {
  readonly #chunks = new ChunkCache((chunk) => wordsIn(chunk).map((word) => this.#termOf(word)));
  readonly #byWord = new Map<string, number>();
  /** By term, how often the page in hand has it. */
  readonly #counts: number[] = [];

  constructor(
    private readonly stem: Stemmer,
    private readonly terms: Terms,
  ) {}

  /** Gives the term and the detail of each of a page's postings, once. */
  eachPosting({ title, keywords, passages, filters }: SearchText, visit: (term: number, detail: number) => void): void {
    const met: number[] = [];
    let length = this.#count(title, 1, met);
    const inTitle = met.length;
    length += this.#count(keywords, 1, met);
    for (const { heading = "", text } of passages) {
      length += this.#count(heading, HEADING_WEIGHT, met) + this.#count(text, 1, met);
    }

    met.forEach((term, index) => {
      visit(term, wordDetail(this.#counts[term] as number, index < inTitle));
      this.#counts[term] = 0;
    });
    for (const filter of new Set(filters)) visit(this.terms.numberOf(`${filter} `), wordDetail(1, false));
    const titleWords = new Set(tokenize(title).flatMap(({ word, isPart }) => (isPart ? [] : word)));
    visit(this.terms.numberOf(`${EVERY_PAGE} `), pageDetail(length, titleWords.size));
  }

  /** Adds the terms that are new to the page to `met`, and gives the number of tokens. */
  #count(text: string, weight: number, met: number[]): number {
    let tokens = 0;
    const add = (term: number): void => {
      if (this.#counts[term] === 0) met.push(term);
      (this.#counts[term] as number) += weight;
      tokens++;
    };
    let start = 0;
    for (let end = 0; end <= text.length; end++) {
      if (end < text.length && !endsChunk(text.charCodeAt(end))) continue;
      if (end > start) this.#chunks.eachTerm(text, start, end, add);
      start = end + 1;
    }
    return tokens;
  }

  #termOf(word: string): number {
    let term = this.#byWord.get(word);
    if (term !== undefined) return term;
    // Joined, the key is a string of its own. A slice of the page would keep all of that in memory.
    const key = [this.stem(word), word].join(" ");
    term = this.terms.numberOf(key);
    this.#byWord.set(key.slice(-word.length), term);
    while (this.#counts.length <= term) this.#counts.push(0);
    return term;
  }
}

function endsChunk(code: number): boolean {
  return code < ENDS_CHUNK.length && (ENDS_CHUNK[code] as boolean);
}

function wordsIn(chunk: string): string[] {
  return chunk.length <= LONGEST_WORD && PLAIN_WORD.test(chunk) ? [chunk] : tokenize(chunk).map(({ word }) => word);
}
