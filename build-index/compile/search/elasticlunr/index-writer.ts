import { append } from "../../../../worker/core/groups.ts";
import type { FileRef } from "../../../../worker/core/release/bundle.ts";
import { storeText } from "../../../release/files.ts";
import { recordBytes } from "../../../release/scan.ts";
import type { Storage, Table } from "../../../release/table.ts";
import { TableWriter } from "../../../release/table-writer.ts";
import type { Entry, Field } from "../entries.ts";
import { type Layout, openingRows, PARTS, textOfLeaf } from "./layout.ts";

/** An index, with all that it takes to update it. */
export interface ElasticlunrIndex {
  /** A term's row has a line for each page that has it. Only the build cache holds this table. */
  rows: Table;
  /** The file's stretches in order, by the leaf and the key that each was made from. */
  stretches: [name: string, stretch: FileRef][];
}

/** By URL, what a page now has. Undefined takes it out. */
export type ChangedEntries = Map<string, Entry | undefined>;

/** Gives what writing all `length` pages would, but reads and writes only the rows that change. */
export function updateElasticlunr(
  storage: Storage,
  layout: Layout,
  { entries, length }: { entries: ChangedEntries; length: number },
  earlier?: ElasticlunrIndex,
): ElasticlunrIndex {
  const read = (key: string): string | undefined =>
    earlier && recordBytes(storage.source, earlier.rows.root, key)?.toString();
  const rows = new Map<string, string | undefined>(
    openingRows(layout, length).filter(([key, text]) => text !== read(key)),
  );
  const [added, dropped] = [new Map<string, string[]>(), new Map<string, string[]>()];

  for (const [url, entry] of entries) {
    const [old, stored] = [read(PARTS.docs + url), entry && storedForm(entry)];
    if (old === stored) continue;
    const before = analyse(layout, url, old === undefined ? undefined : (JSON.parse(old) as Entry));
    const after = analyse(layout, url, entry);
    for (const [key, line] of before.postings) if (after.postings.get(key) !== line) append(dropped, key, line);
    for (const [key, line] of after.postings) if (before.postings.get(key) !== line) append(added, key, line);
    rows.set(PARTS.docs + url, stored);
    rows.set(PARTS.docInfo + url, entry && JSON.stringify(after.lengths));
  }

  const linesOf = (key: string): string | undefined => {
    const gone = new Set(dropped.get(key));
    const kept = read(key)?.split("\n") ?? [];
    const lines = (gone.size > 0 ? kept.filter((line) => !gone.has(line)) : kept).concat(added.get(key) ?? []);
    return lines.length > 0 ? lines.sort().join("\n") : undefined;
  };
  const writer = new TableWriter(storage, "elasticlunr", earlier?.rows.leaves);
  const removed: string[] = [];
  for (const key of [...new Set([...rows.keys(), ...added.keys(), ...dropped.keys()])].sort()) {
    const text = rows.has(key) ? rows.get(key) : linesOf(key);
    if (text === undefined) removed.push(key);
    else writer.put(key, text);
  }
  const table = writer.finish(removed);
  return { rows: table, stretches: stretchesOf(storage, table, earlier) };
}

export function fileOf({ stretches }: ElasticlunrIndex): FileRef {
  const chunks = stretches.flatMap(([, stretch]) => stretch.chunks);
  return { size: chunks.reduce((total, [, size]) => total + size, 0), chunks };
}

function storedForm({ url, ...fields }: Entry): string {
  return JSON.stringify({ id: url, ...fields });
}

/**
 * A page's line in the row of each of its terms, and each field's length in terms. As in Zola, a field also holds the
 * terms of the fields before it, so a query can have one word in the title and another in the body.
 */
function analyse(
  { fields, analyzer }: Layout,
  url: string,
  entry: Entry | undefined,
): { postings: Map<string, string>; lengths: Partial<Record<Field, number>> } {
  const postings = new Map<string, string>();
  const lengths: Partial<Record<Field, number>> = {};
  const counts = new Map<string, number>();
  const linesByCount: string[] = [];
  for (const [part, field] of fields.entries()) {
    const text = entry?.[field] ?? "";
    const words = analyzer.split(field === "path" ? text.replaceAll("/", " ") : text);
    const terms = words.map(analyzer.stem).filter(Boolean);
    for (const term of terms) counts.set(term, (counts.get(term) ?? 0) + 1);
    for (const [term, count] of counts) {
      linesByCount[count] ??= `${JSON.stringify(url)}:{"tf":${Math.sqrt(count)}}`;
      postings.set(part + term, linesByCount[count]);
    }
    lengths[field] = terms.length;
  }
  return { postings, lengths };
}

function stretchesOf(
  { folder, source }: Storage,
  { leaves }: Table,
  earlier?: ElasticlunrIndex,
): ElasticlunrIndex["stretches"] {
  const known = new Map(earlier?.stretches);
  return leaves.map(({ id }, index) => {
    const keyBefore = leaves[index - 1]?.lastKey ?? "";
    const name = `${id} ${keyBefore}`;
    return [name, known.get(name) ?? storeText(folder, textOfLeaf(source.peek(id), keyBefore))];
  });
}
