import { ReleaseReader } from "../../../worker/core/release/reader.ts";
import type { DocumentRecord, PageRecord } from "../../../worker/core/site/records.ts";
import type { Table } from "../../release/table.ts";
import { TableWriter } from "../../release/table-writer.ts";
import type { LazyGraph } from "../incremental/lazy-graph.ts";
import type { Run } from "../run.ts";
import type { Compilation, CompileState } from "./compile.ts";
import { backlinksOf } from "./cross-links.ts";

export type RecordTables = Record<"pages" | "sections", Table>;

/** Writes the records of pages and sections: the site graph's, completed with what is known once the text is compiled. */
export function writeRecords(
  run: Run,
  lazyGraph: LazyGraph,
  { state, abstracts }: Compilation,
  earlier?: { records: RecordTables; compile: CompileState },
): RecordTables {
  const sameLinks = [...abstracts.keys()].every((id) => state.targets.get(id) === earlier?.compile.targets.get(id));
  // Otherwise only the records of documents that were compiled again can differ.
  const rewritesAll = !lazyGraph.same || !sameLinks;
  const backlinks = rewritesAll ? backlinksOf(state) : undefined;

  const write = (table: keyof RecordTables): Table => {
    const before = earlier?.records[table];
    const reader = new ReleaseReader({ [table]: before?.root }, run.source);
    const writer = new TableWriter(run, table, rewritesAll ? [] : before?.leaves);
    const records: ReadonlyMap<string, DocumentRecord> | undefined = rewritesAll ? lazyGraph.graph[table] : undefined;
    for (const id of [...(records ?? abstracts).keys()].sort()) {
      const record = records?.get(id) ?? reader.get(table, id);
      if (!record) continue;
      const fresh = abstracts.get(id);
      const { words, minutes, summary } = (fresh ? JSON.parse(fresh) : reader.get(table, id)) as PageRecord;
      const linkers = backlinks ? backlinks.get(id) : record.backlinks;
      // The site graph lacks these two, so they come last whether the record is new or was read back.
      const { minutes: _minutes, summary: _summary, ...known } = record as PageRecord;
      const complete = {
        ...known,
        backlinks: linkers,
        words,
        minutes,
        summary: table === "pages" ? summary : undefined,
      };
      writer.put(id, JSON.stringify(complete));
    }
    return writer.finish();
  };
  return { pages: write("pages"), sections: write("sections") };
}
