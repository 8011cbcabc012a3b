import { fold } from "./tokens.ts";

/** The letters that have other forms: Latin, Greek, Cyrillic and Arabic ones, and those of full or half width. */
const RANGES = [
  [0xc0, 0x24f],
  [0x370, 0x58f],
  [0x622, 0x626],
  [0x1e00, 0x1fff],
  [0xfb00, 0xfb04],
  [0xff10, 0xff9d],
] as const;

/** Hebrew and Arabic vowels, and the stress mark of Cyrillic, which stay apart from their letters. */
const POINTS = String.raw`[\u0301\u0591-\u05c7\u064b-\u065f]*`;

let forms: Map<string, string> | undefined;

/** A pattern for the start of a folded word, however it was written. It stops at a pair that may be one letter, such as ß. */
export function anySpelling(word: string, letters: number): string {
  forms ??= formsByLetter();
  const sure = [...word.replace(/(s(?=s)|[ao](?=e)|f(?=[fil])).*/, "$1")].slice(0, letters);
  const patterns = sure.map((letter) => {
    const choice = letter.length > 1 ? letter : `[${letter}${letter.toUpperCase()}${forms?.get(letter) ?? ""}]`;
    return /[\u0400-\u06ff]/.test(letter) ? choice + POINTS : choice;
  });
  return patterns.join("");
}

function formsByLetter(): Map<string, string> {
  const byLetter = new Map<string, string>();
  for (const [first, last] of RANGES) {
    for (let code = first; code <= last; code++) {
      const form = String.fromCharCode(code);
      const letter = fold(form.normalize("NFKC").toLowerCase()).charAt(0);
      byLetter.set(letter, (byLetter.get(letter) ?? "") + form);
    }
  }
  return byLetter;
}
