import type { BundleId } from "../../../worker/core/release/bundle.ts";
import { ReleaseReader } from "../../../worker/core/release/reader.ts";
import {
  decodePostings,
  detailOf,
  encodePostings,
  NUMBER_BITS,
  numberOf,
} from "../../../worker/core/search/postings.ts";
import { eachStarting } from "../../../worker/core/search/ranges.ts";
import { EVERY_PAGE, type Segment } from "../../../worker/core/search/records.ts";
import { fold } from "../../../worker/core/search/tokens.ts";
import { putValue } from "../../release/encode.ts";
import type { Storage, Table } from "../../release/table.ts";
import { TableWriter } from "../../release/table-writer.ts";
import { type Changes, REMOVED } from "./changes.ts";

export interface WrittenSegment {
  id: BundleId;
  postings: Table;
  words: Table;
}

/** A row of the vocabulary. It has no level once no page has the word. */
interface Level {
  key: string;
  level: number | undefined;
}

/** A longer list is halved, so that an edit rewrites a small part of it. */
const LONGEST_ROW = 2048;

/** Gives what writing the whole segment would, but reads and writes only the lists that change. Undefined if empty. */
export function updateSegment(
  storage: Storage,
  earlier: WrittenSegment | undefined,
  changes: Changes,
): WrittenSegment | undefined {
  if (changes.size === 0) return earlier;
  const writer = new TableWriter(storage, "postings", earlier?.postings.leaves);
  const dropped: string[] = [];
  const levels: Level[] = [];
  for (const key of [...changes.keys()].sort()) {
    const before = earlier ? readList(storage, earlier.postings, key) : { rows: [], postings: [] };
    const postings = merge(before.postings, changes.get(key) as number[]);
    const rows = rowsOf(key, postings);
    for (const [row, part] of rows) writer.put(row, encodePostings(part));
    for (const old of before.rows) if (!rows.some(([row]) => row === old)) dropped.push(old);
    const level = levelOf(postings);
    if (!key.startsWith("#") && level !== levelOf(before.postings)) levels.push({ key: wordKey(key), level });
  }
  const postings = writer.finish(dropped);
  if (postings.leaves.length === 0) return undefined;

  const words = updateWords(storage, earlier?.words, levels);
  const segment: Segment = { postings: postings.root, words: words.root };
  const id = putValue(storage.folder, "i", segment, [...postings.root.children, ...words.root.children]);
  return { id, postings, words };
}

function readList({ source }: Storage, table: Table, key: string): { rows: string[]; postings: number[] } {
  const rows: string[] = [];
  const parts: number[][] = [];
  eachStarting(new ReleaseReader({}, source), table.root, key, (row, leaf, index) => {
    if (row !== key && row[key.length] !== " ") return;
    rows.push(row);
    parts.push(Array.from(decodePostings(leaf.bytesAt(index))));
  });
  return { rows, postings: parts.flat() };
}

function merge(postings: number[], changes: number[]): number[] {
  if (postings.length === 0) return changes;
  const changed = new Set(changes.map(numberOf));
  const kept = postings.filter((each) => !changed.has(numberOf(each)));
  return kept.concat(changes.filter((each) => detailOf(each) !== REMOVED)).sort((a, b) => a - b);
}

/** A part is named by the bits that its numbers start with. Every query reads `EVERY_PAGE`, so that stays whole. */
function rowsOf(key: string, postings: number[], bits = ""): [row: string, postings: number[]][] {
  if (postings.length === 0) return [];
  if (postings.length <= LONGEST_ROW || key === `${EVERY_PAGE} `) return [[bits ? `${key} ${bits}` : key, postings]];
  const bit = 1 << (NUMBER_BITS - 1 - bits.length);
  const middle = postings.findLastIndex((each) => (numberOf(each) & bit) === 0) + 1;
  return [...rowsOf(key, postings.slice(0, middle), `${bits}0`), ...rowsOf(key, postings.slice(middle), `${bits}1`)];
}

/** Coarse, so that it seldom changes. */
function levelOf({ length }: number[]): number | undefined {
  return length === 0 ? undefined : (31 - Math.clz32(length)) >> 1;
}

function updateWords(storage: Storage, earlier: Table | undefined, levels: Level[]): Table {
  const writer = new TableWriter(storage, "words", earlier?.leaves);
  const dropped: string[] = [];
  for (const { key, level } of levels.sort((a, b) => (a.key < b.key ? -1 : 1))) {
    if (level === undefined) dropped.push(key);
    else writer.put(key, String(level));
  }
  return writer.finish(dropped);
}

/** Two words may differ in their accents alone, and each needs a row of its own. */
function wordKey(postingsKey: string): string {
  const space = postingsKey.indexOf(" ");
  const [stem, word] = [postingsKey.slice(0, space), postingsKey.slice(space + 1)];
  const folded = fold(word);
  return folded === word ? [word, stem].join(" ") : `${folded} ${stem} ${word}`;
}
