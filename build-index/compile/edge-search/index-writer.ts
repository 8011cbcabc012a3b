import type { TableNode } from "../../../worker/core/release/manifest.ts";
import { ReleaseReader } from "../../../worker/core/release/reader.ts";
import { INDEX_VERSION, type SearchIndex, type SearchText, textKey } from "../../../worker/core/search/records.ts";
import { loadStemmers } from "../../../worker/core/search/stemmers.ts";
import { signatureOf } from "../../pipeline/incremental/signature.ts";
import { type Storage, type Table, writeTable } from "../../release/table.ts";
import { TableWriter } from "../../release/table-writer.ts";
import { type PageChange, PostingChanges } from "./changes.ts";
import { LATER, type Placement, partsOf, placement } from "./placement.ts";
import { updateSegment, type WrittenSegment } from "./segment.ts";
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
  /** Each state of the segment `LATER`, by what led to it. Most edits leave all of them as they were. */
  later: { lastBuild?: LaterSegments; thisBuild: LaterSegments };
}

type LaterSegments = Map<string, WrittenSegment | undefined>;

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

const SEGMENTS = Array.from({ length: LATER + 1 }, (_, segment) => segment);

export async function updateIndex(storage: Storage, input: IndexInput, earlier?: WrittenIndex): Promise<WrittenIndex> {
  const { languages, isLater } = input;
  const placements = isLater ? new Map(input.placements) : input.placements;
  const postings = new PostingChanges(await loadStemmers([...languages, ...(earlier?.languages ?? [])]));
  const texts = new TableWriter(storage, "searchTexts", earlier?.texts.leaves);
  const droppedTexts: string[] = [];
  const removed = SEGMENTS.map((segment) => [...(earlier?.removed[segment] ?? [])]);
  const scheduled: PageChange[] = [];

  for (const [number, { before, after }] of slotsOf(input, earlier)) {
    const key = textKey(number);
    const reader = new ReleaseReader({ searchTexts: earlier?.texts.root }, storage.source);
    const old = before && reader.get("searchTexts", key);
    const text = after && input.textOf(after.id);
    const json = JSON.stringify(text);
    if (before?.segment === after?.segment && JSON.stringify(old) === json) continue;
    if (text) texts.put(key, json);
    else droppedTexts.push(key);

    if (isLater) {
      if (after) placements.set(after.id, placement(number, LATER));
      if (before && before.segment !== LATER) removed[before.segment]?.push(number);
      scheduled.push({ number, before: before?.segment === LATER ? old : undefined, after: text });
    } else if (before && before.segment === after?.segment) {
      postings.note(before.segment, { number, before: old, after: text });
    } else {
      if (before) postings.note(before.segment, { number, before: old });
      if (after) postings.note(after.segment, { number, after: text });
    }
  }

  const segments = SEGMENTS.map((segment) => updateSegment(storage, earlier?.segments[segment], postings.of(segment)));
  const later = isLater && earlier ? earlier.later : { lastBuild: earlier?.later.thisBuild, thisBuild: new Map() };
  if (scheduled.length > 0) {
    const signature = signatureOf([segments[LATER]?.id, scheduled]);
    const known = later.lastBuild?.get(signature);
    if (!known) for (const change of scheduled) postings.note(LATER, change);
    segments[LATER] = known ?? updateSegment(storage, segments[LATER], postings.of(LATER));
    later.thisBuild.set(signature, segments[LATER]);
  }
  const table = await writeRoot(storage, { languages, segments, removed });
  return { table, texts: texts.finish(droppedTexts), placements, segments, removed, languages, later };
}

async function writeRoot(
  { folder }: Storage,
  { languages, segments, removed }: Pick<WrittenIndex, "languages" | "segments" | "removed">,
): Promise<TableNode> {
  const index: SearchIndex = {
    version: INDEX_VERSION,
    languages: await Promise.all(languages.map(async (code) => ({ code, stopWords: await stopWordsOf(code) }))),
    segments: segments.flatMap((each, segment) => (each ? { id: each.id, removed: removed[segment] ?? [] } : [])),
  };
  return writeTable(folder, "search", new Map([["", index]]), () => index.segments.map(({ id }) => id));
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
