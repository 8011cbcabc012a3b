import type { Problem } from "../../worker/problem.ts";
import type { Manifest, TableName } from "../../worker/release/manifest.ts";
import type { AnswerContext } from "../facts/answerer.ts";
import type { DiskSource } from "../release/disk-source.ts";
import type { BundleFolder } from "../release/folder.ts";
import { changedKeys } from "../release/scan.ts";
import type { Site } from "../sources/site.ts";
import type { SourceTree } from "../sources/tree.ts";
import type { Pool } from "./pool.ts";
import { recordHash } from "./reads.ts";
import type { Stage } from "./tasks.ts";

/** What the stages of one build share. */
export interface Run {
  site: Site;
  tree: SourceTree;
  folder: BundleFolder;
  source: DiskSource;
  pool: Pool;
  stage: Omit<Stage, "tables">;
  once: AnswerContext["once"];
  warn(problem: Problem): void;
  progress(stage: string, done: number, total: number): void;
}

/** The records that differ between two sets of tables, by `recordHash`. */
export function changedRecords(
  { source }: Run,
  before: Manifest["tables"] | undefined,
  after: Partial<Manifest["tables"]>,
): Set<number> {
  const changed = new Set<number>();
  if (!before) return changed;
  for (const table of Object.keys(after) as TableName[]) {
    for (const key of changedKeys(source, before[table], after[table] ?? before[table])) {
      changed.add(recordHash(table, key));
    }
  }
  return changed;
}
