import { posting } from "../../../worker/core/search/postings.ts";
import type { SearchText } from "../../../worker/core/search/records.ts";
import type { Stemmer } from "../../../worker/core/search/stemmers.ts";
import { Analyzer } from "./analyzer.ts";
import { Terms } from "./terms.ts";

/** By key, the postings to set, in order. One whose detail is `REMOVED` takes its page out. */
export type Changes = Map<string, number[]>;
export const REMOVED = 0;

/** What one segment had under a number, and what it is to have. */
export interface PageChange {
  number: number;
  before?: SearchText;
  after?: SearchText;
}

/** Collects the postings in which pages differ from what they were. The pages must come in the order of their numbers. */
export class PostingChanges {
  readonly #terms = new Terms();
  readonly #analyzers: Map<string, Analyzer>;
  /** By segment, then by term. */
  readonly #postings: (number[] | undefined)[][] = [];

  constructor(stemmers: ReadonlyMap<string, Stemmer>) {
    this.#analyzers = new Map(Array.from(stemmers, ([lang, stem]) => [lang, new Analyzer(stem, this.#terms)]));
  }

  of(segment: number): Changes {
    const changes: Changes = new Map();
    for (const [term, postings] of this.#postings[segment]?.entries() ?? []) {
      if (postings) changes.set(this.#terms.keys[term] as string, postings);
    }
    return changes;
  }

  note(segment: number, { number, before, after }: PageChange): void {
    this.#postings[segment] ??= [];
    const byTerm = this.#postings[segment];
    const set = (term: number, detail: number): void => {
      // An array that skips far ahead turns into a slow dictionary.
      while (byTerm.length <= term) byTerm.push(undefined);
      byTerm[term] ??= [];
      byTerm[term].push(posting(number, detail));
    };
    if (!before) {
      this.#eachPosting(after, set);
      return;
    }
    const old = new Map<number, number>();
    this.#eachPosting(before, (term, detail) => old.set(term, detail));
    this.#eachPosting(after, (term, detail) => {
      if (old.get(term) !== detail) set(term, detail);
      old.delete(term);
    });
    for (const term of old.keys()) set(term, REMOVED);
  }

  #eachPosting(text: SearchText | undefined, visit: (term: number, detail: number) => void): void {
    if (text) this.#analyzers.get(text.lang)?.eachPosting(text, visit);
  }
}
