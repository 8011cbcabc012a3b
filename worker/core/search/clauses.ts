import { mapAll } from "../rounds.ts";
import type { QueryWord } from "./query.ts";
import type { Stemmer } from "./stemmers.ts";
import { fold, isUnspaced } from "./tokens.ts";
import type { Vocabulary } from "./vocabulary.ts";

/** A word of the query, with the stems that may stand for it. */
export interface Clause extends QueryWord {
  stems: string[];
  completions: string[];
  /** They count only if no page has one of `stems`. */
  corrections: string[];
}

/** Of a long query, only so many words are looked up in the vocabulary, and so many of those corrected. */
const MOST_LOOKED_UP = 12;
const MOST_CORRECTED = 3;
const SHORTEST = { completed: 2, corrected: 4 };

/** It may throw `PENDING`. */
export function clausesOf(words: readonly QueryWord[], stemmers: readonly Stemmer[], vocabulary: Vocabulary): Clause[] {
  const asWritten = (word: QueryWord): Clause => {
    const stems = [...new Set(stemmers.map((stem) => stem(word.word)))];
    return { ...word, stems, completions: [], corrections: [] };
  };
  let corrected = 0;
  return mapAll(words, (word, index): Clause[] => {
    const clause = asWritten(word);
    const folded = fold(word.word);
    const isWorthLookingUp = word.isLast || (index < MOST_LOOKED_UP && !word.isStopWord);
    if (isUnspaced(folded) || !isWorthLookingUp) return [clause];

    const isCompleted = word.isLast && folded.length >= SHORTEST.completed;
    const completions = isCompleted ? vocabulary.completionsOf(folded) : [];
    const known = vocabulary.stemsOf(folded);
    clause.stems = [...new Set([...clause.stems, ...known])];
    clause.completions = completions.filter((stem) => !clause.stems.includes(stem));
    if (known.length > 0 || word.isQuoted) return [clause];

    // Another number is no misspelling of this one.
    const isCorrectable = folded.length >= SHORTEST.corrected && !/^[\d.]+$/.test(folded);
    if (isCorrectable && corrected < MOST_CORRECTED) {
      corrected++;
      clause.corrections = vocabulary.correctionsOf(folded);
    }
    const isUnknownName = word.parts.length > 0 && completions.length + clause.corrections.length === 0;
    return isUnknownName ? word.parts.map((part) => asWritten({ ...word, word: part })) : [clause];
  }).flat();
}
