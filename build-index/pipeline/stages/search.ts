import type { FileRef } from "../../../worker/core/release/bundle.ts";
import type { WrittenIndex } from "../../compile/edge-search/index-writer.ts";
import type { SavedGraph } from "../incremental/lazy-graph.ts";
import type { Run } from "../run.ts";
import type { CompileState } from "./compile.ts";
import type { EdgeSearch, EdgeSearchInput } from "./edge-search.ts";
import { editedDocuments, type SearchInput } from "./search-input.ts";
import { type ZolaSearch, zolaSearchStage } from "./zola-search.ts";

interface Compiled {
  lazyGraph: SavedGraph;
  compile: CompileState;
}

interface Indexed extends Compiled {
  zolaSearch?: ZolaSearch;
  edgeSearch?: WrittenIndex;
}

interface Input extends Compiled, Pick<SearchInput, "documents" | "tables" | "resources"> {
  time: number;
}

/** Updates Zola's indexes from those of `earlier`, and the Worker's from that of `previous`, if the site has them. */
export async function searchStage(
  run: Run,
  input: Input,
  earlier?: Indexed,
  previous?: Indexed,
): Promise<{ zola?: ZolaSearch; edge?: WrittenIndex; files: [path: string, file: FileRef][] }> {
  const { languages, edgeSearch } = run.site.settings;
  const since = (before: Indexed | undefined): Input & SearchInput => ({
    ...input,
    sameGraph: input.lazyGraph.signature === before?.lazyGraph.signature,
    edited: editedDocuments(run, before?.compile, input.compile),
  });

  const hasZolaSearch = languages.some(({ search }) => search);
  const zola = hasZolaSearch ? await zolaSearchStage(run, since(earlier), earlier?.zolaSearch) : undefined;
  const edge = edgeSearch
    ? await writeEdgeSearch(run, { ...since(previous), earlier: previous?.edgeSearch })
    : undefined;
  return { zola: zola?.indexes, edge: edge?.index, files: [...(zola?.files ?? []), ...(edge?.files ?? [])] };
}

async function writeEdgeSearch(run: Run, input: EdgeSearchInput): Promise<EdgeSearch> {
  const { edgeSearchStage } = await import("./edge-search.ts");
  return edgeSearchStage(run, input);
}
