import type { BundleId } from "../release/bundle.ts";
import type { ReleaseReader } from "../release/reader.ts";
import { mapAll } from "../rounds.ts";
import { type Clause, clausesOf } from "./clauses.ts";
import { excerptOf } from "./excerpt.ts";
import { IndexReader, leavesOfStem, type OpenSegment } from "./index-reader.ts";
import { findPhrase } from "./marks.ts";
import { parseQuery, type QueryWord } from "./query.ts";
import { prefetchBranches } from "./ranges.ts";
import { Ranking } from "./rank.ts";
import { EVERY_PAGE, filterTerm, type SearchIndex, type SearchText, type Segment, textKey } from "./records.ts";
import type { SearchRequest } from "./request.ts";
import { loadStemmers, primaryLanguage, type Stemmer } from "./stemmers.ts";
import { fold } from "./tokens.ts";
import { Vocabulary } from "./vocabulary.ts";

export interface Hit {
  /** The route's key. */
  path: string;
  title: string;
  heading?: string;
  anchor?: string;
  /** HTML. */
  excerpt: string;
}

/** The words whose postings would take more leaves than this are left out, commonest first. */
const MOST_LEAVES = 96;
/** The index holds no positions, so a phrase is looked for in the text of so many of the best pages. */
const MOST_CHECKED = 60;

/** Takes four rounds of loading at most: the vocabulary, corrections, postings and the texts of the best pages. */
export async function search(
  reader: ReleaseReader,
  index: SearchIndex,
  request: SearchRequest,
): Promise<{ total: number; hits: Hit[] }> {
  const { rounds } = reader;
  const languages = languagesFor(index, request.lang);
  const { words, phrases } = parseQuery(request.text, languages[0]?.stopWords ?? []);
  if (words.length === 0 || languages.length === 0) return { total: 0, hits: [] };
  const stemmers = await loadStemmers(languages.map(({ code }) => code));
  const filters = filtersOf(request, languages.length < index.languages.length ? languages[0]?.code : undefined);

  const segments = await rounds.run(() =>
    mapAll(
      index.segments,
      ({ id, removed }): OpenSegment => ({ ...(reader.bundle(id).get("") as Segment), id, removed }),
    ),
  );
  const terms = [EVERY_PAGE, ...filters];
  const starts = [...terms, ...words.flatMap(startsOf)];
  const clauses = await rounds.run(() => {
    for (const { postings } of segments) for (const start of starts) prefetchBranches(reader, postings, start);
    const all = clausesOf(words, [...stemmers.values()], new Vocabulary(reader, segments));
    const needed = mapAll(terms, (term) => leavesOfStem(reader, segments, term)).flat();
    const { kept, leaves } = withinBudget(reader, segments, all);
    mapAll([...needed, ...leaves], (id) => reader.bundle(id));
    return kept;
  });

  const ranking = new Ranking(new IndexReader(reader, segments));
  for (const term of filters) ranking.filter(term);
  for (const clause of clauses) ranking.add(clause);

  const textsOf = (numbers: number[]): Promise<SearchText[]> =>
    rounds.run(() => mapAll(numbers, (number) => reader.get("searchTexts", textKey(number)) as SearchText));
  const hitOf = (page: SearchText): Hit => {
    const { passage, html } = excerptOf(page, ranking.found, phrases, stemmers.get(page.lang) as Stemmer);
    return { path: page.path, title: page.title, heading: passage?.heading, anchor: passage?.anchor, excerpt: html };
  };
  const { offset, limit } = request;
  if (phrases.length === 0) {
    const { total, numbers } = ranking.top(offset + limit);
    return { total, hits: (await textsOf(numbers.slice(offset))).map(hitOf) };
  }
  const pages = (await textsOf(ranking.top(MOST_CHECKED).numbers)).filter((page) => hasPhrases(page, phrases));
  return { total: pages.length, hits: pages.slice(offset, offset + limit).map(hitOf) };
}

/** All of the site's, or else the one that comes closest to `lang`. */
function languagesFor({ languages }: SearchIndex, lang: string | undefined): SearchIndex["languages"] {
  if (lang === undefined) return languages;
  const closest =
    languages.find(({ code }) => code.toLowerCase() === lang.toLowerCase()) ??
    languages.find(({ code }) => primaryLanguage(code) === primaryLanguage(lang));
  return closest ? [closest] : [];
}

function filtersOf({ section, tag }: SearchRequest, lang: string | undefined): string[] {
  const filters: string[] = [];
  if (lang) filters.push(filterTerm("lang", lang));
  if (section) filters.push(filterTerm("section", section));
  if (tag) filters.push(filterTerm("tag", tag));
  return filters;
}

function startsOf({ word, parts }: QueryWord): string[] {
  return [word, ...parts].map((each) => fold(each).slice(0, 3));
}

/** The clauses that a request can afford, with their leaves. The rarest is always one of them. */
function withinBudget(
  reader: ReleaseReader,
  segments: readonly Segment[],
  clauses: readonly Clause[],
): { kept: Clause[]; leaves: Set<BundleId> } {
  const costs = mapAll(clauses, (clause) => {
    const stems = [...clause.stems, ...clause.completions, ...clause.corrections];
    return { clause, own: mapAll(stems, (stem) => leavesOfStem(reader, segments, stem)).flat() };
  });
  const kept = new Set<Clause>();
  let leaves = new Set<BundleId>();
  for (const { clause, own } of costs.sort((a, b) => a.own.length - b.own.length)) {
    const together = new Set([...leaves, ...own]);
    const isIdle = clause.isStopWord && clause.completions.length === 0 && own.length > 2 * segments.length;
    if (isIdle || (together.size > MOST_LEAVES && kept.size > 0)) continue;
    kept.add(clause);
    leaves = together;
  }
  return { kept: clauses.filter((clause) => kept.has(clause)), leaves };
}

function hasPhrases({ title, keywords, passages }: SearchText, phrases: readonly string[][]): boolean {
  const texts = [title, keywords, ...passages.flatMap(({ heading = "", text }) => [heading, text])];
  return phrases.every((words) => texts.some((text) => findPhrase(text, words)));
}
