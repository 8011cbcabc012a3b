import { dict, type Value } from "../templates/value.ts";
import { errorAtOffset, type Origin, problemAt } from "./origin.ts";

interface Row {
  cells: string[];
  offset: number;
  /** As a spreadsheet counts, empty rows and titles included. */
  number: number;
  /** Whether a quote in it is never closed. */
  open: boolean;
}

const DELIMITERS = [",", ";", "\t", "|"];
const SAMPLE_LENGTH = 20_000;

/** `{headers, records}`. A file that is well-formed with commas is, read literally, just that. */
export function parseCsv(text: string, origin: Origin): Value {
  let rows = origin.reading === "literal" ? split(text, 0, ",", false) : undefined;
  if (rows?.every(({ cells }, _, [header]) => cells.length === header?.cells.length)) warnOfMisread(rows, text, origin);
  else rows = spreadsheetRows(text, origin);
  const [headers = [], ...records] = rows.map(({ cells }) => cells);
  return dict({ headers, records });
}

function warnOfMisread(literal: Row[], text: string, origin: Origin): void {
  if (!origin.warn) return;
  const meant = tableIn(text).rows;
  const sameShape = meant.length === literal.length && meant[0]?.cells.length === literal[0]?.cells.length;
  if (sameShape && !literal.at(-1)?.open) return;
  const cause = `As in Zola, this is read as ${literal.length} rows of ${literal[0]?.cells.length} columns, which may not be what is meant`;
  const remedy = "Save it with commas between the columns, the header on the first line, and no empty rows";
  origin.warn(problemAt(origin, text, 0, { cause, remedy }));
}

function spreadsheetRows(text: string, origin: Origin): Row[] {
  const { rows, title } = tableIn(text);
  const width = rows[0]?.cells.length;
  for (const { cells, offset, number, open } of rows) {
    if (open) throw errorAtOffset(origin, text, offset, { cause: `A quote in row ${number} is never closed` });
    if (cells.length === width) continue;
    throw errorAtOffset(origin, text, offset, {
      cause: `Row ${number} has ${cells.length} ${cells.length === 1 ? "cell" : "cells"}, but the header has ${width}`,
      remedy: "Give each row a cell for every column, and put quotes around a cell that holds the delimiter",
    });
  }
  const cause = "This line was taken for a title above the header, and left out";
  if (title) origin.warn?.(problemAt(origin, text, title.offset, { cause }));
  return rows;
}

/** Finds the delimiter, and leaves out what spreadsheets put around a table: a title, empty rows, empty columns. */
function tableIn(text: string): { rows: Row[]; title: Row | undefined } {
  const declared = /^"?sep=(.)"?[,;\t]*\r?\n/i.exec(text);
  const delimiter = declared?.[1] ?? likeliestDelimiter(text.slice(0, SAMPLE_LENGTH));
  const all = split(text, declared?.[0].length ?? 0, delimiter, true).filter((row) => filled(row) > 0 || row.open);
  const header = all.findIndex((row, index) => filled(row) > 1 || headsLabelledColumn(row, all[index + 1]));
  const isTitled = header > 0 && header < all.length - 1 && looksLikeHeader(all[header] as Row);
  const rows = isTitled ? all.slice(header) : all;
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.findLastIndex(Boolean) + 1), 0);
  for (const { cells } of rows) if (cells.length > width) cells.length = width;
  return { rows, title: isTitled ? all[0] : undefined };
}

/** The one that splits the most rows into the same number of cells. */
function likeliestDelimiter(sample: string): string {
  const scores = DELIMITERS.map((delimiter) => {
    const rowsOfWidth = new Map<number, number>();
    const rows = split(sample, 0, delimiter, true);
    for (const { cells } of rows) rowsOfWidth.set(cells.length, (rowsOfWidth.get(cells.length) ?? 0) + 1);
    const unsplit = rowsOfWidth.get(1) ?? 0;
    rowsOfWidth.delete(1);
    const score = Math.max(0, ...Array.from(rowsOfWidth, ([width, count]) => count + width / 1e6));
    // A first line that does not split is a title, or else the header of one column whose cells hold the delimiter.
    return rows[0]?.cells.length === 1 && score < Math.max(2, unsplit) ? 0 : score;
  });
  return DELIMITERS[scores.indexOf(Math.max(...scores))] as string;
}

/** As in `,city`: the column that labels the rows often has no name. */
function headsLabelledColumn({ cells }: Row, next: Row | undefined): boolean {
  return Boolean(cells[1]) && next !== undefined && Boolean(next.cells[0]) && !next.cells.slice(2).some(Boolean);
}

function looksLikeHeader({ cells }: Row): boolean {
  return cells.every((cell) => !/^[-+]?[\d.,]+$/.test(cell));
}

function filled({ cells }: Row): number {
  return cells.filter(Boolean).length;
}

/** Empty lines are no rows. `loosely` drops the spaces around a cell, and keeps quotes that wrap only part of one. */
function split(text: string, from: number, delimiter: string, loosely: boolean): Row[] {
  const cellEnd = new RegExp(`[\\r\\n\\u{${delimiter.charCodeAt(0).toString(16)}}]|$`, "gu");
  const rows: Row[] = [];
  let number = 0;
  for (let at = from; at < text.length; at++) {
    if (text[at] !== "\n" || text[at - 1] !== "\r") number++;
    if (text[at] === "\n" || text[at] === "\r") continue;
    const row: Row = { cells: [], offset: at, number, open: false };
    rows.push(row);
    for (; ; at++) {
      while (loosely && text[at] === " " && delimiter !== " ") at++;
      const start = at;
      const close = text[at] === '"' ? closingQuote(text, at) : undefined;
      if (close !== undefined) at = Math.min(close + 1, text.length);
      row.open = close === text.length;
      cellEnd.lastIndex = at;
      const end = cellEnd.exec(text)?.index ?? text.length;
      const quoted = close === undefined ? "" : text.slice(start + 1, close).replaceAll('""', '"');
      const rest = text.slice(at, end);
      if (!loosely) row.cells.push(quoted + rest);
      else row.cells.push(rest.trim() === "" ? quoted : text.slice(start, end).trim());
      at = end;
      if (text[at] !== delimiter) break;
    }
  }
  return rows;
}

function closingQuote(text: string, opening: number): number {
  let at = text.indexOf('"', opening + 1);
  while (at !== -1 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at === -1 ? text.length : at;
}
