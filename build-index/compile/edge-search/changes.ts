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

  note(segment: number, page: PageChange): void {
    const changes = this.of(segment);
    const [before, after] = [this.#postingsOf(page.before), this.#postingsOf(page.after)];
    for (const key of before.keys()) if (!after.has(key)) append(changes, key, posting(page.number, REMOVED));
    after.forEach((detail, key) => {
      if (before.get(key) !== detail) append(changes, key, posting(page.number, detail));
    });
  }

  #postingsOf(text: SearchText | undefined): Map<string, number> {
    return (text && this.#analyzers.get(text.lang)?.postingsOf(text)) ?? new Map();
  }
}
