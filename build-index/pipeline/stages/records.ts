import { recordBytes } from "../../release/scan.ts";
import type { Table } from "../../release/table.ts";
import { TableWriter } from "../../release/table-writer.ts";
import type { LazyGraph } from "../incremental/lazy-graph.ts";
import type { Run } from "../run.ts";
import type { Compilation, CompileState } from "./compile.ts";
import { backlinksOf } from "./cross-links.ts";

export type RecordTables = Record<"pages" | "sections", Table>;

/**
 * A record's JSON has two parts: first what the site graph says, and from this key on what is known once the text is
 * compiled. Either can be replaced without parsing the other.
 */
const TEXT_PART = ',"words":';

/** Writes the records of pages and sections that differ from the earlier ones. */
export function writeRecords(
  run: Run,
  lazyGraph: LazyGraph,
  { state, abstracts }: Compilation,
  earlier?: { records: RecordTables; compile: CompileState },
): RecordTables {
  const sameLinks = [...abstracts.keys()].every((id) => state.targets.get(id) === earlier?.compile.targets.get(id));
  // Otherwise only the records of documents that were compiled again can differ.
  const mayAllDiffer = !lazyGraph.same || !sameLinks;
  const backlinks = mayAllDiffer ? backlinksOf(state) : undefined;

  const write = (table: keyof RecordTables): Table => {
    const before = earlier?.records[table];
    const writer = new TableWriter(run, table, before?.leaves);
    const records = mayAllDiffer ? lazyGraph.graph[table] : undefined;
    for (const id of [...(records ?? abstracts).keys()].sort()) {
      const old = before && recordBytes(run.source, before.root, id)?.toString();
      const cut = old?.lastIndexOf(TEXT_PART);
      const record = records?.get(id);
      const graphPart = record
        ? JSON.stringify({ ...record, backlinks: backlinks?.get(id), words: undefined }).slice(0, -1)
        : old?.slice(0, cut);
      if (graphPart === undefined) continue;
      const abstract = abstracts.get(id);
      const json = graphPart + (abstract === undefined ? old?.slice(cut) : `,${abstract.slice(1)}`);
      if (json !== old) writer.put(id, json);
    }
    const isGone = (id: string): boolean => records !== undefined && !records.has(id);
    const earlierIds = records && before ? before.leaves.flatMap(({ id }) => run.source.peek(id).keys) : [];
    return writer.finish(earlierIds.filter(isGone));
  };
  return { pages: write("pages"), sections: write("sections") };
}
