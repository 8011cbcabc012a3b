import { pageDetail, wordDetail } from "../../../worker/core/search/postings.ts";
import { EVERY_PAGE, type SearchText } from "../../../worker/core/search/records.ts";
import type { Stemmer } from "../../../worker/core/search/stemmers.ts";
import { LONGEST_WORD, tokenize } from "../../../worker/core/search/tokens.ts";

/** No token crosses the end of one of these. The same few come again and again, so each is cut into tokens once. */
const CHUNK = /[\w.+#\u0080-\uffff]+/g;
const PLAIN_WORD = /^[a-z]+$/;
const MOST_REMEMBERED = 500_000;
/** A word in a heading counts as so many in the text. */
const HEADING_WEIGHT = 3;

/** A word, with its count in the page in hand. That is far quicker than a map of counts for each page. */
interface Term {
  key: string;
  count: number;
}

/** Finds the postings of pages in one language. */
export class Analyzer {
  readonly #byWord = new Map<string, Term>();
  readonly #byChunk = new Map<string, Term[]>();

  constructor(private readonly stem: Stemmer) {}

  /** Gives the key and the detail of each of a page's postings, once. */
  eachPosting({ title, keywords, passages, filters }: SearchText, visit: (key: string, detail: number) => void): void {
    const met: Term[] = [];
    let length = this.#count(title, 1, met);
    const inTitle = met.length;
    length += this.#count(keywords, 1, met);
    for (const { heading = "", text } of passages) {
      length += this.#count(heading, HEADING_WEIGHT, met) + this.#count(text, 1, met);
    }

    met.forEach((term, index) => {
      visit(term.key, wordDetail(term.count, index < inTitle));
      term.count = 0;
    });
    for (const filter of new Set(filters)) visit(`${filter} `, wordDetail(1, false));
    const titleWords = new Set(tokenize(title).flatMap(({ word, isPart }) => (isPart ? [] : word)));
    visit(`${EVERY_PAGE} `, pageDetail(length, titleWords.size));
  }

  /** Adds the terms that are new to the page to `met`, and gives the number of tokens. */
  #count(text: string, weight: number, met: Term[]): number {
    let tokens = 0;
    const add = (term: Term): void => {
      if (term.count === 0) met.push(term);
      term.count += weight;
      tokens++;
    };
    for (const chunk of text.match(CHUNK) ?? []) {
      if (chunk.length <= LONGEST_WORD && PLAIN_WORD.test(chunk)) add(this.#termOf(chunk));
      else for (const term of this.#termsIn(chunk)) add(term);
    }
    return tokens;
  }

  #termsIn(chunk: string): Term[] {
    let terms = this.#byChunk.get(chunk);
    if (terms) return terms;
    terms = tokenize(chunk).map(({ word }) => this.#termOf(word));
    if (this.#byChunk.size === MOST_REMEMBERED) this.#byChunk.clear();
    this.#byChunk.set(chunk, terms);
    return terms;
  }

  #termOf(word: string): Term {
    let term = this.#byWord.get(word);
    if (term) return term;
    term = { key: [this.stem(word), word].join(" "), count: 0 };
    this.#byWord.set(word, term);
    return term;
  }
}
