import { LIMITS } from "../../limits.ts";
import type { SiteError } from "../../problem.ts";
import type { Position, SourceText } from "../position.ts";
import type { Token } from "./lexer.ts";

export const WRITE_A_HELPER = "Move this code to a function in _helpers.ts, and call that: see docs/migrating.md";

/** A parser's place in the tokens. */
export class Cursor {
  #index = 0;
  #depth = 0;
  readonly #positions: Map<Token, Position>;

  constructor(
    private readonly tokens: readonly Token[],
    readonly source: SourceText,
  ) {
    const ordered = tokens.toSorted((a, b) => a.offset - b.offset);
    this.#positions = new Map(ordered.map((token) => [token, source.position(token.offset)]));
  }

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.#index + ahead, this.tokens.length - 1)] as Token;
  }

  next(): Token {
    const token = this.peek();
    this.#index++;
    return token;
  }

  /** Where the next token is. */
  get at(): Position {
    return this.#positions.get(this.peek()) as Position;
  }

  sees(symbol: string, ahead = 0): boolean {
    const { type, text } = this.peek(ahead);
    return type === "symbol" && text === symbol;
  }

  takes(symbol: string): boolean {
    const isThere = this.sees(symbol);
    if (isThere) this.#index++;
    return isThere;
  }

  /** Takes the symbol that ends what `opening` began. */
  close(symbol: string, opening: Token): void {
    this.skipNewlines();
    if (this.takes(symbol)) return;
    const { type } = this.peek();
    if (type !== "end of input" && type !== "close") throw this.unexpected();
    throw this.source.error(opening.offset, `This \`${opening.text}\` is never closed`, `End it with \`${symbol}\``);
  }

  /** How many line breaks come next. */
  newlines(): number {
    let count = 0;
    while (this.peek(count).type === "newline") count++;
    return count;
  }

  skipNewlines(): void {
    this.#index += this.newlines();
  }

  nested<T>(parse: () => T): T {
    if (++this.#depth > LIMITS.nesting) {
      throw this.source.error(this.peek().offset, `The code is nested more than ${LIMITS.nesting} deep`);
    }
    const result = parse();
    this.#depth--;
    return result;
  }

  unexpected(): SiteError {
    const { type, text, offset } = this.peek();
    if (type === "close" || type === "end of input") return this.source.error(offset, "The expression ends too soon");
    const remedy = `If this is valid Elixir, it is outside the part that Lazuli runs. ${WRITE_A_HELPER}`;
    return this.source.error(offset, `Unexpected ${type === "quote" ? "string" : `\`${text || type}\``}`, remedy);
  }
}
