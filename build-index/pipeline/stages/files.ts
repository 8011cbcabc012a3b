import { type Problem, SiteError } from "../../../worker/core/problem.ts";
import type { FileRef } from "../../../worker/core/release/bundle.ts";
import type { PlainFile } from "../../model/site.ts";
import { noteCopy, storedCopy } from "../../release/files.ts";
import type { Run } from "../run.ts";

/** Copies the files that are new or changed into bundles, across threads. Gives them all, by route key. */
export async function storeFiles(run: Run, files: readonly PlainFile[]): Promise<Map<string, FileRef>> {
  const { folder, tree } = run;
  const copies = new Map(files.map(({ file }) => [file, storedCopy(folder, tree, file)]));
  const inputs = [...copies.keys()].filter((file) => !copies.get(file));
  const problems: Problem[] = [];
  await run.pool.run({
    kind: "copy",
    stage: { ...run.stage, tables: {} },
    inputs,
    progress: (done) => run.progress("Copying", done, inputs.length),
    failed: (_, found) => problems.push(...found),
    done: (file, copy) => copies.set(file, noteCopy(folder, tree, file, copy)),
  });
  if (problems.length > 0) throw new SiteError(problems);
  return new Map(files.map(({ path, file }) => [path, copies.get(file) as FileRef]));
}
