import type { Problem } from "../../worker/core/problem.ts";
import type { Manifest, TableName } from "../../worker/core/release/manifest.ts";
import type { SourceTree } from "../load/files/tree.ts";
import type { Site } from "../model/site.ts";
import type { DiskSource } from "../release/disk-source.ts";
import type { BundleFolder } from "../release/folder.ts";
import { changedKeys } from "../release/scan.ts";
import type { ResolverContext } from "../resolvers/resolver.ts";
import { recordHash } from "./incremental/reads.ts";
import type { Pool } from "./threads/pool.ts";
import type { Stage } from "./threads/tasks.ts";

/** What the stages of one build share. */
export interface Run {
  site: Site;
  tree: SourceTree;
  folder: BundleFolder;
  source: DiskSource;
  pool: Pool;
  stage: Omit<Stage, "tables">;
  once: ResolverContext["once"];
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
