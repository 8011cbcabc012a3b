import type { ReleaseReader } from "../release/reader.ts";
import { mapAll } from "../rounds.ts";
import { eachStarting, leavesStarting, prefetchBranches } from "./ranges.ts";
import type { Segment } from "./records.ts";

/** How many leaves of each segment one look-up reads at most. */
const MOST_LEAVES = { completions: 2, corrections: 6 };
const MOST_STEMS = { completions: 4, corrections: 2 };

/** The words that a site has, without their accents. Every method gives stems, and may throw `PENDING`. */
export class Vocabulary {
  constructor(
    private readonly reader: ReleaseReader,
    private readonly segments: readonly Segment[],
  ) {}

  /** A stemmer needs the accents that a visitor may have left out. This does not. */
  stemsOf(word: string): string[] {
    return this.#commonest(() => `${word} `);
  }

  completionsOf(start: string): string[] {
    const isLonger = (word: string): boolean => word !== start;
    return this.#commonest(() => start, isLonger, MOST_LEAVES.completions).slice(0, MOST_STEMS.completions);
  }

  /** The more words a site has, the more of the first letters must be right. */
  correctionsOf(typo: string): string[] {
    const sharedStart = ({ words, postings }: Segment): string => {
      let start = "";
      while (start !== typo && leavesStarting(this.reader, words, start).length > MOST_LEAVES.corrections) {
        start = typo.slice(0, start.length + 1);
      }
      prefetchBranches(this.reader, postings, start);
      return start;
    };
    const isNear = (word: string): boolean => isOneEditApart(word, typo);
    return this.#commonest(sharedStart, isNear, MOST_LEAVES.corrections).slice(0, MOST_STEMS.corrections);
  }

  #commonest(prefixIn: (segment: Segment) => string, isWanted = (_: string) => true, mostLeaves = 2): string[] {
    const pages = new Map<string, number>();
    mapAll(this.segments, (segment) => {
      const count: Parameters<typeof eachStarting>[3] = (key, leaf, index) => {
        const space = key.indexOf(" ");
        if (!isWanted(key.slice(0, space))) return;
        const stem = key.split(" ")[1] as string;
        pages.set(stem, (pages.get(stem) ?? 0) + 4 ** (leaf.valueAt(index) as number));
      };
      eachStarting(this.reader, segment.words, prefixIn(segment), count, mostLeaves);
    });
    return [...pages].sort(([a, few], [b, many]) => many - few || a.length - b.length).map(([stem]) => stem);
  }
}

/** Whether adding, dropping or changing one letter, or swapping two, turns one into the other. */
function isOneEditApart(a: string, b: string): boolean {
  if (Math.abs(a.length - b.length) > 1 || a === b) return false;
  let same = 0;
  while (a[same] === b[same]) same++;
  if (a.length > b.length) return a.slice(same + 1) === b.slice(same);
  if (a.length < b.length) return a.slice(same) === b.slice(same + 1);
  const isSwap = a[same] === b[same + 1] && a[same + 1] === b[same];
  const rest = same + (isSwap ? 2 : 1);
  return a.slice(rest) === b.slice(rest);
}
