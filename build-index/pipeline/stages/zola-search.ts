import type { BundleId, FileRef } from "../../../worker/core/release/bundle.ts";
import type { Search } from "../../../worker/core/site/settings.ts";
import {
  type ChangedEntries,
  type ElasticlunrIndex,
  fileOf,
  updateElasticlunr,
} from "../../compile/search/elasticlunr/index-writer.ts";
import { elasticlunrScript } from "../../compile/search/elasticlunr/script.ts";
import { entryOf, fieldsOf, isFuse, searchable, urlOf } from "../../compile/search/entries.ts";
import { analyzerFor } from "../../compile/search/languages.ts";
import { hasTemplatedMarkdown } from "../../model/records.ts";
import type { Document } from "../../model/site.ts";
import { chunkIds, storeText } from "../../release/files.ts";
import { signatureOf } from "../incremental/signature.ts";
import type { Run } from "../run.ts";
import { htmlReader, type SearchInput } from "./search-input.ts";
import { renderTemplatedText } from "./templated-text.ts";

/** The index that a theme's script searches in the browser, for each language that asks for one. */
export type ZolaSearch = Record<string, LanguageIndex>;

interface LanguageIndex {
  /** A signature of the settings that it was made with. */
  setup: string;
  /** Of its pages, by id. */
  urls: Map<string, string>;
  file: FileRef;
  elasticlunr?: ElasticlunrIndex;
}

interface Input extends SearchInput {
  htmlOf(id: string): string;
}

export async function zolaSearchStage(
  run: Run,
  input: SearchInput,
  earlier: ZolaSearch = {},
): Promise<{ indexes: ZolaSearch; files: Map<string, FileRef> }> {
  const templated = input.documents.filter((document) => hasTemplatedMarkdown(document) && document.inSearchIndex);
  const rendered = await renderTemplatedText(run, templated, input.tables, input.resources);
  const edited = new Set([...input.edited, ...rendered.keys()]);
  const htmlOf = htmlReader(run, input.tables, rendered);

  const indexes: ZolaSearch = {};
  const files = new Map<string, FileRef>();
  for (const { code, search } of run.site.settings.languages) {
    if (!search) continue;
    const index = writeIndex(run, { ...input, edited, htmlOf }, code, search, earlier[code]);
    indexes[code] = index;
    files.set(`/search_index.${code}.${isJson(search) ? "json" : "js"}`, index.file);
    if (index.elasticlunr) files.set("/elasticlunr.min.js", await run.once("elasticlunr", () => storeScript(run)));
  }
  return { indexes, files };
}

/** The bundles that the next build needs to update these indexes, whether or not the release has them. */
export function bundlesOf(indexes: ZolaSearch = {}): BundleId[] {
  return Object.values(indexes).flatMap(({ file, elasticlunr }) => [
    ...chunkIds(file),
    ...(elasticlunr?.rows.root.children ?? []),
  ]);
}

function writeIndex(run: Run, input: Input, lang: string, search: Search, last?: LanguageIndex): LanguageIndex {
  const { site, folder } = run;
  const { documents, sameGraph, edited, htmlOf } = input;
  const setup = signatureOf(search);
  const earlier = last?.setup === setup ? last : undefined;
  const isSamePages = earlier !== undefined && sameGraph;
  if (isSamePages && ![...edited].some((id) => earlier.urls.has(id))) return earlier;

  const preamble = isJson(search) ? "" : "window.searchIndex = ";
  const pages = (): Document[] => searchable(site, documents, lang, search);
  const urls = isSamePages ? earlier.urls : new Map(pages().map((page) => [page.id, urlOf(site, page)]));
  if (isFuse(search)) {
    const entries = pages().map((page) => entryOf(site, page, search, htmlOf));
    return { setup, urls, file: storeText(folder, preamble + JSON.stringify(entries)) };
  }

  const entries: ChangedEntries = new Map();
  for (const [id, url] of earlier?.urls ?? []) if (urls.get(id) !== url) entries.set(url, undefined);
  for (const document of documents) {
    const url = urls.get(document.id);
    const isChanged = edited.has(document.id) || url !== earlier?.urls.get(document.id);
    if (url !== undefined && isChanged) entries.set(url, entryOf(site, document, search, htmlOf));
  }
  const layout = { preamble, fields: fieldsOf(search), analyzer: analyzerFor(lang) };
  const elasticlunr = updateElasticlunr(run, layout, { entries, length: urls.size }, earlier?.elasticlunr);
  return { setup, urls, file: fileOf(elasticlunr), elasticlunr };
}

function isJson({ format }: Search): boolean {
  return format.endsWith("json");
}

async function storeScript({ folder }: Run): Promise<FileRef> {
  return storeText(folder, elasticlunrScript());
}
