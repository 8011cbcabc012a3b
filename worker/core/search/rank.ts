import type { Clause } from "./clauses.ts";
import type { IndexReader, Matches } from "./index-reader.ts";
import { numberOf, titleLengthOf } from "./postings.ts";
import { scratch } from "./scratch.ts";

/** BM25's usual constants. */
const K1 = 1.2;
const B = 0.75;
/** What a completion is worth beside the word as it is typed, by whether more pages have it or fewer. */
const COMPLETION = { commoner: 0.8, rarer: 0.4 };
/** The most that having all of the query multiplies a score by, where the title has none of it. */
const MOST_FOR_COVERAGE = 1.5;

/** The most that a query adds by holding a page's whole title, as "sed replace text" does for the page "sed". */
const FOR_WHOLE_TITLE = 0.6;

const SCRATCH = {
  scores: scratch(Float32Array),
  covered: scratch(Float32Array),
  titleWeights: scratch(Float32Array),
  titleWords: scratch(Uint8Array),
  met: scratch(Uint8Array),
  hasClause: scratch(Int32Array),
  best: scratch(Float32Array),
  bestInTitle: scratch(Float32Array),
};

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
  /** For the clause in hand, the pages that have any of its stems, and the best that those do. */
  readonly #hasClause: { places: Int32Array; count: number };
  readonly #best: Float32Array;
  readonly #bestInTitle: Float32Array;
  #conditions = 0;
  #words = 0;
  #weight = 0;

  constructor(private readonly index: IndexReader) {
    const size = index.pages.postings.length;
    this.#scores = SCRATCH.scores(size);
    this.#covered = SCRATCH.covered(size);
    this.#titleWeights = SCRATCH.titleWeights(size);
    this.#titleWords = SCRATCH.titleWords(size);
    this.#met = SCRATCH.met(size);
    this.#hasClause = { places: SCRATCH.hasClause(size), count: 0 };
    this.#best = SCRATCH.best(size);
    this.#bestInTitle = SCRATCH.bestInTitle(size);
  }

  /** Keeps only the pages that have this term. */
  filter(term: string): void {
    this.#conditions++;
    for (const place of this.index.matches(term).places) (this.#met[place] as number)++;
  }

  add(clause: Clause): void {
    const only = clause.isQuoted ? clause.word : undefined;
    const stems: string[] = [];
    let mostPages = 0;
    const read = (stem: string, worthOf: (pages: number) => number): void => {
      const matches = this.index.matches(stem, only);
      const pages = matches.places.length;
      if (pages === 0) return;
      this.#keepBest(matches, worthOf(pages));
      stems.push(stem);
      mostPages = Math.max(mostPages, pages);
    };

    for (const stem of clause.stems) read(stem, () => 1);
    const asTyped = { stems: stems.length, pages: mostPages };
    const guesses = new Set([...clause.completions, ...(asTyped.pages > 0 ? [] : clause.corrections)]);
    for (const stem of guesses) read(stem, (pages) => worthOfGuess(pages, asTyped.pages));
    this.#words++;
    if (clause.isQuoted) this.#conditions++;
    if (stems.length === 0) return;

    // A rare guess must not outrank the word itself, so all share the weight of the commonest.
    const weight = clause.count * Math.log(1 + (this.#scores.length - mostPages + 0.5) / (mostPages + 0.5));
    this.#credit(clause, weight);
    if (clause.isStopWord && stems.length === asTyped.stems) return;
    this.#weight += weight;
    this.found.push({ stems, weight });
  }

  /** How many pages match, and the numbers of the best. */
  top(count: number): { total: number; numbers: number[] } {
    const best: { number: number; score: number }[] = [];
    let total = 0;
    let lowest = 0;
    for (let place = 0; place < this.#scores.length; place++) {
      if (this.#scores[place] === 0 || this.#met[place] !== this.#conditions) continue;
      total++;
      if (this.#titleWords[place] === 0 && MOST_FOR_COVERAGE * (this.#scores[place] as number) < lowest) continue;
      const score = this.#finalScore(place);
      if (score < lowest) continue;
      best.push({ number: numberOf(this.index.pages.postings[place] as number), score });
      if (best.length < 2 * count) continue;
      best.sort(byScore).length = count;
      lowest = best.at(-1)?.score ?? 0;
    }
    const numbers = best.sort(byScore).map(({ number }) => number);
    return { total, numbers: numbers.slice(0, count) };
  }

  #keepBest({ places, tallies }: Matches, worth: number): void {
    const { lengths, averageLength } = this.index.pages;
    for (let index = 0; index < places.length; index++) {
      const place = places[index] as number;
      const tally = tallies[place] as number;
      const count = tally >> 1;
      const score =
        (worth * count * (K1 + 1)) / (count + K1 * (1 - B + (B * (lengths[place] as number)) / averageLength));
      const best = this.#best[place] as number;
      if (best === 0) this.#hasClause.places[this.#hasClause.count++] = place;
      this.#best[place] = Math.max(best, score);
      if (tally & 1 && worth > (this.#bestInTitle[place] as number)) this.#bestInTitle[place] = worth;
    }
  }

  #credit({ isStopWord, isQuoted, completions }: Clause, weight: number): void {
    const countsInText = !isStopWord || completions.length > 0;
    while (this.#hasClause.count > 0) {
      const place = this.#hasClause.places[--this.#hasClause.count] as number;
      const best = this.#best[place] as number;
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
    const titleLength = titleLengthOf(this.index.pages.postings[place] as number);
    const titleWords = this.#titleWords[place] as number;
    const likeness = titleWords / Math.max(titleLength, this.#words);
    const named = titleWords >= titleLength ? 1 + FOR_WHOLE_TITLE * inTitle : 1;
    const covered = Math.min(1, (this.#covered[place] as number) / this.#weight);
    const score = (this.#scores[place] as number) + titleWeight * (0.5 + K1 * 1.5 * square(inTitle));
    return score * named * (1 + square(likeness) / 2) * (1 + square(square(covered)) * (MOST_FOR_COVERAGE - 1));
  }
}

/** The operator `**` is several times slower, and this runs for every page that matches. */
function square(value: number): number {
  return value * value;
}

function worthOfGuess(pages: number, pagesAsTyped: number): number {
  if (pagesAsTyped === 0) return 1;
  return pages > pagesAsTyped ? COMPLETION.commoner : COMPLETION.rarer;
}

function byScore(a: { number: number; score: number }, b: { number: number; score: number }): number {
  return b.score - a.score || a.number - b.number;
}
