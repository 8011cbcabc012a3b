import type { FileRef } from "../../../worker/core/release/bundle.ts";
import type { TableNode } from "../../../worker/core/release/manifest.ts";
import { contentType } from "../../../worker/core/site/content-type.ts";
import { chunkIds } from "../../release/files.ts";
import { writeList } from "../../release/list.ts";
import { writeTable } from "../../release/table.ts";
import type { LazyGraph } from "../incremental/lazy-graph.ts";
import { signatureOf } from "../incremental/signature.ts";
import type { Run } from "../run.ts";

export interface WrittenRoutes {
  table: TableNode;
  count: number;
  filesSignature: string;
}

export function writeLists({ folder }: Run, { graph }: LazyGraph): TableNode {
  const heads = new Map([...graph.lists].map(([key, items]) => [key, writeList(folder, items)]));
  return writeTable(folder, "lists", heads, chunkIds);
}

/** Writes the site graph's routes, and a route for each file, which replaces whatever has its path. */
export function writeRoutes(
  { folder }: Run,
  lazyGraph: LazyGraph,
  files: ReadonlyMap<string, FileRef>,
  earlier?: WrittenRoutes,
): WrittenRoutes {
  const filesSignature = signatureOf([...files]);
  if (lazyGraph.same && filesSignature === earlier?.filesSignature) return earlier;

  const { routes } = lazyGraph.graph;
  for (const [path, file] of files) routes.set(path, { kind: "file", type: contentType(path), file });

  const table = writeTable(folder, "routes", routes, (route) =>
    route.kind === "file" ? chunkIds(route.file) : undefined,
  );
  return { table, count: routes.size, filesSignature };
}
