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
const KINDS = 11;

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

const HIGH_SURROGATES = 0xd800 >>> 10;

interface Tables {
  /** Each character's class, filled in as they are met. */
  classes: Uint8Array;
  /** From a state plus a character's class: twice the next state, plus one if a word starts. */
  steps: Uint16Array;
}

/** Made on first use, as most isolates never count. */
let tables: Tables | undefined;

/**
 * Counts as Zola does: the source's Unicode words, outside code fences. `Intl.Segmenter` is far slower,
 * and groups Chinese and Japanese by a dictionary.
 */
export function countWords(text: string): number {
  return text.split("```").reduce((sum, part, index) => (index % 2 === 0 ? sum + countIn(part) : sum), 0);
}

function countIn(text: string): number {
  tables ??= { classes: new Uint8Array(0x110000), steps: tabulate() };
  const { classes, steps } = tables;
  let words = 0;
  let state = 0;
  for (let at = 0; at < text.length; at++) {
    let code = text.charCodeAt(at);
    if (code >>> 10 === HIGH_SURROGATES) code = text.codePointAt(at++) as number;
    classes[code] ||= classify(code);
    const step = steps[state + (classes[code] as number)] as number;
    words += step & 1;
    state = step >>> 1;
  }
  return words;
}

/** The rules as a table, since branching at the edge of every word would cost three times as much. */
function tabulate(): Uint16Array {
  const steps = new Uint16Array(2 * KINDS ** 3);
  for (let index = 0; index < steps.length; index++) {
    const digit = (place: number): number => Math.floor(index / KINDS ** place) % KINDS;
    // `counted`: whether the word so far has had a letter or digit, which underscores alone have not.
    const [kind, previous, beforePrevious, counted] = [digit(0), digit(1) || OTHER, digit(2), digit(3) === 1];
    const inCounted = counted && (kind > CONNECTOR || continuesWord(beforePrevious, previous, kind));
    const starts = !inCounted && kind > OTHER && kind < CONNECTOR;
    const next = ((Number(inCounted || starts) * KINDS + previous) * KINDS + kind) * KINDS;
    steps[index] = kind === EXTENDING ? (index - kind) << 1 : (next << 1) | Number(starts);
  }
  return steps;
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
  return CLASSES.find(([pattern]) => pattern.test(char))?.[1] ?? OTHER;
}
