import { escapeHtml } from "../text/escape.ts";
import { findPhrase, type Mark, Marker } from "./marks.ts";
import type { Found } from "./rank.ts";
import type { Passage, SearchText } from "./records.ts";
import type { Stemmer } from "./stemmers.ts";

/** In characters: a whole excerpt, and what it shows before its first match. */
const LENGTH = 180;
const LEAD = 40;

interface Candidate {
  passage: Passage;
  marks: Mark[];
  /** Where the excerpt's first match is. */
  start: number;
  score: number;
}

/** The passage that answers a query best, and HTML of its best lines. No passage stands for the top of the page. */
export function excerptOf(
  page: SearchText,
  found: readonly Found[],
  phrases: readonly string[][],
  stem: Stemmer,
): { passage?: Passage; html: string } {
  const marker = new Marker(found, stem);
  const inTitle = weightOf(marker.marksIn(page.title));
  const inHeadings = page.passages.map(({ heading = "" }) => weightOf(marker.marksIn(heading)));
  const candidates = page.passages.map((passage, index): Candidate => {
    const marks = marker.marksIn(passage.text);
    const quoted = phrases.flatMap((words) => findPhrase(passage.text, words) ?? []);
    const densest = densestOf(marks);
    const score = densest.weight + 1.5 * (inHeadings[index] as number) + 1000 * quoted.length;
    return { passage, marks, start: quoted[0]?.start ?? densest.start, score };
  });
  const best = candidates.reduce<Candidate | undefined>((a, b) => (a && a.score >= b.score ? a : b), undefined);

  // Whoever asks for a page by its title wants its top.
  const isAskedByTitle = inTitle >= found.reduce((total, { weight }) => total + weight, 0) - 1e-6;
  if (best && best.score > 0 && !isAskedByTitle) {
    const shown = candidates.slice(candidates.indexOf(best)).find(hasText) ?? best;
    return { passage: best.passage, html: htmlOf(shown.passage.text || (shown.passage.heading ?? ""), shown) };
  }
  const keywords = { marks: marker.marksIn(page.keywords), start: 0 };
  const shown = candidates.find(({ marks }) => marks.length > 0) ?? candidates.find(hasText);
  const prefersKeywords = !shown || (shown.marks.length === 0 && keywords.marks.length > 0);
  return { html: prefersKeywords ? htmlOf(page.keywords, keywords) : htmlOf(shown.passage.text, shown) };
}

function hasText({ passage }: Candidate): boolean {
  return passage.text !== "";
}

/** Each word of the query counts once. */
function weightOf(marks: readonly Mark[]): number {
  let total = 0;
  for (const { weight } of new Set(marks.map(({ found }) => found))) total += weight;
  return total;
}

/** The first of the stretches that have the most of the query. */
function densestOf(marks: readonly Mark[]): { start: number; weight: number } {
  let densest = { start: 0, weight: 0 };
  let after = 0;
  for (const [index, { start }] of marks.entries()) {
    while ((marks[after]?.end ?? Number.POSITIVE_INFINITY) <= start + LENGTH - LEAD) after++;
    const weight = weightOf(marks.slice(index, after));
    if (weight > densest.weight + 1e-6) densest = { start, weight };
  }
  return densest;
}

function htmlOf(text: string, { marks, start }: Pick<Candidate, "marks" | "start">): string {
  const from = start <= LEAD ? 0 : boundaryFrom(text, start - LEAD);
  const to = boundaryFrom(text, from + LENGTH);
  let html = from > 0 ? "… " : "";
  let done = from;
  for (const mark of marks) {
    if (mark.end <= done || mark.start < from || mark.end > to) continue;
    const first = Math.max(mark.start, done);
    html += `${escapeHtml(text.slice(done, first))}<mark>${escapeHtml(text.slice(first, mark.end))}</mark>`;
    done = mark.end;
  }
  html += escapeHtml(text.slice(done, to)) + (to < text.length ? "…" : "");
  return html.replaceAll("</mark><mark>", "");
}

/** The start of the next word if that is near, and otherwise of the next character. */
function boundaryFrom(text: string, at: number): number {
  const space = text.slice(at, at + LEAD / 2).indexOf(" ");
  if (space !== -1) return at + space + 1;
  return /[\udc00-\udfff]/.test(text.charAt(at)) ? at + 1 : at;
}
