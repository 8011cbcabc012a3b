import type { Clause } from "./clauses.ts";
import type { IndexReader, Matches } from "./index-reader.ts";
import { numberOf, titleLengthOf } from "./postings.ts";

/** BM25's usual constants. */
const K1 = 1.2;
const B = 0.75;
/** What a completion is worth beside the word as it is typed, by whether more pages have it or fewer. */
const COMPLETION = { commoner: 0.8, rarer: 0.4 };

/** What a clause turned out to stand for. */
export interface Found {
  stems: string[];
  weight: number;
}

/** Scores pages one clause at a time. Its arrays go by a page's place in the index. */
export class Ranking {
  readonly found: Found[] = [];
  readonly #scores: Float32Array;
  /** The weight of the clauses that a page has at all, and of those that its title has. */
  readonly #covered: Float32Array;
  readonly #titleWeights: Float32Array;
  readonly #titleWords: Uint8Array;
  /** How many of the filters and quoted words a page has. */
  readonly #met: Uint8Array;
  /** For the clause in hand, the best that any of its stems does. */
  readonly #best: Float32Array;
  readonly #bestInTitle: Float32Array;
  #conditions = 0;
  #words = 0;
  #weight = 0;

  constructor(private readonly index: IndexReader) {
    const size = index.pages.length;
    this.#scores = new Float32Array(size);
    this.#covered = new Float32Array(size);
    this.#titleWeights = new Float32Array(size);
    this.#titleWords = new Uint8Array(size);
    this.#met = new Uint8Array(size);
    this.#best = new Float32Array(size);
    this.#bestInTitle = new Float32Array(size);
  }

  /** Keeps only the pages that have this term. */
  filter(term: string): void {
    this.#conditions++;
    for (const place of this.index.matches(term).places) (this.#met[place] as number)++;
  }

  add(clause: Clause): void {
    const only = clause.isQuoted ? clause.word : undefined;
    const read = (stems: string[]): (Matches & { stem: string })[] =>
      stems.map((stem) => ({ stem, ...this.index.matches(stem, only) })).filter(({ places }) => places.length > 0);
    const exact = read(clause.stems);
    const guesses = read([...new Set([...clause.completions, ...(exact.length > 0 ? [] : clause.corrections)])]);
    const all = [...exact, ...guesses];
    this.#words++;
    if (clause.isQuoted) this.#conditions++;
    if (all.length === 0) return;

    // A rare guess must not outrank the word itself, so all share the weight of the commonest.
    const pages = mostPages(all);
    const weight = clause.count * Math.log(1 + (this.index.pages.length - pages + 0.5) / (pages + 0.5));
    for (const matches of exact) this.#keepBest(matches, 1);
    for (const matches of guesses) this.#keepBest(matches, worthOf(matches, mostPages(exact)));
    for (const { places } of all) this.#credit(places, clause, weight);
    if (clause.isStopWord && guesses.length === 0) return;
    this.#weight += weight;
    this.found.push({ stems: all.map(({ stem }) => stem), weight });
  }

  /** How many pages match, and the numbers of the best. */
  top(count: number): { total: number; numbers: number[] } {
    const best: { number: number; score: number }[] = [];
    let total = 0;
    let lowest = 0;
    for (let place = 0; place < this.#scores.length; place++) {
      if (this.#scores[place] === 0 || this.#met[place] !== this.#conditions) continue;
      total++;
      const score = this.#finalScore(place);
      if (score < lowest) continue;
      best.push({ number: numberOf(this.index.pages[place] as number), score });
      if (best.length < 2 * count) continue;
      best.sort(byScore).length = count;
      lowest = best.at(-1)?.score ?? 0;
    }
    const numbers = best.sort(byScore).map(({ number }) => number);
    return { total, numbers: numbers.slice(0, count) };
  }

  #keepBest({ places, tallies }: Matches, worth: number): void {
    const { lengths, averageLength } = this.index;
    for (let index = 0; index < places.length; index++) {
      const place = places[index] as number;
      const tally = tallies[index] as number;
      const count = tally >> 1;
      const score =
        (worth * count * (K1 + 1)) / (count + K1 * (1 - B + (B * (lengths[place] as number)) / averageLength));
      if (score > (this.#best[place] as number)) this.#best[place] = score;
      if (tally & 1 && worth > (this.#bestInTitle[place] as number)) this.#bestInTitle[place] = worth;
    }
  }

  #credit(places: Int32Array, { isStopWord, isQuoted, completions }: Clause, weight: number): void {
    const countsInText = !isStopWord || completions.length > 0;
    for (let index = 0; index < places.length; index++) {
      const place = places[index] as number;
      const best = this.#best[place] as number;
      if (best === 0) continue;
      const inTitle = this.#bestInTitle[place] as number;
      this.#best[place] = 0;
      this.#bestInTitle[place] = 0;
      if (isQuoted) (this.#met[place] as number)++;
      if (inTitle > 0) (this.#titleWords[place] as number)++;
      if (!countsInText) continue;
      (this.#scores[place] as number) += weight * best;
      (this.#covered[place] as number) += weight;
      (this.#titleWeights[place] as number) += weight * inTitle;
    }
  }

  /** A title that has all of the query beats any text, and the less else it has, the better. */
  #finalScore(place: number): number {
    const titleWeight = this.#titleWeights[place] as number;
    const inTitle = titleWeight / this.#weight;
    const titleLength = titleLengthOf(this.index.pages[place] as number);
    const likeness = (this.#titleWords[place] as number) / Math.max(titleLength, this.#words);
    const covered = (this.#covered[place] as number) / this.#weight;
    const score = (this.#scores[place] as number) + titleWeight * (0.5 + K1 * 1.5 * square(inTitle));
    return score * (1 + square(likeness) / 2) * (1 + square(square(covered)) / 2);
  }
}

/** The operator `**` is several times slower, and this runs for every page that matches. */
function square(value: number): number {
  return value * value;
}

function mostPages(matches: readonly Matches[]): number {
  return Math.max(0, ...matches.map(({ places }) => places.length));
}

function worthOf(guess: Matches, pagesAsTyped: number): number {
  if (pagesAsTyped === 0) return 1;
  return guess.places.length > pagesAsTyped ? COMPLETION.commoner : COMPLETION.rarer;
}

function byScore(a: { number: number; score: number }, b: { number: number; score: number }): number {
  return b.score - a.score || a.number - b.number;
}
