import { countWords } from "./words.ts";

/** What is read in a minute. */
export type ReadingSpeed = { words: number } | { letters: number };

const USUAL: ReadingSpeed = { words: 200 };

export function readingSpeed(byLanguage: Record<string, ReadingSpeed>, lang: string): ReadingSpeed {
  return byLanguage[lang.split("-")[0] as string] ?? USUAL;
}

/** The words of a text outside its code fences, or its letters where the speed is in those. */
export function countRead(text: string, speed: ReadingSpeed): number {
  if ("words" in speed) return countWords(text);
  const prose = text.split("```").filter((_, index) => index % 2 === 0);
  return prose.join("").match(/\p{Alphabetic}/gu)?.length ?? 0;
}

export function minutesFor(count: number, speed: ReadingSpeed): number {
  return Math.ceil(count / ("words" in speed ? speed.words : speed.letters));
}
