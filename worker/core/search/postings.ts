/** A posting says that a page has a word. It is one integer: the page's number, and below that nine bits of detail. */

export const NUMBER_BITS = 22;
const DETAIL_BITS = 9;

export function posting(number: number, detail: number): number {
  return (number << DETAIL_BITS) | detail;
}

export function numberOf(posting: number): number {
  return posting >> DETAIL_BITS;
}

export function detailOf(posting: number): number {
  return posting & ((1 << DETAIL_BITS) - 1);
}

/** Counts are rounded down to these, so that most edits leave the postings of common words as they are. */
const FREQUENCIES = [0, 1, 2, 3, 4, 6, 10, 18];
const IN_TITLE = 8;

/** The detail of a word's posting. Never 0. */
export function wordDetail(count: number, inTitle: boolean): number {
  let level = 1;
  while (count >= (FREQUENCIES[level + 1] ?? Number.POSITIVE_INFINITY)) level++;
  return inTitle ? level | IN_TITLE : level;
}

export function frequencyOf(posting: number): number {
  return FREQUENCIES[posting & (IN_TITLE - 1)] as number;
}

export function isInTitle(posting: number): boolean {
  return (posting & IN_TITLE) !== 0;
}

/** The detail of a posting of `EVERY_PAGE`: its length in half octaves, and that of its title. Never 0. */
export function pageDetail(words: number, titleWords: number): number {
  const level = Math.min(31, Math.round(2 * Math.log2(words + 2)));
  return (level << 4) | Math.min(15, titleWords);
}

const LENGTHS = Array.from({ length: 32 }, (_, level) => 2 ** (level / 2));

export function lengthOf(posting: number): number {
  return LENGTHS[detailOf(posting) >> 4] as number;
}

export function titleLengthOf(posting: number): number {
  return posting & 15;
}

/** Integers are written five bits to a character, in two ranges that JSON need not escape. */
const LAST_DIGIT = 35;
const FURTHER_DIGIT = 93;

/** Sorted postings as a JSON string: for each, the step from the last number, then the detail. */
export function encodePostings(postings: readonly number[]): string {
  let json = '"';
  const write = (integer: number): void => {
    let rest = integer;
    for (; rest >= 32; rest >>= 5) json += String.fromCharCode(FURTHER_DIGIT + (rest & 31));
    json += String.fromCharCode(LAST_DIGIT + rest);
  };
  let last = 0;
  for (const each of postings) {
    write(numberOf(each) - last);
    write(detailOf(each));
    last = numberOf(each);
  }
  return `${json}"`;
}

export function decodePostings(bytes: Uint8Array): Int32Array {
  const postings = new Int32Array(bytes.length >> 1);
  let count = 0;
  let number = 0;
  let integer = 0;
  let shift = 0;
  let isDetail = false;
  for (let at = 1; at < bytes.length - 1; at++) {
    const digit = bytes[at] as number;
    if (digit >= FURTHER_DIGIT) {
      integer |= (digit - FURTHER_DIGIT) << shift;
      shift += 5;
      continue;
    }
    integer |= (digit - LAST_DIGIT) << shift;
    if (isDetail) postings[count++] = posting(number, integer);
    else number += integer;
    isDetail = !isDetail;
    integer = 0;
    shift = 0;
  }
  return postings.subarray(0, count);
}
