import type { SourceText } from "../position.ts";
import { Cursor } from "./cursor.ts";
import { tokenize } from "./lexer.ts";
import { ExpressionParser } from "./parse-expression.ts";
import type { Chunk, Clause, Node, Statement } from "./syntax.ts";

const BODY_ENDS = ["end", "else", "rescue", "catch", "after", ")"];

/** Throws a positioned `SiteError` on bad syntax. */
export function parseChunks(chunks: readonly Chunk[], source: SourceText): Node {
  const cursor = new Cursor(tokenize(chunks, source), source);
  const tree = new Parser(cursor).body(false);
  if (cursor.peek().type !== "end of input") throw cursor.unexpected();
  return tree;
}

/** The statements of a script, such as config.exs. */
export function parseScript(source: SourceText): Node[] {
  const tree = parseChunks([{ code: source.text, offset: 0, printed: false }], source);
  return tree.kind === "text" ? tree.parts.flatMap((part) => (typeof part === "string" ? [] : part.node)) : [tree];
}

/** What has been read of one body. It is text once it reaches past the end of a tag. */
interface Draft {
  parts: (string | Statement)[];
  isText: boolean;
}

class Parser extends ExpressionParser {
  body(allowsClauses = true): Node {
    const { cursor } = this;
    const { at } = cursor;
    const first: Draft = { parts: [], isText: false };
    const clauses: (Omit<Clause, "body"> & Draft)[] = [];
    while (!this.#endsBody()) {
      const draft = clauses.at(-1) ?? first;
      const { type, text } = cursor.peek();
      if (type === "text" || type === "close" || type === "newline") {
        cursor.next();
        draft.isText ||= type !== "newline";
        if (text !== "") addText(draft, text);
        continue;
      }
      if (type === "print") cursor.next();
      cursor.skipNewlines();
      if (cursor.peek().type === "close") continue;
      const node = cursor.sees("->") ? undefined : this.enclosed(() => this.expression());
      if (node && !["->", ",", "when"].some((symbol) => cursor.sees(symbol))) this.#add(draft, node, type === "print");
      else if (allowsClauses) clauses.push({ ...this.#head(node), parts: [], isText: false });
      else throw cursor.unexpected();
    }
    if (clauses.length === 0) return finish(first, at);
    return {
      kind: "fn",
      at,
      clauses: clauses.map(({ patterns, guard, ...draft }) => ({ patterns, guard, body: finish(draft, at) })),
    };
  }

  /** A tag with several statements prints the last. */
  #add(draft: Draft, node: Node, printed: boolean): void {
    const { cursor } = this;
    if (!["newline", "close"].includes(cursor.peek().type) && !this.#endsBody()) throw cursor.unexpected();
    cursor.skipNewlines();
    const goesOn = printed && cursor.peek().type !== "close" && !this.#endsBody();
    draft.parts.push({ node, printed: printed && !goesOn });
    if (goesOn) this.#add(draft, this.expression(), true);
  }

  /** The rest of `a, b when guard ->`. */
  #head(first: Node | undefined): Omit<Clause, "body"> {
    const { cursor } = this;
    const patterns = first ? [first] : [];
    while (cursor.takes(",")) patterns.push(this.expression());
    const guard = cursor.takes("when") ? this.expression() : undefined;
    if (!cursor.takes("->")) throw cursor.unexpected();
    return { patterns, guard };
  }

  #endsBody(): boolean {
    const { type } = this.cursor.peek();
    return type === "end of input" || type === "unquote" || BODY_ENDS.some((symbol) => this.cursor.sees(symbol));
  }
}

function addText({ parts }: Draft, text: string): void {
  if (typeof parts.at(-1) === "string") parts[parts.length - 1] += text;
  else parts.push(text);
}

function finish({ parts, isText }: Draft, at: number): Node {
  if (isText && parts.every((part) => typeof part === "string")) return { kind: "literal", at, value: parts.join("") };
  if (isText) return { kind: "text", at, parts };
  return { kind: "block", at, body: parts.map((part) => (part as Statement).node) };
}
