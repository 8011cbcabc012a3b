/** Chinese and Japanese, which put no spaces between words, with their punctuation. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Bopo}\u3001-\u303f\u30fb\u30fc\uff01-\uff65]/u;
const HANGUL = /\p{sc=Hang}/u;

/** Where the first of these scripts starts. Most text is below it, and is told apart by one comparison. */
const FIRST = "\u1100";

export function isUnspaced(char: string): boolean {
  return char >= FIRST && UNSPACED.test(char);
}

export function isCjk(char: string): boolean {
  return isUnspaced(char) || (char >= FIRST && HANGUL.test(char));
}

/** Each of these is counted as a word, and about 500 are read in the minute that 200 words take. */
const CHARACTERS = /[\p{sc=Han}\p{sc=Hira}]/gu;
const WORDS_TO_A_CHARACTER = 0.4;

/** A text's count of words, as the number of English ones that take as long to read. */
export function weightedWords(text: string, words: number): number {
  if (!/[\u3040-\u9fff]/.test(text)) return words;
  const prose = text.split("```").filter((_, index) => index % 2 === 0);
  const characters = prose.join("").match(CHARACTERS)?.length ?? 0;
  return words - characters * (1 - WORDS_TO_A_CHARACTER);
}
