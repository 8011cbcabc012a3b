import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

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
