import { append } from "../../../worker/core/groups.ts";
import { posting } from "../../../worker/core/search/postings.ts";
import type { SearchText } from "../../../worker/core/search/records.ts";
import type { Stemmer } from "../../../worker/core/search/stemmers.ts";
import { Analyzer } from "./analyzer.ts";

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
  readonly #analyzers: Map<string, Analyzer>;
  readonly #bySegment: Changes[] = [];

  constructor(stemmers: ReadonlyMap<string, Stemmer>) {
    this.#analyzers = new Map(Array.from(stemmers, ([lang, stem]) => [lang, new Analyzer(stem)]));
  }

  of(segment: number): Changes {
    this.#bySegment[segment] ??= new Map();
    return this.#bySegment[segment];
  }

  note(segment: number, { number, before, after }: PageChange): void {
    const changes = this.of(segment);
    const old = new Map<string, number>();
    this.#eachPosting(before, (key, detail) => old.set(key, detail));
    this.#eachPosting(after, (key, detail) => {
      if (!before || old.get(key) !== detail) append(changes, key, posting(number, detail));
      if (before) old.delete(key);
    });
    for (const key of old.keys()) append(changes, key, posting(number, REMOVED));
  }

  #eachPosting(text: SearchText | undefined, visit: (key: string, detail: number) => void): void {
    if (text) this.#analyzers.get(text.lang)?.eachPosting(text, visit);
  }
}
