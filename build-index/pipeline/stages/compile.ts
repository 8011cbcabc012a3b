import { type Problem, SiteError } from "../../../worker/core/problem.ts";
import type { Manifest } from "../../../worker/core/release/manifest.ts";
import type { Document } from "../../model/site.ts";
import type { Table } from "../../release/table.ts";
import { TableWriter } from "../../release/table-writer.ts";
import type { CachedResource, ResourceCache } from "../../resolvers/resource-cache.ts";
import { DependencyCache, type SavedDependencies } from "../incremental/dependency-cache.ts";
import { signatureOf } from "../incremental/signature.ts";
import { changedRecords, type Run } from "../run.ts";
import type { CompiledDocument, DocumentNote } from "../threads/tasks.ts";

export interface CompileState {
  dependencies: SavedDependencies<DocumentNote>;
  bodies: Table;
  /** By id: the file's digest, then a signature of the rest of the `Document`. */
  sources: Map<string, string>;
  targets: Map<string, CompiledDocument["targets"]>;
  anchors: Map<string, CompiledDocument["anchors"]>;
}

export interface Compilation {
  state: CompileState;
  /** Of the documents that were compiled this time. */
  abstracts: Map<string, CompiledDocument["abstract"]>;
  /** The resources that bodies need the release to hold. */
  declared: Map<string, CachedResource>;
}

interface Input {
  documents: readonly Document[];
  /** Whether the documents differ from the earlier ones in their digests alone. */
  sameGraph: boolean;
  tables: Partial<Manifest["tables"]>;
  resources: ResourceCache;
  earlier?: { tables: Manifest["tables"]; compile: CompileState };
}

/** Compiles the documents whose source or whose reads have changed, and updates the bodies table. */
export async function compileStage(run: Run, input: Input): Promise<Compilation> {
  const { documents, tables, resources, earlier } = input;
  const before = earlier?.compile;
  const dependencies = new DependencyCache(resources, before?.dependencies);
  const [targets, anchors] = [new Map(before?.targets), new Map(before?.anchors)];

  const sources = sourcesOf(input);
  const removed: string[] = [];
  before?.sources.forEach((source, id) => {
    if (sources.get(id) !== source) dependencies.drop(id);
    if (!sources.has(id)) removed.push(id);
  });
  for (const id of removed) for (const map of [targets, anchors]) map.delete(id);
  await dependencies.dropOutdated(changedRecords(run, earlier?.tables, tables));

  const inputs = documents.filter(({ id }) => !dependencies.has(id)).sort((a, b) => (a.id < b.id ? -1 : 1));
  const abstracts: Compilation["abstracts"] = new Map();
  const bodies = new TableWriter(run, "bodies", before?.bodies.leaves);
  const problems: Problem[] = [];
  await run.pool.run({
    kind: "compile",
    stage: { ...run.stage, tables },
    inputs,
    resolve: async (request) => (await resources.lookUp(request)).resolution,
    progress: (done) => run.progress("Compiling", done, inputs.length),
    failed: (_, found) => problems.push(...found),
    done({ id }, compiled) {
      dependencies.add(id, compiled.reads, compiled.note);
      targets.set(id, compiled.targets);
      anchors.set(id, compiled.anchors);
      abstracts.set(id, compiled.abstract);
      bodies.put(id, compiled.body);
    },
  });
  if (problems.length > 0) throw new SiteError(problems);

  const { dependencies: saved, resources: used } = await dependencies.close();
  const declared = new Set([...saved.notes.values()].flatMap((note) => note.declared));
  return {
    state: { dependencies: saved, bodies: bodies.finish(removed), sources, targets, anchors },
    abstracts,
    declared: new Map([...used].filter(([key]) => declared.has(key))),
  };
}

function sourcesOf({ documents, sameGraph, earlier }: Input): CompileState["sources"] {
  const known = sameGraph ? earlier?.compile.sources : undefined;
  const sources = new Map<string, string>();
  for (const document of documents) {
    const { id, digest } = document;
    const source = known?.get(id);
    sources.set(id, source?.startsWith(digest) ? source : `${digest} ${signatureOf(document)}`);
  }
  return sources;
}
