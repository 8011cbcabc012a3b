/** The classes of Unicode's word boundary rules (UAX 29), as far as they decide how many words there are. */
const OTHER = 1;
const LETTER = 2;
const DIGIT = 3;
const KATAKANA = 4;
/** A word by itself, as in scripts without spaces. */
const SINGLE = 5;
/** Joins whatever is around it, as `_` does. */
const CONNECTOR = 6;
const BETWEEN_LETTERS = 7;
const BETWEEN_DIGITS = 8;
const BETWEEN_EITHER = 9;
/** Part of the character before it, as an accent is. */
const EXTENDING = 10;

const CLASSES: [RegExp, number][] = [
  [/\u200b/u, OTHER],
  [/[\p{M}\p{Cf}\p{Emoji_Modifier}\uff9e\uff9f]/u, EXTENDING],
  [/\p{Nd}/u, DIGIT],
  [/[\p{Script=Katakana}\u30fc\uff70]/u, KATAKANA],
  [/(?=\p{L})[\p{sc=Hira}\p{sc=Thai}\p{sc=Laoo}\p{sc=Khmr}\p{sc=Mymr}]|\p{Ideographic}|\p{No}/u, SINGLE],
  [/\p{Alphabetic}/u, LETTER],
  [/[\p{Pc}\u202f]/u, CONNECTOR],
  [/[:·\u0387\u055f\u05f4‧\ufe13\ufe55：]/u, BETWEEN_LETTERS],
  [/[,;\u037e\u0589\u060c\u060d\u066c⁄\ufe50\ufe54，；]/u, BETWEEN_DIGITS],
  [/[.'‘’․\ufe52＇．]/u, BETWEEN_EITHER],
];

/** Filled in as characters are met. */
const known = new Uint8Array(0x110000);

/**
 * Counts as Zola does: the source's Unicode words, outside code fences. `Intl.Segmenter` is far slower,
 * and groups Chinese and Japanese by a dictionary.
 */
export function countWords(text: string): number {
  return text.split("```").reduce((sum, part, index) => (index % 2 === 0 ? sum + countIn(part) : sum), 0);
}

function countIn(text: string): number {
  let words = 0;
  let previous = OTHER;
  let beforePrevious = OTHER;
  /** Whether the word so far has had a letter or digit, which underscores alone have not. */
  let counted = false;
  for (let at = 0; at < text.length; at++) {
    const code = text.codePointAt(at) as number;
    if (code > 0xffff) at++;
    const kind = known[code] || classify(code);
    if (kind === EXTENDING || (kind === LETTER && previous === LETTER)) continue;
    if (kind !== OTHER && kind <= CONNECTOR) {
      if (!continuesWord(beforePrevious, previous, kind)) counted = false;
      if (!counted && kind !== CONNECTOR) {
        counted = true;
        words++;
      }
    }
    beforePrevious = previous;
    previous = kind;
  }
  return words;
}

function continuesWord(beforePrevious: number, previous: number, kind: number): boolean {
  if (previous === OTHER || previous === SINGLE || kind === SINGLE) return false;
  if (previous > CONNECTOR) {
    const joined = previous === BETWEEN_EITHER || previous === (kind === LETTER ? BETWEEN_LETTERS : BETWEEN_DIGITS);
    return joined && kind === beforePrevious && kind <= DIGIT;
  }
  return previous === CONNECTOR || kind === CONNECTOR || (previous === KATAKANA) === (kind === KATAKANA);
}

function classify(code: number): number {
  const char = String.fromCodePoint(code);
  known[code] = CLASSES.find(([pattern]) => pattern.test(char))?.[1] ?? OTHER;
  return known[code];
}
