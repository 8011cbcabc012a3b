import type { BundleId } from "../release/bundle.ts";
import type { ReleaseReader } from "../release/reader.ts";
import { mapAll } from "../rounds.ts";
import { PageList, type SegmentPages } from "./page-list.ts";
import { decodePostings, frequencyOf, isInTitle, numberOf, posting } from "./postings.ts";
import { eachStarting, leavesStarting } from "./ranges.ts";
import { EVERY_PAGE, type Segment } from "./records.ts";
import { scratch } from "./scratch.ts";
import { fold } from "./tokens.ts";

/** The pages that have a stem, by their places in the `PageList`. The next look-up overwrites it. */
export interface Matches {
  places: Int32Array;
  /** By place: twice the count, and one more if the title has it. */
  tallies: Uint16Array;
}

export interface OpenSegment extends Segment {
  id: BundleId;
  removed: readonly number[];
}

const SCRATCH = { tallies: scratch(Uint16Array), places: scratch(Int32Array) };
/** That of the last index that was searched. */
let latest: { segments: string; pages: PageList } | undefined;

/** The leaves that hold a stem's postings. It may throw `PENDING`. */
export function leavesOfStem(reader: ReleaseReader, segments: readonly Segment[], stem: string): BundleId[] {
  return mapAll(segments, ({ postings }) => leavesStarting(reader, postings, `${stem} `)).flat();
}

/** Reads the segments as one index, once the leaves that it needs are loaded. */
export class IndexReader {
  readonly pages: PageList;
  readonly #tallies: Uint16Array;
  readonly #places: Int32Array;

  constructor(
    private readonly reader: ReleaseReader,
    private readonly segments: readonly OpenSegment[],
  ) {
    this.pages = pageListOf(reader, segments);
    this.#tallies = SCRATCH.tallies(this.pages.postings.length);
    this.#places = SCRATCH.places(this.pages.postings.length);
  }

  /** Adds up the words that have this stem: all of them, or those that are spelt as `only` apart from accents. */
  matches(stem: string, only?: string): Matches {
    this.#tallies.fill(0);
    let found = 0;
    for (const [index, { postings, removed }] of this.segments.entries()) {
      const pages = this.pages.segments[index] as SegmentPages;
      const gone = placesOf(removed, pages);
      eachStarting(this.reader, postings, `${stem} `, (key, leaf, row) => {
        if (only !== undefined && fold(key.split(" ")[1] as string) !== fold(only)) return;
        const listed = pages.postingsAt(leaf, row);
        found = this.#tally(gone.size > 0 ? listed.filter((each) => !gone.has(numberOf(each))) : listed, found);
      });
    }
    return { places: this.#places.subarray(0, found), tallies: this.#tallies };
  }

  /** Gives how many pages have been found by then. */
  #tally(postings: Int32Array, foundBefore: number): number {
    const [tallies, places] = [this.#tallies, this.#places];
    let found = foundBefore;
    for (let index = 0; index < postings.length; index++) {
      const each = postings[index] as number;
      const place = numberOf(each);
      const tally = tallies[place] as number;
      if (tally === 0) places[found++] = place;
      tallies[place] = (tally + 2 * frequencyOf(each)) | Number(isInTitle(each));
    }
    return found;
  }
}

function placesOf(numbers: readonly number[], pages: SegmentPages): Set<number> {
  const postings = Int32Array.from(numbers, (number) => posting(number, 0)).sort();
  return new Set(pages.placed(postings).map(numberOf));
}

function pageListOf(reader: ReleaseReader, segments: readonly OpenSegment[]): PageList {
  const ids = segments.map(({ id }) => id).join();
  if (latest?.segments === ids) return latest.pages;
  const bySegment: Int32Array[] = [];
  for (const { postings } of segments) {
    eachStarting(reader, postings, `${EVERY_PAGE} `, (_, leaf, row) =>
      bySegment.push(decodePostings(leaf.bytesAt(row))),
    );
  }
  latest = { segments: ids, pages: new PageList(bySegment) };
  return latest.pages;
}
