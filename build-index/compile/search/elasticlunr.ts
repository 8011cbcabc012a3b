import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { append } from "../../../worker/core/groups.ts";

import { type Analyzer, analyzerFor } from "./languages.ts";

export type Field = "title" | "description" | "date" | "path" | "body";

/** One searchable page. */
export type IndexedPage = Record<Field | "url", string>;

/**
 * Zola ships elasticlunr 0.9.6, which never reached npm. Themes rely on the two things that it adds to 0.9.5:
 * each result holds its `doc`, and a query may be a map of fields to words.
 */
const ADDITIONS = `
;(function (prototype) {
  var search = prototype.search;
  prototype.search = function (query, options) {
    var index = Object.create(this);
    if (query && typeof query === "object") {
      index.fieldSearch = function (_, field, config) {
        var words = index.pipeline.run(lunr.tokenizer(query[field] || query.any));
        return prototype.fieldSearch.call(index, words, field, config);
      };
    }
    return search.call(index, query, options).map(function (result) {
      result.doc = index.documentStore.getDoc(result.ref);
      return result;
    });
  };
})(lunr.Index.prototype);
`;

/** The script that searches such an index in the browser. */
export function elasticlunrScript(): string {
  const file = createRequire(import.meta.url).resolve("elasticlunr/elasticlunr.min.js");
  return readFileSync(file, "utf8") + ADDITIONS;
}

/** The JSON that `elasticlunr.Index.load` takes. Written directly, as the library's own trie is slow to fill. */
export function elasticlunrIndex(lang: string, fields: readonly Field[], entries: readonly IndexedPage[]): string {
  const analyzer = analyzerFor(lang);
  const postings = new Map(fields.map((field) => [field, new Map<string, string[]>()]));
  const lengths = entries.map((entry) => addEntry(postings, analyzer, entry));
  const tries = Array.from(postings, ([field, terms]) => `"${field}":{"root":${trieOf(terms)}}`);

  const stored = (entry: IndexedPage): object => ({
    id: entry.url,
    ...Object.fromEntries(fields.map((f) => [f, entry[f]])),
  });
  const rest = JSON.stringify({
    documentStore: {
      save: true,
      docs: Object.fromEntries(entries.map((entry) => [entry.url, stored(entry)])),
      docInfo: Object.fromEntries(entries.map(({ url }, place) => [url, lengths[place]])),
      length: entries.length,
    },
    fields,
    pipeline: analyzer.labels,
    ref: "id",
    version: "0.9.5",
    lang: analyzer.name,
  });
  return `{"index":{${tries.join(",")}},${rest.slice(1)}`;
}

/**
 * Returns each field's length in terms. As in Zola, a field also holds the terms of the fields before it, so a query
 * can have one word in the title and another in the body.
 */
function addEntry(postings: Map<Field, Map<string, string[]>>, analyzer: Analyzer, entry: IndexedPage): object {
  const key = JSON.stringify(entry.url);
  const counts = new Map<string, number>();
  const lengths: Partial<Record<Field, number>> = {};
  for (const [field, documents] of postings) {
    const text = field === "path" ? entry.path.replaceAll("/", " ") : entry[field];
    const terms = analyzer.split(text).map(analyzer.stem).filter(Boolean);
    for (const term of terms) counts.set(term, (counts.get(term) ?? 0) + 1);
    for (const [term, count] of counts) append(documents, term, `${key}:{"tf":${Math.sqrt(count)}}`);
    lengths[field] = terms.length;
  }
  return lengths;
}

/** A node for each character. In sorted order, a term closes the nodes that it does not share with the one before. */
function trieOf(postings: ReadonlyMap<string, string[]>): string {
  let json = '{"docs":{},"df":0';
  let open = "";
  for (const term of [...postings.keys()].sort()) {
    let shared = 0;
    while (shared < open.length && open[shared] === term[shared]) shared++;
    json += "}".repeat(open.length - shared);
    for (let at = shared; at < term.length; at++) {
      const documents = at === term.length - 1 ? (postings.get(term) ?? []) : [];
      json += `,${JSON.stringify(term[at])}:{"docs":{${documents.join(",")}},"df":${documents.length}`;
    }
    open = term;
  }
  return json + "}".repeat(open.length + 1);
}
