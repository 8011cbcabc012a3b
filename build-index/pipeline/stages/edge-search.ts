import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { FileRef } from "../../../worker/core/release/bundle.ts";
import { SEARCH_PATHS, type SearchText } from "../../../worker/core/search/records.ts";
import { updateIndex, type WrittenIndex } from "../../compile/edge-search/index-writer.ts";
import { placeByDate, placeLater, searchable } from "../../compile/edge-search/placement.ts";
import { searchTextOf } from "../../compile/edge-search/text.ts";
import type { Document } from "../../model/site.ts";
import { PACKAGE_ROOT } from "../../package.ts";
import { storeText } from "../../release/files.ts";
import type { Run } from "../run.ts";
import type { SearchInput } from "./search-input.ts";
import { htmlReader } from "./search-input.ts";
import { renderTemplatedText } from "./templated-text.ts";

export interface EdgeSearch {
  index: WrittenIndex;
  files: [path: string, file: FileRef][];
}

export interface EdgeSearchInput extends SearchInput {
  time: number;
  earlier?: WrittenIndex;
}

/** Brings the earlier index up to date with the documents that have changed. */
export async function edgeSearchStage(run: Run, input: EdgeSearchInput): Promise<EdgeSearch> {
  const { documents, edited, tables, earlier } = input;
  const isLater = input.time > run.stage.now;
  const placements = placementsOf(input, isLater);
  const byTemplate = documents.filter(({ id, body }) => body.kind === "template" && placements.has(id));
  const rendered = await renderTemplatedText(run, byTemplate, tables, input.resources);

  // A page may also have to be read because others have pushed it into another segment.
  const mayBeRead = ({ id }: Document): boolean => !input.sameGraph || edited.has(id) || rendered.has(id);
  const byId = new Map(documents.filter(mayBeRead).map((document) => [document.id, document]));
  const htmlOf = htmlReader(run, tables, rendered);
  const textOf = (id: string): SearchText => searchTextOf(byId.get(id) as Document, htmlOf(id));
  const languages = run.site.settings.languages.map(({ code }) => code);
  const touched = [...edited, ...rendered.keys()];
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
