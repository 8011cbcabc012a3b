import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { FileRef } from "../../../worker/core/release/bundle.ts";
import type { Manifest } from "../../../worker/core/release/manifest.ts";
import { ReleaseReader } from "../../../worker/core/release/reader.ts";
import { SEARCH_PATHS, type SearchText } from "../../../worker/core/search/records.ts";
import { updateIndex, type WrittenIndex } from "../../compile/edge-search/index-writer.ts";
import { placeByDate, placeLater, searchable } from "../../compile/edge-search/placement.ts";
import { searchTextOf } from "../../compile/edge-search/text.ts";
import type { Document } from "../../model/site.ts";
import { PACKAGE_ROOT } from "../../package.ts";
import { storeText } from "../../release/files.ts";
import type { ResourceCache } from "../../resolvers/resource-cache.ts";
import type { Run } from "../run.ts";
import { renderTemplatedText } from "./templated-text.ts";

export interface EdgeSearch {
  index: WrittenIndex;
  files: [path: string, file: FileRef][];
}

export interface EdgeSearchInput {
  time: number;
  documents: readonly Document[];
  /** Whether the documents differ from the earlier ones in their text alone. */
  sameGraph: boolean;
  /** By id, those that were compiled for this snapshot. */
  compiled: ReadonlyMap<string, unknown>;
  tables: Partial<Manifest["tables"]>;
  resources: ResourceCache;
  earlier?: WrittenIndex;
}

/** Brings the earlier index up to date with the documents that have changed. */
export async function edgeSearchStage(run: Run, input: EdgeSearchInput): Promise<EdgeSearch> {
  const { documents, compiled, tables, earlier } = input;
  const isLater = input.time > run.stage.now;
  const placements = placementsOf(input, isLater);
  const byTemplate = documents.filter(({ id, body }) => body.kind === "template" && placements.has(id));
  const rendered = await renderTemplatedText(run, byTemplate, tables, input.resources);

  // A page may also have to be read because others have pushed it into another segment.
  const mayBeRead = ({ id }: Document): boolean => !input.sameGraph || compiled.has(id) || rendered.has(id);
  const byId = new Map(documents.filter(mayBeRead).map((document) => [document.id, document]));
  const textOf = (id: string): SearchText => {
    const body = new ReleaseReader(tables, run.source).get("bodies", id);
    return searchTextOf(byId.get(id) as Document, body && "html" in body ? body.html : (rendered.get(id) ?? ""));
  };
  const languages = run.site.settings.languages.map(({ code }) => code);
  const touched = [...compiled.keys(), ...rendered.keys()];
  const index = await updateIndex(run, { languages, placements, touched, textOf, isLater }, earlier);
  return { index, files: [[SEARCH_PATHS.script, storeText(run.folder, dialogScript(languages))]] };
}

function dialogScript(languages: readonly string[]): string {
  const script = readFileSync(join(PACKAGE_ROOT, "build-index/load/builtins/search/dialog.js"), "utf8");
  return script.replace("LANGUAGES = []", () => `LANGUAGES = ${JSON.stringify(languages)}`);
}

function placementsOf(
  { documents, sameGraph, earlier }: EdgeSearchInput,
  isLater: boolean,
): WrittenIndex["placements"] {
  if (earlier && sameGraph) return earlier.placements;
  if (earlier && isLater) return placeLater(searchable(documents), earlier.placements);
  return placeByDate(searchable(documents));
}
