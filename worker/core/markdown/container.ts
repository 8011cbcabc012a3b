import { Lexer, type Token } from "marked";
import { interruptsParagraph, lineEnd, startsListItem } from "./lines.ts";

const { hr: RULE, heading: HEADING, html: HTML } = Lexer.rules.block.gfm;
const INNER_MARKER = / {0,3}(?:> ?|(?:[-+*]|\d{1,9}[.)])(?:[ \t]|$))/y;
const FENCE = /^\s*(`{3,}(?=[^`]*$)|~{3,})/;
const UNDERLINE_OR_DELIMITER_ROW = /^[ =:|-]+$/;

export interface Container {
  /** Its first line, without the marker. */
  first: string;
  /** Whether that line says what kind it is, and is no part of its text. */
  skipsFirst?: boolean;
  /** A later line without the container's marker or indentation, or undefined if it has none. */
  strip(line: string): string | undefined;
  /** Whether a line starts the next container of this kind. */
  isNext?(line: string): boolean;
}

/** Reads the quotation, footnote or description that `src` starts with, in one pass over its lines. */
export function readContainer(src: string, lexer: Lexer, container: Container): { raw: string; tokens: Token[] } {
  const lines = [container.first];
  const tail = new Tail(lines);
  let end = lineEnd(src, 0);
  let rawEnd = end;
  while (end < src.length - 1) {
    const line = src.slice(end + 1, lineEnd(src, end + 1));
    const content = container.strip(line);
    if (content !== undefined) lines.push(content);
    else if (interruptsParagraph(line, 0) || startsListItem(line) || container.isNext?.(line)) break;
    // A lazy line can only be more of a paragraph. Indented, it is taken for nothing else.
    else if (tail.inParagraph()) lines.push(/^[-=:|]/.test(line.trimStart()) ? `    ${line}` : line);
    else break;
    end += line.length + 1;
    if (line.trim()) rawEnd = end;
  }
  const tokens = readInside(`${lines.slice(container.skipsFirst ? 1 : 0).join("\n")}\n`, lexer);
  return { raw: src.slice(0, rawEnd), tokens };
}

/** Reads a container's text as blocks of its own, even where the container is in a list. */
export function readInside(text: string, lexer: Lexer): Token[] {
  const { top } = lexer.state;
  lexer.state.top = true;
  const tokens = lexer.blockTokens(text, []);
  lexer.state.top = top;
  return tokens;
}

/** Follows what sort of block a growing list of lines ends in, however deep that block is. */
class Tail {
  #read = 0;
  #state: "paragraph" | "between" | "until-blank" = "between";
  #fence = "";

  constructor(private readonly lines: readonly string[]) {}

  inParagraph(): boolean {
    while (this.#read < this.lines.length) this.#follow(withoutMarkers(this.lines[this.#read++] as string));
    return this.#state === "paragraph";
  }

  #follow(line: string): void {
    const fence = FENCE.exec(line)?.[1];
    const inParagraph = this.#state === "paragraph";
    if (this.#fence) {
      if (fence?.startsWith(this.#fence)) this.#fence = "";
    } else if (line.trim() === "") this.#state = "between";
    else if (this.#state === "until-blank" || /^(?: {4}|\t)/.test(line)) return;
    else if (fence || HEADING.test(line) || RULE.test(line)) {
      this.#fence = fence ?? "";
      this.#state = "between";
    } else if (inParagraph && UNDERLINE_OR_DELIMITER_ROW.test(line) && /[-=]/.test(line)) {
      this.#state = line.includes("|") ? "until-blank" : "between";
    } else this.#state = (inParagraph ? interruptsParagraph(line, 0) : HTML.test(line)) ? "until-blank" : "paragraph";
  }
}

function withoutMarkers(line: string): string {
  let start = 0;
  for (INNER_MARKER.lastIndex = 0; INNER_MARKER.test(line); ) start = INNER_MARKER.lastIndex;
  return line.slice(start);
}
