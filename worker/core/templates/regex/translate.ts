import { LIMITS } from "../../limits.ts";

export const WORD_CHARACTERS = String.raw`\p{Alphabetic}\p{M}\p{Nd}\p{Pc}\p{Join_Control}`;
const WORD = `[${WORD_CHARACTERS}]`;
const WORD_START = `(?<!${WORD})(?=${WORD})`;
const WORD_END = `(?<=${WORD})(?!${WORD})`;
/** Not `[^]`, which some versions of V8 get wrong in this mode. */
const ANYTHING = String.raw`[\s\S]`;

/** The escapes that mean something else in JavaScript. */
const ESCAPES = new Map(
  Object.entries({
    d: String.raw`\p{Nd}`,
    D: String.raw`\P{Nd}`,
    w: WORD,
    W: `[^${WORD_CHARACTERS}]`,
    b: `(?:${WORD_START}|${WORD_END})`,
    B: `(?!${WORD_START}|${WORD_END})`,
    "<": `(?:${WORD_START})`,
    ">": `(?:${WORD_END})`,
    A: "^",
    z: "$",
    a: String.raw`\x07`,
  }),
);

const ASCII_CLASSES = new Map(
  Object.entries({
    alnum: "0-9A-Za-z",
    alpha: "A-Za-z",
    ascii: String.raw`\x00-\x7f`,
    blank: String.raw` \t`,
    cntrl: String.raw`\x00-\x1f\x7f`,
    digit: "0-9",
    graph: String.raw`\x21-\x7e`,
    lower: "a-z",
    print: String.raw`\x20-\x7e`,
    punct: String.raw`\x21-\x2f\x3a-\x40\x5b-\x60\x7b-\x7e`,
    space: String.raw` \t-\r`,
    upper: "A-Z",
    word: String.raw`\w`,
    xdigit: "0-9A-Fa-f",
  }),
);

const ESCAPE = /\\(?:[pPxuU]\{[^}]*\}|[pP].|x\w{2}|u\w{4}|U\w{8}|.?)/suy;
const GROUP = /\((?:\?P?<(?![=!])([^>]*)>|\?([imsxUuR]*)(?:-([imsxUuR]*))?([:)])|(?!\?))/y;
const REPEAT = /([*+?]|\{ *\d+ *(?:, *\d* *)?\})(\??)/y;
const ASCII_CLASS = /\[:(\^?)([a-z]+):\]/y;
const IGNORED = /(?:\s|#[^\n]*)+/y;
const CHARACTER = /./suy;

/** Rewrites a pattern of Rust's regex crate for JavaScript's `v` mode. */
export class Translator {
  #offset = 0;
  /** The flags in force, in this group and then in each one around it. */
  readonly #flags = [""];
  readonly ignoresCase: boolean;

  constructor(private readonly pattern: string) {
    // JavaScript can ignore case only in a whole pattern. Elsewhere, each letter is written in both cases.
    this.ignoresCase = /^\(\?[a-zU]*i[a-zU]*\)/.test(pattern) && !/\(\?[a-zU]*-[a-zU]*i/.test(pattern);
  }

  /** Each piece opens or closes a group, is a `|` or a repetition, or matches at most one character. */
  translate(): string[] {
    const pieces: string[] = [];
    while (this.#offset < this.pattern.length) pieces.push(this.#piece());
    return pieces.filter((piece) => piece !== "");
  }

  #take(token: RegExp): RegExpExecArray | null {
    token.lastIndex = this.#offset;
    const match = token.exec(this.pattern);
    if (match) this.#offset = token.lastIndex;
    return match;
  }

  #has(flag: string): boolean {
    return this.#flags[0]?.includes(flag) ?? false;
  }

  #piece(): string {
    if (this.#has("x") && this.#take(IGNORED)) return "";
    const repeat = this.#take(REPEAT);
    if (repeat) return repeat[1]?.replaceAll(" ", "") + ((repeat[2] === "?") === this.#has("U") ? "" : "?");
    const group = this.#take(GROUP);
    if (group) return this.#group(group);
    const escaped = this.#take(ESCAPE);
    if (escaped) return translateEscape(escaped[0]);
    const character = this.#take(CHARACTER)?.[0] ?? "";
    switch (character) {
      case "(":
        throw new Error("Rust's syntax has no look-ahead or look-behind");
      case ")":
        this.#flags.shift();
        return character;
      case "[":
        return this.#class();
      case ".":
        return this.#has("s") ? ANYTHING : String.raw`[^\n]`;
      case "^":
        return this.#has("m") ? String.raw`(?<=^|\n)` : character;
      case "$":
        return this.#has("m") ? String.raw`(?=$|\n)` : character;
      case "|":
      case "{":
        return character;
      default:
        return this.#folded(literal(character), [character.toLowerCase(), character.toUpperCase()].map(literal));
    }
  }

  #group([, name, on = "", off = "", end]: RegExpExecArray): string {
    const flags = [...(this.#flags[0] ?? ""), ...on].filter((flag) => !off.includes(flag)).join("");
    if (end === ")") {
      this.#flags[0] = flags;
      return "";
    }
    if (this.#flags.unshift(flags) > LIMITS.nesting) throw new Error("Its groups are nested too deeply");
    if (name !== undefined) return `(?<${name}>`;
    return end === ":" ? "(?:" : "(";
  }

  #folded(exact: string, cases: string[]): string {
    return this.#has("i") && !this.ignoresCase ? `[${exact}${cases.join("")}]` : exact;
  }

  /** From just after the opening bracket. */
  #class(): string {
    const negation = this.#take(/\^/y) ? "^" : "";
    let members = this.#take(/\]/y) ? literal("]") : "";
    let before = "";
    while (!this.#take(/\]/y)) {
      if (this.#offset === this.pattern.length) throw new Error("A character class is never closed");
      if (this.#has("x") && this.#take(IGNORED)) continue;
      const operator = members && this.#take(/&&|--/y)?.[0];
      if (operator) [before, members] = [`[${before}[${members}]]${operator}`, ""];
      else members += this.#member();
    }
    return `[${negation}${before ? `${before}[${members}]` : members}]`;
  }

  #member(): string {
    const [, negation, name = ""] = this.#take(ASCII_CLASS) ?? [];
    if (name) return `[${negation}${ASCII_CLASSES.get(name) ?? `:${name}`}]`;
    if (this.#take(/\[/y)) return this.#class();
    const start = this.#offset;
    const range = this.#endpoint() + (this.#take(/-(?![\]-])/y) ? `-${this.#endpoint()}` : "");
    const written = this.pattern.slice(start, this.#offset);
    return this.#folded(
      range,
      /^\p{L}(?:-\p{L})?$/u.test(written) ? [written.toLowerCase(), written.toUpperCase()] : [],
    );
  }

  #endpoint(): string {
    const escaped = this.#take(ESCAPE);
    return escaped ? translateEscape(escaped[0]) : literal(this.#take(CHARACTER)?.[0] ?? "");
  }
}

function literal(text: string): string {
  return text.replace(/[^\w]/gu, (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`);
}

function translateEscape(written: string): string {
  const letter = written.charAt(1);
  const rest = written.slice(2).replace(/[{}]/g, "");
  if (/[xuU]/.test(letter)) return `\\u{${rest}}`;
  if (/[pP]/.test(letter)) return `\\${letter}{${property(rest)}}`;
  if (/^[sSnrtfv]?$/.test(letter)) return written;
  const known = ESCAPES.get(letter);
  if (known === undefined && /\w/.test(letter)) throw new Error(`Rust's syntax has no ${written}`);
  return known ?? literal(written.slice(1));
}

/** Rust lets a script stand alone, as in `\p{Greek}`. */
function property(name: string): string {
  const spelled = name.replace(":", "=").replace(/^[a-z]+$/, (word) => word.charAt(0).toUpperCase() + word.slice(1));
  try {
    return new RegExp(`\\p{${spelled}}`, "u") && spelled;
  } catch {
    return `Script=${spelled}`;
  }
}
