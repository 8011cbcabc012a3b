import { pageDetail, wordDetail } from "../../../worker/core/search/postings.ts";
import { EVERY_PAGE, type SearchText } from "../../../worker/core/search/records.ts";
import type { Stemmer } from "../../../worker/core/search/stemmers.ts";
import { tokenize } from "../../../worker/core/search/tokens.ts";

/** No token crosses the end of one of these. The same few come again and again, so each is cut into tokens once. */
const CHUNK = /[\w.+#\u0080-\uffff]+/g;
const MOST_REMEMBERED = 500_000;
/** A word in a heading counts as so many in the text. */
const HEADING_WEIGHT = 3;

/** Finds the postings of pages in one language. */
export class Analyzer {
  readonly #byChunk = new Map<string, string[]>();
  readonly #byWord = new Map<string, string>();

  constructor(private readonly stem: Stemmer) {}

  /** The detail of each of a page's postings, by its key. */
  postingsOf({ title, keywords, passages, filters }: SearchText): Map<string, number> {
    const counts = new Map<string, number>();
    let length = 0;
    const count = (text: string, weight: number): void => {
      for (const chunk of text.match(CHUNK) ?? []) {
        for (const key of this.#keysIn(chunk)) {
          counts.set(key, (counts.get(key) ?? 0) + weight);
          length++;
        }
      }
    };
    count(title, 1);
    const inTitle = new Set(counts.keys());
    count(keywords, 1);
    for (const { heading = "", text } of passages) {
      count(heading, HEADING_WEIGHT);
      count(text, 1);
    }

    for (const [key, times] of counts) counts.set(key, wordDetail(times, inTitle.has(key)));
    for (const filter of filters) counts.set(`${filter} `, wordDetail(1, false));
    const titleWords = new Set(tokenize(title).flatMap(({ word, isPart }) => (isPart ? [] : word)));
    return counts.set(`${EVERY_PAGE} `, pageDetail(length, titleWords.size));
  }

  #keysIn(chunk: string): string[] {
    let keys = this.#byChunk.get(chunk);
    if (keys) return keys;
    keys = tokenize(chunk).map(({ word }) => this.#keyOf(word));
    if (this.#byChunk.size === MOST_REMEMBERED) this.#byChunk.clear();
    this.#byChunk.set(chunk, keys);
    return keys;
  }

  #keyOf(word: string): string {
    const key = this.#byWord.get(word) ?? `${this.stem(word)} ${word}`;
    this.#byWord.set(word, key);
    return key;
  }
}
