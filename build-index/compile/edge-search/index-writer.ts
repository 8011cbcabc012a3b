import { append } from "../../../worker/core/groups.ts";
import type { TableNode } from "../../../worker/core/release/manifest.ts";
import { ReleaseReader } from "../../../worker/core/release/reader.ts";
import { posting } from "../../../worker/core/search/postings.ts";
import { INDEX_VERSION, type SearchText, textKey } from "../../../worker/core/search/records.ts";
import { loadStemmers } from "../../../worker/core/search/stemmers.ts";
import { type Storage, type Table, writeTable } from "../../release/table.ts";
import { TableWriter } from "../../release/table-writer.ts";
import { Analyzer } from "./analyzer.ts";
import { LATER, type Placement, partsOf, placement } from "./placement.ts";
import { type Changes, REMOVED, updateSegment, type WrittenSegment } from "./segment.ts";
import { stopWordsOf } from "./stop-words.ts";

/** An index, with all that it takes to update it. */
export interface WrittenIndex {
  table: TableNode;
  texts: Table;
  placements: Map<string, Placement>;
  segments: (WrittenSegment | undefined)[];
  /** For each segment, the numbers of the pages that it still lists but that no longer count. */
  removed: number[][];
  languages: string[];
}

export interface IndexInput {
  languages: string[];
  placements: Map<string, Placement>;
  /** The ids of the documents whose text may differ from the earlier index's. */
  touched: Iterable<string>;
  textOf(id: string): SearchText;
  /** Whether this is a scheduled snapshot, which may change no segment but `LATER`. */
  isLater: boolean;
}

/** What has a number before an update, and what has it after. */
interface Slot {
  before?: { segment: number };
  after?: { segment: number; id: string };
}

const NO_POSTINGS: ReadonlyMap<string, number> = new Map();

export async function updateIndex(storage: Storage, input: IndexInput, earlier?: WrittenIndex): Promise<WrittenIndex> {
  const { languages, isLater } = input;
  const placements = isLater ? new Map(input.placements) : input.placements;
  const stemmers = await loadStemmers([...languages, ...(earlier?.languages ?? [])]);
  const analyzers = new Map(Array.from(stemmers, ([code, stem]) => [code, new Analyzer(stem)]));
  const postingsOf = (text?: SearchText): ReadonlyMap<string, number> =>
    (text && analyzers.get(text.lang)?.postingsOf(text)) ?? NO_POSTINGS;

  const texts = new TableWriter(storage, "searchTexts", earlier?.texts.leaves);
  const droppedTexts: string[] = [];
  const changes = Array.from({ length: LATER + 1 }, (): Changes => new Map());
  const removed = changes.map((_, segment) => [...(earlier?.removed[segment] ?? [])]);
  for (const [number, { before, after }] of slotsOf(input, earlier)) {
    const key = textKey(number);
    const old =
      before && new ReleaseReader({ searchTexts: earlier?.texts.root }, storage.source).get("searchTexts", key);
    const text = after && input.textOf(after.id);
    const json = JSON.stringify(text);
    if (before?.segment === after?.segment && JSON.stringify(old) === json) continue;
    if (text) texts.put(key, json);
    else droppedTexts.push(key);

    const [from, to] = [before?.segment, after && (isLater ? LATER : after.segment)];
    if (isLater && after) placements.set(after.id, placement(number, LATER));
    if (from !== undefined && from !== to) {
      if (isLater && from !== LATER) removed[from]?.push(number);
      else noteChanges(changes[from] as Changes, number, postingsOf(old), NO_POSTINGS);
    }
    if (to === undefined) continue;
    noteChanges(changes[to] as Changes, number, from === to ? postingsOf(old) : NO_POSTINGS, postingsOf(text));
  }

  const segments = changes.map((own, segment) => updateSegment(storage, earlier?.segments[segment], own));
  const listed = segments.flatMap((each, segment) => (each ? { id: each.id, removed: removed[segment] ?? [] } : []));
  const index = {
    version: INDEX_VERSION,
    languages: await Promise.all(languages.map(async (code) => ({ code, stopWords: await stopWordsOf(code) }))),
    segments: listed,
  };
  const table = writeTable(storage.folder, "search", new Map([["", index]]), () => listed.map(({ id }) => id));
  return { table, texts: texts.finish(droppedTexts), placements, segments, removed, languages };
}

/** The numbers whose pages may have changed, in order. */
function slotsOf({ placements, touched }: IndexInput, earlier?: WrittenIndex): [number, Slot][] {
  const ids = new Set(touched);
  if (placements !== earlier?.placements) {
    for (const [id, placed] of placements) if (earlier?.placements.get(id) !== placed) ids.add(id);
    for (const id of earlier?.placements.keys() ?? []) if (!placements.has(id)) ids.add(id);
  }
  const slots = new Map<number, Slot>();
  for (const id of ids) {
    const sides = { before: earlier?.placements.get(id), after: placements.get(id) };
    for (const [side, placed] of Object.entries(sides)) {
      if (placed === undefined) continue;
      const { number, segment } = partsOf(placed);
      slots.set(number, { ...slots.get(number), [side]: { segment, id } });
    }
  }
  return [...slots].sort(([a], [b]) => a - b);
}

function noteChanges(
  changes: Changes,
  number: number,
  before: ReadonlyMap<string, number>,
  after: ReadonlyMap<string, number>,
): void {
  for (const key of before.keys()) if (!after.has(key)) append(changes, key, posting(number, REMOVED));
  after.forEach((detail, key) => {
    if (before.get(key) !== detail) append(changes, key, posting(number, detail));
  });
}
