import { NUMBER_BITS } from "../../../worker/core/search/postings.ts";
import { contentType, HTML } from "../../../worker/core/site/content-type.ts";
import type { Document } from "../../model/site.ts";
import { shortHash } from "../../release/boundaries.ts";

/**
 * A page has words all over the index, so adding it rewrites most of the segment that it goes into. Pages are therefore
 * ordered by date and cut at the last multiples of these, which leaves the newest in a small segment of their own.
 */
const CUTS = [2048, 32];

/** The segment for what appears or changes after the build, on schedule. The others then serve every snapshot. */
export const LATER = CUTS.length + 1;

/** Where a document is in the index: its number and its segment, in one integer. */
export type Placement = number;

export function placement(number: number, segment: number): Placement {
  return number * (LATER + 1) + segment;
}

export function partsOf(placed: Placement): { number: number; segment: number } {
  return { number: Math.floor(placed / (LATER + 1)), segment: placed % (LATER + 1) };
}

/** A section that is out of the index takes its own pages with it, as in Zola, and its folders that have no file to say. */
export function searchable(documents: readonly Document[]): Document[] {
  const sections = new Map(documents.flatMap((each) => (each.kind === "section" ? [[each.id, each]] : [])));
  const isClosed = (id: string | null): boolean => {
    const section = id === null ? undefined : sections.get(id);
    return section !== undefined && (section.file === null ? isClosed(section.parent) : !section.inSearchIndex);
  };
  return documents.filter((document) => {
    const { inSearchIndex, render, file, redirectTo, hidden, path } = document;
    if (!inSearchIndex || !render || hidden || file === null || redirectTo !== undefined) return false;
    if (!path.endsWith("/") && contentType(path) !== HTML) return false;
    return document.kind === "section" || (document.listed && !isClosed(document.parent));
  });
}

/** By id. It follows from the documents alone, so that an incremental build equals a clean one. */
export function placeByDate(documents: readonly Document[]): Map<string, Placement> {
  const timeOf = (document: Document): number => (document.kind === "page" && document.time) || -Number.MAX_VALUE;
  const oldestFirst = documents.toSorted((a, b) => timeOf(a) - timeOf(b) || (a.id < b.id ? -1 : 1));
  const ends = CUTS.map((cut) => documents.length - (documents.length % cut));
  const taken = new Set<number>();
  const placements = new Map<string, Placement>();
  let segment = 0;
  for (const [index, { id }] of oldestFirst.entries()) {
    while (index >= (ends[segment] ?? documents.length)) segment++;
    placements.set(id, placement(takeNumber(id, taken), segment));
  }
  return placements;
}

/** Leaves the documents that are placed where they are. */
export function placeLater(
  documents: readonly Document[],
  earlier: ReadonlyMap<string, Placement>,
): Map<string, Placement> {
  const taken = new Set(Array.from(earlier.values(), (placed) => partsOf(placed).number));
  return new Map(documents.map(({ id }) => [id, earlier.get(id) ?? placement(takeNumber(id, taken), LATER)]));
}

/** A hash, so that a new page leaves the numbers of the others as they are. */
function takeNumber(id: string, taken: Set<number>): number {
  let number = shortHash(id) % 2 ** NUMBER_BITS;
  while (taken.has(number)) number = (number + 1) % 2 ** NUMBER_BITS;
  taken.add(number);
  return number;
}
