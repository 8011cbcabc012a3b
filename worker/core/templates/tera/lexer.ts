import { LIMITS } from "../../limits.ts";
import type { SiteError } from "../../problem.ts";
import type { Position, SourceText } from "../position.ts";

export interface Token {
  /** A field is a dot and what follows it in a path: ".title". */
  kind: "name" | "field" | "number" | "string" | "symbol" | "end";
  /** As written, quotes included. */
  text: string;
  start: number;
  end: number;
}

/** Sticky patterns, in the order that they are tried. */
export type TokenPatterns = readonly [Token["kind"], RegExp][];

const SPACE = /[ \t\r\n]*/y;
const TERA_1: TokenPatterns = [
  ["name", /[A-Za-z_]\w*/y],
  ["field", /\.\w+/y],
  ["number", /\d+(?:\.\d+)?/y],
  ["string", /"[^"]*"|'[^']*'|`[^`]*`/y],
  ["symbol", /-?[}%]\}|::|[<>=!]=|./suy],
];

/** Reads the tokens inside tags, one at a time. The text between tags is its caller's business. */
export class Lexer {
  token: Token;
  #depth = 0;

  constructor(
    readonly source: SourceText,
    start: number,
    private readonly limit = source.text.length,
    private readonly patterns = TERA_1,
  ) {
    this.token = this.#scan(start);
  }

  get position(): Position {
    return this.source.position(this.token.start);
  }

  peek(): Token {
    return this.#scan(this.token.end);
  }

  next(): Token {
    const { token } = this;
    this.token = this.peek();
    return token;
  }

  at(text: string): boolean {
    return this.token.text === text;
  }

  accept(text: string): boolean {
    if (!this.at(text)) return false;
    this.next();
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) throw this.unexpected(`\`${text}\``);
  }

  name(): string {
    if (this.token.kind !== "name") throw this.unexpected("a name");
    return this.next().text;
  }

  /** As it is written: Tera 1's strings have no escapes. */
  string(): string {
    if (this.token.kind !== "string") throw this.unexpected("a string in quotes");
    return this.next().text.slice(1, -1);
  }

  /** Items with commas between them, up to and including `closer`. */
  list<T>(closer: string, item: () => T): T[] {
    const items: T[] = [];
    while (!this.accept(closer)) {
      items.push(this.nested(item));
      if (!this.accept(",") && !this.at(closer)) throw this.unexpected(`\`,\` or \`${closer}\``);
    }
    return items;
  }

  nested<T>(parse: () => T): T {
    if (++this.#depth > LIMITS.nesting) throw this.error(`The expression is nested more than ${LIMITS.nesting} deep`);
    const result = parse();
    this.#depth--;
    return result;
  }

  error(cause: string, remedy?: string): SiteError {
    return this.source.error(this.token.start, cause, remedy);
  }

  unexpected(expected: string, remedy?: string): SiteError {
    const { kind, text } = this.token;
    if (/^["'`]$/.test(text)) return this.error("This string is never closed", `End it with ${text}`);
    const found = kind === "end" ? "nothing more" : `\`${text.slice(0, 40)}\``;
    return this.error(`Expected ${expected}, but found ${found}`, remedy);
  }

  #scan(from: number): Token {
    const { text } = this.source;
    SPACE.lastIndex = from;
    SPACE.test(text);
    const start = SPACE.lastIndex;
    for (const [kind, pattern] of this.patterns) {
      pattern.lastIndex = start;
      if (pattern.test(text) && pattern.lastIndex <= this.limit) {
        return { kind, text: text.slice(start, pattern.lastIndex), start, end: pattern.lastIndex };
      }
    }
    return { kind: "end", text: "", start: Math.min(start, this.limit), end: this.limit };
  }
}
