import { join } from "node:path";
import { type Problem, SiteError } from "../../worker/problem.ts";
import type { BundleId } from "../../worker/release/bundle.ts";
import type { Manifest, TableNode } from "../../worker/release/manifest.ts";
import { recordBytes } from "../release/scan.ts";
import { writeLeaf, writeTree } from "../release/table.ts";
import type { Document } from "../sources/site.ts";
import type { FactBook, FactEntry } from "./fact-book.ts";
import { closeLedger, type Ledger, stillValid } from "./ledger.ts";
import { changedRecords, type Run } from "./run.ts";
import type { CompiledDocument } from "./runner.ts";
import { signatureOf } from "./signature.ts";
import { Spill } from "./spill.ts";

export interface DocumentEntry extends Omit<CompiledDocument, "body"> {
  /** A hash of the `Document`. */
  signature: string;
  /** Of its body, in bytes. */
  size: number;
}

export interface CompileState {
  ledger: Ledger<DocumentEntry>;
  /** The leaves of the bodies table, by the run of documents that each holds. */
  leaves: Map<string, BundleId>;
}

interface Compilation {
  state: CompileState;
  bodies: TableNode;
  /** The facts that bodies need the release to hold. */
  declared: Map<string, FactEntry>;
  compiled: number;
}

/** Compiles the documents whose source or whose reads have changed, and writes the bodies table. */
export async function compileStage(
  run: Run,
  documents: readonly Document[],
  tables: Partial<Manifest["tables"]>,
  book: FactBook,
  earlier?: { tables: Manifest["tables"]; compile: CompileState },
): Promise<Compilation> {
  const signatures = new Map(documents.map((document) => [document.id, signatureOf(document)]));
  const changed = changedRecords(run, earlier?.tables, tables);
  const entries = await stillValid(
    earlier?.compile.ledger,
    changed,
    book,
    (id, { signature }) => signatures.get(id) === signature,
  );

  const inputs = documents.filter(({ id }) => !entries.has(id));
  const problems: Problem[] = [];
  const spill = new Spill(join(run.folder.path, "spill"));
  try {
    let done = 0;
    await run.pool.run({
      kind: "compile",
      stage: { ...run.stage, tables },
      inputs,
      ask: async (question) => (await book.lookUp(question)).answer,
      done({ id }, outcome) {
        run.progress("Compiling", ++done, inputs.length);
        if ("problems" in outcome) return void problems.push(...outcome.problems);
        const { body, ...rest } = outcome.value;
        entries.set(id, { ...rest, signature: signatures.get(id) as string, size: spill.put(id, body) });
      },
    });
    if (problems.length > 0) throw new SiteError(problems);

    const { ledger, facts } = await closeLedger(entries, book);
    const declared = new Set([...entries.values()].flatMap((entry) => entry.declared));
    const { bodies, leaves } = writeBodies(run, entries, spill, earlier);
    return {
      state: { ledger, leaves },
      bodies,
      declared: new Map([...facts].filter(([key]) => declared.has(key))),
      compiled: inputs.length,
    };
  } finally {
    spill.close();
  }
}

/** A leaf of unchanged bodies keeps its id unread. In any other, those bodies come from the earlier release. */
function writeBodies(
  { folder, source }: Run,
  entries: ReadonlyMap<string, DocumentEntry>,
  fresh: Spill,
  earlier?: { tables: Manifest["tables"]; compile: CompileState },
): { bodies: TableNode; leaves: Map<string, BundleId> } {
  const leaves = new Map<string, BundleId>();
  const items = [...entries.keys()].sort().map((key) => ({ key, size: entries.get(key)?.size ?? 0 }));
  const bytesOf = (key: string): Uint8Array =>
    fresh.get(key) ?? recordBytes(source, earlier?.tables.bodies as TableNode, key);

  const bodies = writeTree(folder, "bodies", items, (leaf) => {
    const name = `${leaf[0]?.key}\n${leaf.at(-1)?.key}\n${leaf.length}`;
    const kept = leaf.some(({ key }) => fresh.has(key)) ? undefined : earlier?.compile.leaves.get(name);
    const id =
      kept ??
      writeLeaf(
        folder,
        "bodies",
        leaf.map((item) => ({ ...item, json: bytesOf(item.key) })),
      );
    leaves.set(name, id);
    return id;
  });
  return { bodies, leaves };
}
