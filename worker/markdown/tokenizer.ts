import { Tokenizer, type Tokens } from "marked";
import { SiteError } from "../problem.ts";
import { interruptsParagraph, lineEnd } from "./lines.ts";

const UNDERLINE = / {0,3}(?:(=+)|-+)[ \t]*(?:\n|$)/y;
const DEFINITION_MARKER = / {0,3}:/y;
const TABLE_ROW = / {0,3}\|/y;
const DELIMITER_ROW = /[ :|]*-[ :|\t-]*(?:\n|$)/y;

/** A row that is short is filled with empty cells, so a small text could ask for a huge table. */
const MOST_FILLED_CELLS = 250_000;

/**
 * marked's block rules, with Zola's idea of where a paragraph ends. marked tries its rules in turn on every block,
 * so the dear ones first look at whether they can match at all.
 */
export class BlockTokenizer extends Tokenizer {
  constructor(
    private readonly definitionLists: boolean,
    private readonly untilFootnote: (src: string) => string,
  ) {
    super();
  }

  override blockquote(src: string): Tokens.Blockquote | undefined {
    return startsWithLetter(src, 0) ? undefined : super.blockquote(this.untilFootnote(src));
  }

  override list(src: string): Tokens.List | undefined {
    return startsWithLetter(src, 0) ? undefined : super.list(this.untilFootnote(src));
  }

  override table(src: string): Tokens.Table | undefined {
    const columns = this.#tableColumns(src, 0);
    if (columns === 0) return undefined;
    const text = this.untilFootnote(src);
    const rows = this.rules.block.table.exec(text)?.[0] ?? "";
    if (columns * rows.split("\n").length > MOST_FILLED_CELLS + rows.length) {
      throw new SiteError({
        cause: `A table with ${columns} columns lacks more than ${MOST_FILLED_CELLS} cells`,
        remedy: "Put a blank line after its last row",
      });
    }
    return super.table(text);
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

  #paragraphEnd(src: string): number {
    let end = lineEnd(src, 0);
    while (end < src.length && (startsWithLetter(src, end + 1) || !this.#endsParagraph(src, end + 1))) {
      end = lineEnd(src, end + 1);
    }
    return end;
  }

  #endsParagraph(src: string, start: number): boolean {
    return (
      interruptsParagraph(src, start) ||
      matchesAt(UNDERLINE, src, start) ||
      (this.definitionLists && matchesAt(DEFINITION_MARKER, src, start)) ||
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

function startsWithLetter(text: string, start: number): boolean {
  const lower = text.charCodeAt(start) | 32;
  return (lower >= 97 && lower <= 122) || lower > 127;
}

function matchesAt(rule: RegExp, text: string, start: number): boolean {
  rule.lastIndex = start;
  return rule.test(text);
}
