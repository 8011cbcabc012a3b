import { LIMITS } from "../../limits.ts";
import type { TemplateSource } from "../engine.ts";
import { type Position, SourceText } from "../position.ts";
import { Lexer } from "../tera/lexer.ts";
import { parseExpression } from "../tera/parse-expression.ts";
import type { Expression } from "../tera/syntax.ts";
import { type ParsedToken, Writer } from "./package.ts";
import { delimitersIn, EXPRESSION, withPlainSections } from "./tags.ts";
import type { Node } from "./tree.ts";

export function parse(template: TemplateSource): Node[] {
  const source = new SourceText(template);
  return new TreeBuilder(source).nodesOf(tokensOf(source), 0);
}

/** With a writer of its own, since the package's shared one caches every template for ever. */
function tokensOf(source: SourceText): ParsedToken[] {
  try {
    return new Writer().parse(source.text);
  } catch {
    return new Writer().parse(withPlainSections(source));
  }
}

/** Takes tokens in the order of the text, as it follows changes of delimiters. */
class TreeBuilder {
  #delimiters: [opening: string, closing: string] = ["{{", "}}"];

  constructor(private readonly source: SourceText) {}

  nodesOf(tokens: readonly ParsedToken[], depth: number): Node[] {
    return tokens.flatMap((token) => this.#convert(token, depth));
  }

  #convert([type, value, start, end, body = []]: ParsedToken, depth: number): Node[] {
    const { source } = this;
    const line: Node[] = start === 0 || source.text[start - 1] === "\n" ? [["line"]] : [];
    if (type === "text") return [...line, ...linesOf(value)];
    if (type === "=") {
      this.#delimiters = delimitersIn(source, { start, content: value });
      return [];
    }
    const at = source.position(start);
    if (type === "name") return [...line, ["escaped", at, this.#expression(value, start, at)]];
    if (type === "&") return [...line, ["raw", at, this.#expression(value, start, at)]];

    const margin = marginOf(source.text, start, end);
    const lead = margin === null ? line : [];
    if (type === "!") return lead;
    if (type === ">") return [...lead, ["partial", at, value, margin]];
    if (depth === LIMITS.nesting) throw source.error(start, `Sections are nested more than ${LIMITS.nesting} deep`);
    const expression = this.#expression(this.#writtenSection(start, end), start, at);
    return [...lead, [type === "#" ? "section" : "inverted", at, expression, this.nodesOf(body, depth + 1)]];
  }

  /** The token's value may lack the arguments: see `withPlainSections`. */
  #writtenSection(start: number, end: number): string {
    const [opening, closing] = this.#delimiters;
    const signed = this.source.text.slice(start + opening.length, end - closing.length).trim();
    return signed.slice(1).trimStart();
  }

  #expression(content: string, tagStart: number, at: Position): Expression {
    if (!EXPRESSION.test(content)) {
      const [name = "", ...keys] = content === "." ? [content] : content.split(".");
      return ["path", at, name, keys];
    }
    const start = this.source.text.indexOf(content, tagStart + this.#delimiters[0].length);
    const lexer = new Lexer(this.source, start, start + content.length);
    const expression = parseExpression(lexer);
    if (lexer.token.kind !== "end") throw lexer.unexpected("the end of the tag");
    return expression;
  }
}

function linesOf(text: string): Node[] {
  const [first = "", ...later] = text.split(/(?<=\n)/);
  return [first, ...later.flatMap((line): Node[] => [["line"], line])];
}

/** The white space before a tag that has its line to itself, or null for any other tag. */
function marginOf(text: string, start: number, end: number): string | null {
  let from = start;
  while (text[from - 1] === " " || text[from - 1] === "\t") from--;
  const restOfLine = /[ \t]*(?:\r?\n|$)/y;
  restOfLine.lastIndex = end;
  return (from === 0 || text[from - 1] === "\n") && restOfLine.test(text) ? text.slice(from, start) : null;
}
