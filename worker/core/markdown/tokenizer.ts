import { Tokenizer, type Tokens } from "marked";
import { SiteError } from "../problem.ts";
import { calloutLabel, type Label } from "./admonitions.ts";
import { readContainer } from "./container.ts";
import { startsExtension } from "./extra-blocks.ts";
import { indentation, interruptsParagraph, lineEnd, startsListItem } from "./lines.ts";
import { restoreCode } from "./list-code.ts";
import type { MarkdownSettings } from "./settings.ts";

const UNDERLINE = / {0,3}(?:(=+)|-+)[ \t]*(?:\n|$)/y;
const TAB_IN_DEFINITION = /^ {0,3}\[[^\]\n]*\]:[^\t\n]*\t/;
const DEFINITION_MARKER = / {0,3}:/y;
const TABLE_ROW = / {0,3}\|/y;
const DELIMITER_ROW = /[ :|]*-[ :|\t-]*(?:\n|$)/y;
const ALERT = /^\[!(note|tip|important|warning|caution)\][ \t]*$/i;
/** marked counts `meta` among the elements that always make a block. CommonMark no longer does. */
const META_IN_TEXT = /^ {0,3}<\/?meta\b(?![^>\n]*>[ \t]*(?:\n|$))/i;

/** A row that is short is filled with empty cells, so a small text could ask for a huge table. */
const MOST_FILLED_CELLS = 250_000;

export interface Quotation extends Tokens.Blockquote {
  /** "note", if its first line is `[!NOTE]`. */
  alert?: string;
  /** What any other such line says, as `[!tip]- Title` does. */
  callout?: Label;
}

/**
 * marked's block rules, changed where Zola reads a text otherwise. marked tries its rules in turn on every block,
 * so the dear ones first look at whether they can match at all.
 */
export class BlockTokenizer extends Tokenizer {
  /** `untilFootnote` cuts a text before its next footnote. */
  constructor(
    private readonly settings: MarkdownSettings,
    private readonly untilFootnote: (src: string) => string,
  ) {
    super();
  }

  /** marked's own rule reads a quotation again for every lazy line in it. */
  override blockquote(src: string): Quotation | undefined {
    const first = startsWithLetter(src, 0) ? undefined : unquoted(src.slice(0, lineEnd(src, 0)));
    if (first === undefined) return undefined;
    const alert = this.settings.alerts ? ALERT.exec(first)?.[1]?.toLowerCase() : undefined;
    const callout = !alert && this.settings.extensions?.admonitions ? calloutLabel(first) : undefined;
    const skipsFirst = alert !== undefined || callout !== undefined;
    const { raw, tokens } = readContainer(src, this.lexer, { first, strip: unquoted, skipsFirst });
    return { type: "blockquote", raw, text: "", tokens, alert, callout };
  }

  override list(src: string): Tokens.List | undefined {
    const starts = startsListItem(src) && !this.#continuesDefinition(src);
    const list = starts ? super.list(this.untilFootnote(src)) : undefined;
    if (list) restoreCode(list, src.slice(list.raw.length));
    return list;
  }

  override html(src: string): Tokens.HTML | undefined {
    return META_IN_TEXT.test(src) || this.#continuesDefinition(src) ? undefined : super.html(src);
  }

  /** marked takes only spaces between the parts of a link's definition. */
  override def(src: string): Tokens.Def | undefined {
    const definition = super.def(src);
    if (definition || !TAB_IN_DEFINITION.test(src)) return definition;
    const end = lineEnd(src, 0);
    return super.def(src.slice(0, end).replaceAll("\t", " ") + src.slice(end));
  }

  /** Rows may be indented any amount. */
  override table(src: string): Tokens.Table | undefined {
    const columns = this.#tableColumns(src, 0);
    if (columns === 0) return undefined;
    let end = lineEnd(src, lineEnd(src, 0) + 1);
    const rows = [src.slice(0, end)];
    while (end < src.length) {
      const line = src.slice(end + 1, lineEnd(src, end + 1));
      const row = line.trimStart();
      if (interruptsParagraph(row, 0) || startsListItem(row) || /^\|\s*$/.test(row)) break;
      rows.push(row);
      end += line.length + 1;
    }
    if (columns * rows.length > MOST_FILLED_CELLS + end) {
      throw new SiteError({
        cause: `A table with ${columns} columns lacks more than ${MOST_FILLED_CELLS} cells`,
        remedy: "Put a blank line after its last row",
      });
    }
    const table = super.table(rows.join("\n"));
    return table && { ...table, raw: src.slice(0, end) };
  }

  override lheading(src: string): Tokens.Heading | undefined {
    const end = this.#paragraphEnd(src);
    UNDERLINE.lastIndex = end + 1;
    const underline = UNDERLINE.exec(src);
    if (!underline) return undefined;
    const raw = src.slice(0, UNDERLINE.lastIndex);
    return { type: "heading", raw, depth: underline[1] ? 1 : 2, text: src.slice(0, end).trim(), tokens: [] };
  }

  override paragraph(src: string): Tokens.Paragraph {
    const raw = src.slice(0, this.#paragraphEnd(src));
    return { type: "paragraph", raw, text: raw, tokens: this.lexer.inline(raw) };
  }

  /** A paragraph in a list item. */
  override text(src: string): Tokens.Text {
    const raw = src.slice(0, this.#paragraphEnd(src));
    const text = raw.trimStart();
    return { type: "text", raw, text, tokens: this.lexer.inline(text) };
  }

  /** Link definitions are the start of a paragraph, so only what could end one starts a block right below them. */
  #continuesDefinition(src: string): boolean {
    return this.lexer.state.lastToken?.type === "def" && !interruptsParagraph(src, 0);
  }

  #paragraphEnd(src: string): number {
    let end = lineEnd(src, 0);
    while (end < src.length && (startsWithLetter(src, end + 1) || !this.#endsParagraph(src, end + 1))) {
      end = lineEnd(src, end + 1);
    }
    return end;
  }

  #endsParagraph(src: string, start: number): boolean {
    const { extensions } = this.settings;
    return (
      interruptsParagraph(src, start) ||
      (extensions !== undefined && startsExtension(src, start, extensions)) ||
      matchesAt(UNDERLINE, src, start) ||
      (this.settings.definitionLists && matchesAt(DEFINITION_MARKER, src, start)) ||
      (matchesAt(TABLE_ROW, src, start) && this.#tableColumns(src, start) > 0)
    );
  }

  /** Zero unless a header row and a delimiter row of the same width start here. */
  #tableColumns(src: string, start: number): number {
    const end = lineEnd(src, start);
    if (!matchesAt(DELIMITER_ROW, src, end + 1)) return 0;
    const header = src.slice(start, end);
    const delimiter = src.slice(end + 1, DELIMITER_ROW.lastIndex);
    if (!header.includes("|") || !delimiter.includes("|")) return 0;
    return super.table(`${header}\n${delimiter}`)?.header.length ?? 0;
  }
}

/** A line without its `>` and one column of space after that, which may be part of a tab. */
function unquoted(line: string): string | undefined {
  const marker = /^ {0,3}>/.exec(line)?.[0].length;
  if (marker === undefined) return undefined;
  const rest = line.slice(marker);
  if (rest[0] !== "\t") return rest[0] === " " ? rest.slice(1) : rest;
  return " ".repeat(indentation(" ".repeat(marker) + rest) - marker - 1) + rest.trimStart();
}

function startsWithLetter(text: string, start: number): boolean {
  const lower = text.charCodeAt(start) | 32;
  return (lower >= 97 && lower <= 122) || lower > 127;
}

function matchesAt(rule: RegExp, text: string, start: number): boolean {
  rule.lastIndex = start;
  return rule.test(text);
}
