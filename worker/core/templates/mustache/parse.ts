import Mustache from "mustache";
import { LIMITS } from "../../limits.ts";
import type { TemplateSource } from "../engine.ts";
import { type Position, SourceText } from "../position.ts";
import { Lexer } from "../tera/lexer.ts";
import { parseExpression } from "../tera/parse-expression.ts";
import type { Expression } from "../tera/syntax.ts";
import { scanTags, type Tag } from "./tags.ts";

export type Node =
  | string
  | [kind: "escaped" | "raw", at: Position, value: Expression]
  | [kind: "section" | "inverted", at: Position, value: Expression, body: Node[]]
  /** `indent` is the white space before a partial that has its line to itself. */
  | [kind: "partial", at: Position, name: string, indent: string | null]
  /** The start of a line of the template, which is where the indent of a partial goes. */
  | [kind: "line"];

/** The package's tokens. Each tag's text is replaced by its number before they are made. */
type Token = [type: string, value: string, start: number, end: number, ...rest: unknown[]];

/** Only a call or a filter makes a tag an expression: any other text is a name, as the standard has it. */
const EXPRESSION = /^[A-Za-z_]\w*\(|\|\s*[A-Za-z_]/;

export function parse(template: TemplateSource): Node[] {
  const source = new SourceText(template);
  const tags = scanTags(source);
  const numbered = numberTags(source, tags);
  // A writer of its own, since the shared one caches every template for ever.
  const tokens = new Mustache.Writer().parse(numbered, ["{{", "}}"]) as Token[];
  const startsLine = (offset: number): boolean => offset === 0 || numbered[offset - 1] === "\n";

  function convert([type, value, start, , children]: Token): Node[] {
    const line: Node[] = startsLine(start) ? [["line"]] : [];
    if (type === "text") {
      return [...line, ...value.split(/(?<=\n)/).flatMap((text, index): Node[] => (index ? [["line"], text] : [text]))];
    }
    if (type === "=") return [];
    const tag = tags[Number(value)] as Tag;
    const margin = marginOf(source.text, tag);
    const lead = margin === null ? line : [];
    const at = source.position(tag.start);
    if (type === "!") return lead;
    if (type === ">") return [...lead, ["partial", at, tag.content, margin]];
    const expression = expressionOf(source, tag, at);
    if (type === "&") return [...line, [tag.type ? "raw" : "escaped", at, expression]];
    return [...lead, [type === "#" ? "section" : "inverted", at, expression, (children as Token[]).flatMap(convert)]];
  }

  return tokens.flatMap(convert);
}

/**
 * The package closes a section only by its whole text, and does not say where an error is. So sections are paired here,
 * and it gets a template in which each tag holds only a number: that of its opening tag, for a closing one.
 */
function numberTags(source: SourceText, tags: Tag[]): string {
  const open: number[] = [];
  let text = "";
  let offset = 0;
  tags.forEach((tag, index) => {
    if ((tag.type === "#" || tag.type === "^") && open.push(index) > LIMITS.nesting) {
      throw source.error(tag.start, `Sections are nested more than ${LIMITS.nesting} deep`);
    }
    const number = tag.type === "/" ? open.pop() : index;
    if (tag.type === "/") checkClosing(source, tags[number ?? -1], tag);
    // Without a sign, the package would search the rest of the template for one.
    const content = tag.type === "=" ? tag.content.replace(/\s+/, " ") : `${tag.type ? "" : "&"}${number}`;
    text += source.text.slice(offset, tag.contentStart) + content;
    offset = tag.contentStart + tag.content.length;
  });
  const unclosed = tags[open.at(-1) ?? -1];
  if (unclosed) {
    throw source.error(unclosed.start, "This section is never closed", `End it with {{/${nameOf(unclosed)}}}`);
  }
  return text + source.text.slice(offset);
}

function checkClosing(source: SourceText, opening: Tag | undefined, { start, content }: Tag): void {
  if (!opening) throw source.error(start, `No section \`${content}\` is open here`);
  if (content === opening.content || content === nameOf(opening)) return;
  throw source.error(start, `Expected the end of \`${nameOf(opening)}\`, but found that of \`${content}\``);
}

/** What closes a section: the function that it calls, or the variable that it filters. */
function nameOf({ content }: Tag): string {
  return EXPRESSION.test(content) ? content.slice(0, content.search(/[(|]/)).trim() : content;
}

/** The white space before a tag that has its line to itself, or null for any other tag. */
function marginOf(text: string, { start, end }: Tag): string | null {
  let from = start;
  while (text[from - 1] === " " || text[from - 1] === "\t") from--;
  const restOfLine = /[ \t]*(?:\r?\n|$)/y;
  restOfLine.lastIndex = end;
  return (from === 0 || text[from - 1] === "\n") && restOfLine.test(text) ? text.slice(from, start) : null;
}

function expressionOf(source: SourceText, { content, contentStart }: Tag, at: Position): Expression {
  if (!EXPRESSION.test(content)) {
    const [name = "", ...keys] = content === "." ? [content] : content.split(".");
    return ["path", at, name, keys];
  }
  const lexer = new Lexer(source, contentStart, contentStart + content.length);
  const expression = parseExpression(lexer);
  if (lexer.token.kind !== "end") throw lexer.unexpected("the end of the tag");
  return expression;
}
