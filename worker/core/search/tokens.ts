/** How text is cut into words. The prebuild and the Worker must agree, so a change here needs a new `INDEX_VERSION`. */

import { cached } from "../text/cache.ts";

export interface Token {
  /** In lower case, with its accents. */
  word: string;
  start: number;
  end: number;
  /** It lies within another token, as "snake" does in "snake_case". */
  isPart: boolean;
}

const LETTERS = String.raw`[\p{L}\p{N}\p{M}]`;
const UNSPACED = String.raw`[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Hang}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmr}\p{sc=Mymr}ーｰﾞﾟ]`;
const SPACED = `[${LETTERS}--${UNSPACED}]`;
/** A run of a script without spaces, or else a word or a name such as 1.58.1, snake_case or C++. */
const RUN = String.raw`([${LETTERS}&&${UNSPACED}]+)|${SPACED}+(?:(?:\.|_+)${SPACED}+)*(?:(?:\+\+|#)(?!${SPACED}))?`;
/** What is longer is a hash or a blob, which nobody types. */
export const LONGEST_WORD = 64;

/** These take a millisecond to compile, which a Worker should not spend before its first search. */
const pattern = cached((source) => new RegExp(source, "gv"));

export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  for (const match of text.matchAll(pattern(RUN))) {
    const add = (written: string, offset: number, isPart: boolean): void => {
      const start = match.index + offset;
      const word = written.normalize("NFKC").toLowerCase().replaceAll(" ", "");
      if (word && word.length <= LONGEST_WORD) tokens.push({ word, start, end: start + written.length, isPart });
    };
    if (match[1]) addPairs(match[0], add);
    else addName(match[0], add);
  }
  return tokens;
}

type Add = (written: string, offset: number, isPart: boolean) => void;

function addName(name: string, add: Add): void {
  const version = /^(v?)\d+(?:\.\d+)+$/i.exec(name);
  if (version) {
    const marker = version[1]?.length ?? 0;
    add(name.slice(marker), marker, false);
    return;
  }
  add(name, 0, false);
  if (/[._]/.test(name)) for (const part of name.matchAll(/\d+(?:\.\d+)+|[^._]+/g)) add(part[0], part.index, true);
}

/** Where one word ends is not written, so every two neighbours make a token, and each character is a part. */
function addPairs(run: string, add: Add): void {
  const characters = run.match(/.[\p{M}ﾞﾟ]*/gu) ?? [];
  let offset = 0;
  for (const [index, character] of characters.entries()) {
    const next = characters[index + 1];
    if (next) add(character + next, offset, false);
    add(character, offset, characters.length > 1);
    offset += character.length;
  }
}

export function isUnspaced(word: string): boolean {
  return word.search(pattern(UNSPACED)) === 0;
}

/** Those of Latin, Greek, Cyrillic, Hebrew and Arabic. In other scripts a mark makes another letter. */
const ACCENTS = /[\u0300-\u036f]|[\u0591-\u05c7]|[\u064b-\u065f]/g;
const PLAIN: Record<string, string> = { ß: "ss", æ: "ae", œ: "oe", ø: "o", ł: "l", đ: "d", ı: "i", ς: "σ" };

/** A word in lower case, without its accents. */
export function fold(word: string): string {
  if (/^[ -~]*$/.test(word)) return word;
  const bare = word.normalize("NFD").replace(ACCENTS, "").normalize("NFC");
  return bare.replace(/[ßæœøłđıς]/g, (letter) => PLAIN[letter] as string) || word;
}
