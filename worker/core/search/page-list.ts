import type { Bundle } from "../release/bundle.ts";
import { decodePostings, detailOf, lengthOf, numberOf, posting } from "./postings.ts";

const SHORTEST_KEPT = 128;
/** How many pages a search for a number skips at a time. */
const STRIDE = 32;

/** Every page of an index, one segment after another. While a query is scored, a page is known by its place here. */
export class PageList {
  /** The postings of `EVERY_PAGE`. */
  readonly postings: Int32Array;
  readonly lengths: Float32Array;
  readonly averageLength: number;
  readonly segments: SegmentPages[] = [];

  constructor(bySegment: readonly Int32Array[]) {
    const size = bySegment.reduce((total, { length }) => total + length, 0);
    this.postings = new Int32Array(size);
    let start = 0;
    for (const postings of bySegment) {
      this.postings.set(postings, start);
      this.segments.push(new SegmentPages(this.postings, start, start + postings.length));
      start += postings.length;
    }

    this.lengths = new Float32Array(size);
    let totalLength = 0;
    for (let place = 0; place < size; place++) {
      this.lengths[place] = lengthOf(this.postings[place] as number);
      totalLength += this.lengths[place] as number;
    }
    this.averageLength = totalLength / size;
  }
}

/** The part of the list that one segment has. */
export class SegmentPages {
  /** A long row is decoded once for as long as its leaf is in memory, as the commonest words come up in many queries. */
  readonly #decoded = new WeakMap<Bundle, Int32Array[]>();

  constructor(
    private readonly pages: Int32Array,
    private readonly start: number,
    private readonly end: number,
  ) {}

  /** A row of the segment's postings, with the place of each page where its number was. */
  postingsAt(leaf: Bundle, row: number): Int32Array {
    const rows = this.#decoded.get(leaf) ?? [];
    const postings = rows[row] ?? this.placed(decodePostings(leaf.bytesAt(row)));
    if (postings.length >= SHORTEST_KEPT) {
      rows[row] = postings;
      this.#decoded.set(leaf, rows);
    }
    return postings;
  }

  /** Replaces the numbers in sorted postings with places. */
  placed(postings: Int32Array): Int32Array {
    const { pages, end } = this;
    let place = this.start;
    for (let index = 0; index < postings.length; index++) {
      const each = postings[index] as number;
      const number = numberOf(each);
      while (place + STRIDE < end && numberOf(pages[place + STRIDE] as number) <= number) place += STRIDE;
      while (place < end && numberOf(pages[place] as number) < number) place++;
      postings[index] = posting(place, detailOf(each));
    }
    return postings;
  }
}
