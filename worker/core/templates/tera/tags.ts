import type { Position, SourceText } from "../position.ts";
import type { Lexer } from "./lexer.ts";

/** A tag whose opening has been read. Its lexer stands just after the keyword. */
export interface Tag {
  /** "{{" for a tag that prints. */
  keyword: string;
  start: number;
  at: Position;
  lexer: Lexer;
  /** Whether it opens with a minus. */
  trims: boolean;
}

const OPENING = /\{[{%#]-?/g;
const END_OF_RAW = /\{%(-?)\s*endraw\s*(-?)%\}/g;

/** Reads a tag up to its keyword. `inside` is the offset after its opening, and `prints` whether that is `{{`. */
export type OpenTag = (source: SourceText, inside: number, prints: boolean) => Pick<Tag, "keyword" | "lexer">;

/** Splits a template into text and tags. Comments, raw text and white space control go no further than here. */
export class TagReader<Node> {
  /** Where the latest tag starts. */
  tagStart = 0;
  /** Whether a minus in a tag does anything. Tera 1 overlooks it in the `else` of a loop. */
  trimming = true;
  #offset = 0;
  #trimNext = false;

  constructor(
    private readonly source: SourceText,
    private readonly open: OpenTag,
  ) {}

  /**
   * Adds the text before the next tag to `body`, and is undefined at the end of the template.
   * `trimsBefore` has the last word on whether that tag trims the text.
   */
  next(body: (string | Node)[], trimsBefore: (tag: Tag) => boolean): Tag | undefined {
    const { text } = this.source;
    for (;;) {
      OPENING.lastIndex = this.#offset;
      const match = OPENING.exec(text);
      const start = match?.index ?? text.length;
      const opening = match?.[0] ?? "";
      const trims = opening.endsWith("-");
      this.tagStart = start;
      if (opening.startsWith("{#")) {
        this.#addText(body, start, trims && this.trimming);
        this.#skipComment(start, start + opening.length);
        continue;
      }
      if (!match) {
        this.#addText(body, start, false);
        return undefined;
      }
      const at = this.source.position(start);
      const tag = { start, at, trims, ...this.open(this.source, start + opening.length, opening.startsWith("{{")) };
      if (tag.keyword === "super()") {
        // Tera 1's white space control overlooks it: its own minus does nothing, and the last tag's reaches past it.
        this.#addText(body, start, false);
        this.#trimNext &&= start === this.#offset;
        this.#offset = text.indexOf("}}", start) + 2;
        return tag;
      }
      this.#addText(body, start, trimsBefore(tag) && this.trimming);
      if (tag.keyword !== "raw") return tag;
      this.#addRaw(body, tag);
    }
  }

  /** Reads the end of the tag. */
  close({ keyword, lexer }: Tag): void {
    const closing = keyword === "{{" ? "}}" : "%}";
    if (!lexer.at(closing) && !lexer.at(`-${closing}`)) throw lexer.unexpected(`\`${closing}\``);
    this.#offset = lexer.token.end;
    this.#trimNext = !lexer.at(closing) && this.trimming;
  }

  /** Drops the white space that comes next, whatever the last tag asked for. */
  skipSpace(): void {
    this.#trimNext = true;
  }

  #addText(body: (string | Node)[], end: number, trimEnd: boolean): void {
    let text = this.source.text.slice(this.#offset, end);
    if (this.#trimNext) text = text.trimStart();
    if (trimEnd) text = text.trimEnd();
    if (text === "") return;
    const last = body.at(-1);
    if (typeof last === "string") body[body.length - 1] = last + text;
    else body.push(text);
  }

  #skipComment(start: number, inside: number): void {
    const end = this.source.text.indexOf("#}", inside);
    if (end === -1) throw this.source.error(start, "This comment is never closed", "End it with #}");
    this.#offset = end + 2;
    this.#trimNext = this.source.text[end - 1] === "-" && this.trimming;
  }

  #addRaw(body: (string | Node)[], tag: Tag): void {
    this.close(tag);
    END_OF_RAW.lastIndex = this.#offset;
    const match = END_OF_RAW.exec(this.source.text);
    if (!match) throw this.source.error(tag.start, "This `raw` is never closed", "End it with {% endraw %}");
    this.#addText(body, match.index, match[1] === "-" && this.trimming);
    this.#offset = END_OF_RAW.lastIndex;
    this.#trimNext = match[2] === "-" && this.trimming;
  }
}
