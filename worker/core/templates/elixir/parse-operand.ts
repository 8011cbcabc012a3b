import { pack } from "../packed.ts";
import { float, integer } from "../value.ts";
import { type Cursor, WRITE_A_HELPER } from "./cursor.ts";
import type { Token } from "./lexer.ts";
import type { Node } from "./syntax.ts";

const CONSTANTS = new Map(Object.entries({ nil: null, true: true, false: false }));
const SECTIONS = ["do", "else", "rescue", "catch", "after"];
const STARTS_AN_ARGUMENT = /^(?:[[{(%@!^]|&\d*|fn|not)$/;
const NOT_RUN = /^(?:def(?:p|module|macrop?|struct|impl|protocol|delegate|guardp?)?|quote|receive|spawn(?:_link)?)$/;

/** Literals, collections, calls and what follows them: fields, indexes and blocks. */
export abstract class OperandParser {
  readonly #aliases = new Map<string, string>();
  /** In `for x <- all() do`, the block is that of the outer call, which has no parentheses. */
  #isInBareCall = false;

  constructor(protected readonly cursor: Cursor) {}

  /** Statements, or clauses, up to whatever ends them. */
  abstract body(): Node;
  abstract expression(): Node;
  protected abstract placeholder(number: number): void;

  protected enclosed<T>(parse: () => T, isInBareCall = false): T {
    const outer = this.#isInBareCall;
    this.#isInBareCall = isInBareCall;
    const result = parse();
    this.#isInBareCall = outer;
    return result;
  }

  protected operand(): Node {
    const { cursor } = this;
    let node = this.#primary();
    for (;;) {
      const { at } = cursor;
      const token = cursor.peek();
      if (!token.spaced && cursor.takes("[")) {
        node = { kind: "index", at, target: node, key: this.enclosed(() => this.expression()) };
        cursor.close("]", token);
      } else if (!cursor.takes(".")) return node;
      else if (cursor.sees("(")) node = { kind: "apply", at, target: node, args: this.#between(cursor.next(), ")") };
      else node = { kind: "field", at, target: node, name: this.#name() };
    }
  }

  #primary(): Node {
    const { cursor } = this;
    const { at } = cursor;
    const { type, text } = cursor.peek();
    if (type === "quote" || type === "quoted key") return this.#string();
    if (type === "symbol") return this.#punctuated();
    if (type === "name") return this.#named();
    if (type !== "number" && type !== "atom" && type !== "module") throw cursor.unexpected();
    const name = type === "module" ? this.#module() : cursor.next().text;
    if (type === "number") return { kind: "literal", at, value: pack(numberIn(text.replaceAll("_", ""))) };
    if (!cursor.sees(".") || cursor.peek(1).type !== "name") return { kind: "literal", at, value: name };
    cursor.next();
    return { kind: "call", at, name: `${name}.${this.#name()}`, args: this.#arguments() ?? [] };
  }

  #named(): Node {
    const { cursor } = this;
    const { at } = cursor;
    const { text: name, offset } = cursor.next();
    const constant = CONSTANTS.get(name);
    if (constant !== undefined) return { kind: "literal", at, value: constant };
    if (name === "alias" && cursor.peek().type === "module") return this.#alias();
    const args = this.#arguments();
    if (!args) return { kind: "variable", at, name };
    if (!NOT_RUN.test(name)) return { kind: "call", at, name, args };
    throw cursor.source.error(offset, `Lazuli runs no modules, macros or processes, so no \`${name}\``, WRITE_A_HELPER);
  }

  #punctuated(): Node {
    const { cursor } = this;
    const { at } = cursor;
    const token = cursor.peek();
    if (cursor.takes("@")) return { kind: "assign", at, name: this.#name() };
    if (cursor.takes("{")) return { kind: "tuple", at, items: this.#between(token, "}") };
    if (cursor.takes("[")) return this.enclosed(() => this.#list(token));
    if (cursor.takes("%")) return this.enclosed(() => this.#map());
    if (/^&\d/.test(token.text)) {
      this.placeholder(Number(cursor.next().text.slice(1)));
      return { kind: "variable", at, name: token.text };
    }
    if (!cursor.takes("(") && !cursor.takes("fn")) throw cursor.unexpected();
    const body = this.body();
    if (token.text === "fn" && body.kind !== "fn") throw cursor.source.error(token.offset, "This `fn` has no `->`");
    cursor.close(token.text === "fn" ? "end" : ")", token);
    if (body.kind === "fn") return { ...body, at, span: [token.offset, cursor.peek().offset] };
    return body.kind === "block" && body.body.length === 1 ? (body.body[0] as Node) : body;
  }

  #string(): Node {
    const { cursor } = this;
    const { at } = cursor;
    const { text: sigil } = cursor.next();
    const text = this.body();
    if (cursor.peek().type !== "unquote") throw cursor.unexpected();
    const modifiers: Node = { kind: "literal", at, value: cursor.next().text };
    return /^[sc]?$/i.test(sigil) ? text : { kind: "call", at, name: `sigil_${sigil}`, args: [text, modifiers] };
  }

  #list(opening: Token): Node {
    const { cursor } = this;
    const { at } = cursor;
    const { positional, keywords } = this.#items("]");
    const tail = cursor.takes("|") ? this.expression() : undefined;
    cursor.close("]", opening);
    return { kind: "list", at, items: [...positional, ...keywords], tail };
  }

  /** A struct is read as a map. */
  #map(): Node {
    const { cursor } = this;
    const { at } = cursor;
    if (cursor.peek().type === "module") this.#module();
    const opening = cursor.peek();
    if (!cursor.takes("{")) throw cursor.unexpected();
    const map: Node = { kind: "map", at, pairs: [] };
    for (cursor.skipNewlines(); !cursor.sees("}"); cursor.skipNewlines()) {
      const keyword = this.#key();
      const key = keyword ?? this.expression();
      cursor.skipNewlines();
      if (!keyword && map.pairs.length === 0 && cursor.takes("|")) {
        map.base = key;
        continue;
      }
      if (!keyword && !cursor.takes("=>")) throw cursor.unexpected();
      map.pairs.push([key, this.expression()]);
      if (!cursor.takes(",")) break;
    }
    cursor.close("}", opening);
    return map;
  }

  /** The arguments after a name, in parentheses or bare, and its block as a last one. Undefined if there are none. */
  #arguments(): Node[] | undefined {
    const { cursor } = this;
    let args: Node[] | undefined;
    if (cursor.sees("(") && !cursor.peek().spaced) args = this.#between(cursor.next(), ")");
    else if (this.#seesArgument()) args = this.enclosed(() => this.#sequence(), true);
    if (this.#isInBareCall || !cursor.sees("do")) return args;
    const { at } = cursor;
    const opening = cursor.peek();
    const sections: Node[] = [];
    while (SECTIONS.some((word) => cursor.sees(word))) {
      const key: Node = { kind: "literal", at, value: cursor.next().text };
      sections.push({ kind: "tuple", at, items: [key, this.body()] });
    }
    cursor.close("end", opening);
    return [...(args ?? []), { kind: "list", at, items: sections }];
  }

  #seesArgument(): boolean {
    const { cursor } = this;
    const { type, text, spaced } = cursor.peek();
    if (!spaced || (cursor.sees("not") && cursor.sees("in", 1))) return false;
    if (type === "symbol") return STARTS_AN_ARGUMENT.test(text);
    return ["number", "key", "atom", "name", "module", "quote", "quoted key"].includes(type);
  }

  #between(opening: Token, closer: string): Node[] {
    const items = this.enclosed(() => this.#sequence(closer));
    this.cursor.close(closer, opening);
    return items;
  }

  /** Expressions between commas. The keywords that end them are one list. */
  #sequence(closer?: string): Node[] {
    const { at } = this.cursor;
    const { positional, keywords } = this.#items(closer);
    return keywords.length > 0 ? [...positional, { kind: "list", at, items: keywords }] : positional;
  }

  #items(closer = ""): { positional: Node[]; keywords: Node[] } {
    const { cursor } = this;
    const positional: Node[] = [];
    const keywords: Node[] = [];
    do {
      cursor.skipNewlines();
      if (cursor.sees(closer)) break;
      const key = this.#key();
      if (key) keywords.push({ kind: "tuple", at: key.at, items: [key, this.expression()] });
      else positional.push(this.expression());
    } while (cursor.takes(","));
    return { positional, keywords };
  }

  #key(): Node | undefined {
    const { cursor } = this;
    const { type } = cursor.peek();
    if (type === "quoted key") return this.#string();
    return type === "key" ? { kind: "literal", at: cursor.at, value: cursor.next().text } : undefined;
  }

  #name(): string {
    if (this.cursor.peek().type !== "name") throw this.cursor.unexpected();
    return this.cursor.next().text;
  }

  /** Its full name, whatever alias it was written with. */
  #module(): string {
    const { cursor } = this;
    const { text } = cursor.next();
    let name = this.#aliases.get(text) ?? text;
    while (cursor.peek(1).type === "module" && cursor.takes(".")) name += `.${cursor.next().text}`;
    return name;
  }

  /** `alias A.B`, `alias A.B, as: C` and `alias A.{B, C}` hold for the rest of the file. */
  #alias(): Node {
    const { cursor } = this;
    const { at } = cursor;
    const module = this.#module();
    const inner = cursor.takes(".") ? this.#between(cursor.next(), "}") : undefined;
    const names = inner?.map((node) => `${module}.${"value" in node ? node.value : ""}`) ?? [module];
    const as = cursor.takes(",") && this.#key() ? cursor.next().text : undefined;
    for (const name of names) this.#aliases.set(as ?? name.slice(name.lastIndexOf(".") + 1), name);
    return { kind: "literal", at, value: null };
  }
}

function numberIn(text: string): ReturnType<typeof float> | bigint {
  return text.includes(".") ? float(Number(text)) : integer(BigInt(text));
}
