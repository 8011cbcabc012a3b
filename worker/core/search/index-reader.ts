import type { Bundle, BundleId } from "../release/bundle.ts";
import type { ReleaseReader } from "../release/reader.ts";
import { mapAll } from "../rounds.ts";
import { decodePostings, frequencyOf, isInTitle, lengthOf, numberOf } from "./postings.ts";
import { eachStarting, leavesStarting } from "./ranges.ts";
import { EVERY_PAGE, type Segment } from "./records.ts";
import { fold } from "./tokens.ts";

/** The pages of a segment, in the order of their numbers. */
interface PageList {
  postings: Int32Array;
  lengths: Float32Array;
  totalLength: number;
}

/** The pages that have a stem, by their places in `IndexReader.pages`. */
export interface Matches {
  places: Int32Array;
  /** Twice the count, and one more if the title has it. */
  tallies: Uint16Array;
}

export interface OpenSegment extends Segment {
  removed: readonly number[];
}

const NO_PAGES: PageList = { postings: new Int32Array(), lengths: new Float32Array(), totalLength: 0 };
const pageLists = new WeakMap<Bundle, PageList>();

/** The leaves that hold a stem's postings. It may throw `PENDING`. */
export function leavesOfStem(reader: ReleaseReader, segments: readonly Segment[], stem: string): BundleId[] {
  return mapAll(segments, ({ postings }) => leavesStarting(reader, postings, `${stem} `)).flat();
}

/** Reads the segments as one index, once the leaves that it needs are loaded. A page is known by its place in `pages`. */
export class IndexReader {
  /** The postings of `EVERY_PAGE`, one segment after another. */
  readonly pages: Int32Array;
  readonly lengths: Float32Array;
  readonly averageLength: number;
  readonly #starts = [0];
  readonly #tallies: Uint16Array;
  readonly #places: Int32Array;

  constructor(
    private readonly reader: ReleaseReader,
    private readonly segments: readonly OpenSegment[],
  ) {
    const lists = segments.map((segment) => pageListOf(reader, segment));
    const size = lists.reduce((total, { postings }) => total + postings.length, 0);
    this.pages = new Int32Array(size);
    this.lengths = new Float32Array(size);
    this.#tallies = new Uint16Array(size);
    this.#places = new Int32Array(size);
    for (const { postings, lengths } of lists) {
      const start = this.#starts.at(-1) as number;
      this.pages.set(postings, start);
      this.lengths.set(lengths, start);
      this.#starts.push(start + postings.length);
    }
    this.averageLength = lists.reduce((total, { totalLength }) => total + totalLength, 0) / size;
  }

  /** Adds up the words that have this stem: all of them, or those that are spelt as `only` apart from accents. */
  matches(stem: string, only?: string): Matches {
    let found = 0;
    for (const [index, { postings, removed }] of this.segments.entries()) {
      const gone = new Set(removed);
      eachStarting(this.reader, postings, `${stem} `, (key, leaf, row) => {
        if (only !== undefined && fold(key.split(" ")[1] as string) !== fold(only)) return;
        const listed = decodePostings(leaf.bytesAt(row));
        found = this.#tally(gone.size > 0 ? listed.filter((each) => !gone.has(numberOf(each))) : listed, index, found);
      });
    }
    const places = this.#places.slice(0, found);
    const tallies = new Uint16Array(found);
    for (let index = 0; index < found; index++) {
      const place = places[index] as number;
      tallies[index] = this.#tallies[place] as number;
      this.#tallies[place] = 0;
    }
    return { places, tallies };
  }

  /** Gives how many pages have been found by then. */
  #tally(postings: Int32Array, segment: number, foundBefore: number): number {
    const [pages, tallies, places] = [this.pages, this.#tallies, this.#places];
    const end = this.#starts[segment + 1] as number;
    let place = this.#starts[segment] as number;
    let found = foundBefore;
    for (let index = 0; index < postings.length; index++) {
      const each = postings[index] as number;
      const number = numberOf(each);
      while (place + 32 < end && numberOf(pages[place + 32] as number) <= number) place += 32;
      while (place < end && numberOf(pages[place] as number) < number) place++;
      const tally = tallies[place] as number;
      if (tally === 0) places[found++] = place;
      tallies[place] = (tally + 2 * frequencyOf(each)) | Number(isInTitle(each));
    }
    return found;
  }
}

function pageListOf(reader: ReleaseReader, segment: Segment): PageList {
  let list = NO_PAGES;
  eachStarting(reader, segment.postings, `${EVERY_PAGE} `, (_, leaf, row) => {
    list = pageLists.get(leaf) ?? decodePages(leaf.bytesAt(row));
    pageLists.set(leaf, list);
  });
  return list;
}

function decodePages(bytes: Uint8Array): PageList {
  const postings = decodePostings(bytes);
  const lengths = new Float32Array(postings.length);
  let totalLength = 0;
  for (let index = 0; index < postings.length; index++) {
    lengths[index] = lengthOf(postings[index] as number);
    totalLength += lengths[index] as number;
  }
  return { postings, lengths, totalLength };
}
