import { ReleaseReader } from "../../worker/release/reader.ts";
import type { DocumentRecord, PageRecord } from "../../worker/site/records.ts";
import { type Row, row } from "../release/encode.ts";
import { type Table, updateTable } from "../release/table.ts";
import type { Compilation, CompileState } from "./compile-stage.ts";
import { backlinksOf } from "./cross-links.ts";
import type { Run } from "./run.ts";
import type { Structure } from "./structure.ts";

export type RecordTables = Record<"pages" | "sections", Table>;

/** Writes the records of pages and sections: the outline's, completed with what is known once the text is compiled. */
export function writeRecords(
  run: Run,
  structure: Structure,
  { state, abstracts }: Compilation,
  earlier?: { records: RecordTables; compile: CompileState },
): RecordTables {
  const sameLinks = [...abstracts.keys()].every((id) => state.targets.get(id) === earlier?.compile.targets.get(id));
  const backlinks = structure.same && sameLinks ? undefined : backlinksOf(state);

  const write = (table: keyof RecordTables): Table => {
    const before = earlier?.records[table];
    const reader = new ReleaseReader({ [table]: before?.root }, run.source);
    const rowOf = (id: string, record: DocumentRecord, linkers: string[] | undefined): Row => {
      const fresh = abstracts.get(id);
      const { words, summary } = (fresh ? JSON.parse(fresh) : reader.get(table, id)) as PageRecord;
      return row(id, completed(record, linkers, words, table === "pages" ? summary : undefined));
    };
    if (backlinks) {
      const records: ReadonlyMap<string, DocumentRecord> = structure.outline[table];
      const rows = Array.from(records, ([id, record]) => rowOf(id, record, backlinks.get(id)));
      return updateTable(run, table, [], rows);
    }
    const rows = [...abstracts.keys()].flatMap((id) => {
      const record = reader.get(table, id);
      return record ? rowOf(id, record, record.backlinks) : [];
    });
    return updateTable(run, table, before?.leaves ?? [], rows);
  };
  return { pages: write("pages"), sections: write("sections") };
}

/** The three fields go last, whether the record is new or was read back, so that both give the same bytes. */
function completed(
  record: Partial<PageRecord>,
  backlinks: string[] | undefined,
  words: number,
  summary?: string,
): object {
  const { backlinks: _backlinks, words: _words, summary: _summary, ...rest } = record;
  return Object.assign(rest, { backlinks, words, summary });
}
