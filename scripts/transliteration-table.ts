import type { Plugin } from "esbuild";
import { transliterate } from "../worker/core/text/transliterate.ts";

/** The packages whose data ends up in the table. */
export const TABULATED_PACKAGES = ["any-ascii", "unidecode"];

const BLOCK = 256;
/** Unicode assigns nothing between these, and only private use after them. */
const RANGES = [
  [0, 0x34000],
  [0xe0000, 0xe1000],
] as const;

/**
 * Replaces `transliterate` with a table of its answers. Its packages are a megabyte of code, which a Worker would parse
 * at every start, and plain strings are much quicker to read.
 */
export const TRANSLITERATION_TABLE: Plugin = {
  name: "transliteration-table",
  setup(bundler) {
    bundler.onLoad({ filter: /text[\\/]transliterate\.ts$/ }, () => ({
      contents: `function blocks() { return ${JSON.stringify(blocks())}; }
        const opened = {};
        export function transliterate(character) {
          const code = character.codePointAt(0);
          const block = Math.floor(code / ${BLOCK});
          return (opened[block] ??= blocks()[block]?.split(",") ?? [])[code % ${BLOCK}] ?? "";
        }`,
    }));
  },
};

/** Only a slug is made of a spelling, so it can be written in characters that a string literal need not escape. */
function blocks(): Record<number, string> {
  const spell = (code: number): string => transliterate(String.fromCodePoint(code)).replace(/[^a-z\d]+/gi, "-");
  const table: Record<number, string> = {};
  for (const [first, end] of RANGES) {
    for (let start = first; start < end; start += BLOCK) {
      const spellings = Array.from({ length: BLOCK }, (_, offset) => spell(start + offset));
      if (spellings.some(Boolean)) table[start / BLOCK] = spellings.join();
    }
  }
  return table;
}
