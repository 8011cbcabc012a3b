import { LIMITS } from "../../limits.ts";
import type { SourceText } from "../position.ts";
import type { Chunk } from "./syntax.ts";

type WordType = "number" | "key" | "atom" | "name" | "module" | "symbol";

/**
 * A whole template is one run of tokens, so that a block may open in one tag and end in another. `print` starts a tag
 * whose value is written, and `close` ends any tag. A string is a small template between `quote` and `unquote`.
 */
export interface Token {
  type: WordType | "text" | "print" | "close" | "newline" | "quote" | "quoted key" | "unquote" | "end of input";
  /** Of a `quote`, its sigil's letter. Of an `unquote`, the sigil's modifiers. */
  text: string;
  offset: number;
  /** Whether white space comes before it, which tells `f [1]` from `f[1]`. */
  spaced: boolean;
}

const WORDS: [WordType, RegExp][] = [
  ["number", /0x[\da-f_]+|\d[\d_]*(?:\.\d[\d_]*(?:e[+-]?\d+)?)?/iy],
  ["key", /([\p{L}_][\p{L}\p{N}_]*[?!]?):(?=\s)/uy],
  ["atom", /:([\p{L}_][\p{L}\p{N}_@]*[?!]?)/uy],
  ["module", /[A-Z]\w*/y],
  ["name", /[\p{L}_][\p{L}\p{N}_]*(?:\?|!(?!=))?/uy],
  ["symbol", /===|!==|[=!<>]=|=[~>]|<[->]|->|\|[|>]|&&|&\d+|\+\+|--|\*\*|\.\.|\/\/|[-+*/=<>!^&|@%.,()[\]{}]/y],
];

/** Words that are part of the syntax, unless they follow a dot. */
const RESERVED = new Set(["do", "else", "end", "fn", "when", "in", "not", "and", "or", "rescue", "catch", "after"]);

const SPACE = /(?:[^\S\n]|\\\n|#.*)+/y;
const QUOTE = /(?:~([a-zA-Z])("""|'''|["'/|([{<])|:?("""|'''|["']))/y;
const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}", "<": ">" };
const ESCAPE = /\\(?:u\{([\da-f]{1,5})\}|u([\da-f]{4})|x([\da-f]{2})|(.))/isy;
const ESCAPED: Record<string, string> = { n: "\n", t: "\t", r: "\r", s: " ", e: "\x1b", 0: "\0", "\n": "" };

export function tokenize(chunks: readonly Chunk[], source: SourceText): Token[] {
  const tokens: Token[] = [];
  for (const chunk of chunks) {
    if ("code" in chunk) new Lexer(chunk.code, chunk.offset, source, tokens).tag(chunk.printed);
    else tokens.push({ type: "text", text: chunk.text, offset: tokens.at(-1)?.offset ?? 0, spaced: false });
  }
  tokens.push({ type: "end of input", text: "", offset: source.text.length, spaced: false });
  return tokens;
}

class Lexer {
  #at = 0;
  #spaced = false;

  constructor(
    private readonly code: string,
    private readonly offset: number,
    private readonly source: SourceText,
    private readonly tokens: Token[],
  ) {}

  /** Reads to the end of the code, or, inside `depth` strings, to the brace that ends an interpolation. */
  tag(printed: boolean, depth = 0): void {
    if (depth > LIMITS.nesting) throw this.#error(this.#at, `Strings are nested more than ${LIMITS.nesting} deep`);
    if (printed) this.#push("print", "", this.#at);
    let braces = 0;
    for (;;) {
      this.#spaced = this.#match(SPACE) !== null;
      const char = this.code[this.#at];
      if (char === undefined || (char === "}" && depth > 0 && braces === 0)) break;
      if (char === "{") braces++;
      if (char === "}") braces--;
      this.#token(depth);
    }
    this.#push("close", "", this.#at);
  }

  #token(depth: number): void {
    const start = this.#at;
    const quote = this.#match(QUOTE);
    if (quote) this.#string(start, quote[1] ?? "", quote[2] ?? quote[3] ?? "", depth);
    else if (this.#match(/[\n;]/y)) this.#push("newline", "", start);
    else this.#word(start);
  }

  #word(start: number): void {
    for (const [type, pattern] of WORDS) {
      const match = this.#match(pattern);
      if (!match) continue;
      const text = match[1] ?? match[0];
      const isReserved = type === "name" && RESERVED.has(text) && this.code[start - 1] !== ".";
      this.#push(isReserved ? "symbol" : type, text, start);
      return;
    }
    throw this.#error(start, `Unexpected \`${this.code[start]}\``);
  }

  #string(start: number, sigil: string, opener: string, depth: number): void {
    const isHeredoc = opener.length === 3;
    const closer = CLOSERS[opener] ?? opener;
    const isRaw = sigil !== sigil.toLowerCase();
    // A heredoc's lines lose the indentation of its last one.
    const margin = isHeredoc ? new RegExp(`\\n([ \\t]*)${closer}`).exec(this.code.slice(this.#at))?.[1] : "";
    const indent = new RegExp(`[ \\t]{0,${margin?.length ?? 0}}`, "y");
    const quote = this.#push("quote", sigil, start);
    if (isHeredoc && this.#match(/[ \t]*\n/y)) this.#match(indent);
    let text = "";
    while (!this.code.startsWith(closer, this.#at)) {
      const char = this.code[this.#at];
      if (char === undefined) throw this.#error(start, "This string is never closed", `End it with ${closer}`);
      if (!isRaw && this.#match(/#\{/y)) {
        this.#push("text", text, start);
        text = "";
        this.tag(true, depth + 1);
        this.#match(/\}/y);
        continue;
      }
      const escaped = this.#match(ESCAPE);
      if (escaped) text += escaped[4] !== closer && (isRaw || sigil === "r") ? escaped[0] : unescaped(escaped);
      else text += this.code[this.#at++];
      if (this.code[this.#at - 1] === "\n") this.#match(indent);
    }
    this.#at += closer.length;
    this.#push("text", text, start);
    this.#push("unquote", sigil ? (this.#match(/[a-z]+/y)?.[0] ?? "") : "", this.#at);
    if (this.#match(/:(?=\s)/y)) quote.type = "quoted key";
  }

  #match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at;
    const match = pattern.exec(this.code);
    if (match) this.#at = pattern.lastIndex;
    return match;
  }

  #push(type: Token["type"], text: string, start: number): Token {
    const token = { type, text, offset: this.offset + start, spaced: this.#spaced };
    this.tokens.push(token);
    return token;
  }

  #error(at: number, cause: string, remedy?: string): Error {
    return this.source.error(this.offset + at, cause, remedy);
  }
}

function unescaped([, braced, unicode, byte, char = ""]: RegExpExecArray): string {
  const hex = braced ?? unicode ?? byte;
  return hex ? String.fromCodePoint(Number.parseInt(hex, 16)) : (ESCAPED[char] ?? char);
}
