/**
 * The JSON that `elasticlunr.Index.load` takes, as the rows of a sorted table, so that an edit rewrites a few of them.
 *
 * A key's first character names a part of the index. Under that character alone is the text that opens the part. The
 * rest of a key is a term of a field's trie, or a page's URL in the document store.
 */

import type { Bundle } from "../../../../worker/core/release/bundle.ts";
import type { Field } from "../entries.ts";
import type { Analyzer } from "../languages.ts";

/** The tries come before these, as "0", "1" and so on. */
export const PARTS = { docs: "d", docInfo: "i", end: "z" };

const NO_PAGES = '"docs":{},"df":0';

export interface Layout {
  /** What the file has before the JSON. */
  preamble: string;
  fields: readonly Field[];
  analyzer: Analyzer;
}

/** The rows that open each part, for an index of so many pages. */
export function openingRows({ preamble, fields, analyzer }: Layout, length: number): [key: string, text: string][] {
  const before = (part: number): string => (part === 0 ? `${preamble}{"index":{` : "}}");
  const tries = fields.map((field, part): [string, string] => [
    String(part),
    `${before(part)}${part === 0 ? "" : ","}"${field}":{"root":{${NO_PAGES}`,
  ]);
  const rest = JSON.stringify({ fields, pipeline: analyzer.labels, ref: "id", version: "0.9.5", lang: analyzer.name });
  return [
    ...tries,
    [PARTS.docs, `${before(fields.length)}},"documentStore":{"save":true,"docs":{`],
    [PARTS.docInfo, '},"docInfo":{'],
    [PARTS.end, `},"length":${length}},${rest.slice(1)}`],
  ];
}

/** A leaf's stretch of the file. It depends on nothing else but the key before its first. */
export function textOfLeaf(leaf: Bundle, keyBefore: string): string {
  const pieces = leaf.keys.map((key, index) => {
    const previous = leaf.keys[index - 1] ?? keyBefore;
    const value = (leaf.bytesAt(index) as Buffer).toString();
    if (key.length === 1) return "}".repeat(termOf(previous).length) + value;
    if (termOf(key)) return nodesOf(termOf(previous), termOf(key), value.split("\n"));
    return `${previous.length === 1 ? "" : ","}${JSON.stringify(key.slice(1))}:${value}`;
  });
  return pieces.join("");
}

/** Empty for a key that has none. */
function termOf(key: string): string {
  return key < PARTS.docs ? key.slice(1) : "";
}

/** A trie has a node for each character. A term closes the nodes that it does not share with the one before. */
function nodesOf(before: string, term: string, postings: readonly string[]): string {
  let shared = 0;
  while (shared < before.length && before[shared] === term[shared]) shared++;
  let json = "}".repeat(before.length - shared);
  for (let at = shared; at < term.length; at++) {
    const pages = at === term.length - 1 ? `"docs":{${postings.join(",")}},"df":${postings.length}` : NO_PAGES;
    json += `,${JSON.stringify(term[at])}:{${pages}`;
  }
  return json;
}
