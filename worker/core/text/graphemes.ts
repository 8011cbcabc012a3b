/** Whatever can join with a neighbour. Text without these, which is most text, needs no segmenter. */
const JOINING = /[\r\p{M}\p{Join_Control}\u0600-\u0605\u0e33\u0eb3\u1100-\u11ff\uff9e\uff9f\u{10000}-\u{10ffff}]/u;
/** The segmenter's cost per step grows with the length of its text. */
const WINDOW = 512;

let segmenter: Intl.Segmenter | undefined;

/** The first `limit` characters of a text as a reader counts them: a flag or an accented letter is one. */
export function graphemes(text: string, limit = Number.POSITIVE_INFINITY): string[] {
  const start = text.slice(0, limit + 2);
  if (!JOINING.test(start)) return start.slice(0, limit).split("");
  segmenter ??= new Intl.Segmenter("en");
  const found: string[] = [];
  for (let offset = 0; offset < text.length && found.length < limit; ) {
    const segments = Array.from(segmenter.segment(text.slice(offset, offset + WINDOW)), ({ segment }) => segment);
    // The window may have cut a character in two, and with it the one before.
    if (offset + WINDOW < text.length && segments.length > 2) segments.length -= 2;
    for (const segment of segments) offset += segment.length;
    found.push(...segments);
  }
  return found.slice(0, limit);
}
