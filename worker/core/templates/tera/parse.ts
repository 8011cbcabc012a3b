import { LIMITS } from "../../limits.ts";
import type { TemplateSource } from "../engine.ts";
import { SourceText } from "../position.ts";
import { parseCall, parseExpression, parseFiltered } from "./parse-expression.ts";
import { parseLiteral } from "./parse-operand.ts";
import type { For, If, MacroDefinition, Statement, Statements, Tree } from "./syntax.ts";
import { type Tag, TagReader } from "./tags.ts";
import { blameVersion } from "./version-two.ts";

const CLOSING_KEYWORD = /^(?:else|elif|end(?:if|for|block|macro|filter))$/;

export function parse(template: TemplateSource): Tree {
  const source = new SourceText(template);
  const tags = new TagReader(source);
  try {
    return new Parser(source, tags).template();
  } catch (error) {
    throw blameVersion(error, source.text, tags.tagStart);
  }
}

class Parser {
  readonly #tree: Tree = { imports: [], macros: [], body: [] };
  /** The keywords of the tags around this place, outermost first. */
  readonly #open: string[] = [];
  readonly #defined = new Set<string>();

  constructor(
    private readonly source: SourceText,
    private readonly tags: TagReader,
  ) {}

  template(): Tree {
    const stray = this.#readInto(this.#tree.body);
    if (stray) throw this.source.error(stray.start, `This \`${stray.keyword}\` belongs to no open tag`);
    return this.#tree;
  }

  /** Reads up to a tag that ends or divides a body. */
  #readInto(body: Statements): Tag | undefined {
    // Tera overlooks the minus on the `else` of a loop.
    const trimsBefore = (tag: Tag): boolean => tag.trims && !(tag.keyword === "else" && this.#open.at(-1) === "for");
    for (;;) {
      const tag = this.tags.next(body, trimsBefore);
      if (!tag || CLOSING_KEYWORD.test(tag.keyword)) return tag;
      if (tag.keyword === "extends" || tag.keyword === "import") this.#header(tag);
      else if (tag.keyword === "macro") this.#tree.macros.push(this.#macro(tag));
      else body.push(this.#statement(tag));
    }
  }

  /** Closes `previous`, and reads a body of `opener` up to its end tag or one of `dividers`. */
  #body(opener: Tag, previous: Tag, dividers: string[] = []): [Statements, Tag] {
    this.tags.close(previous);
    if (this.#open.push(opener.keyword) > LIMITS.nesting) {
      throw this.source.error(opener.start, `Tags are nested more than ${LIMITS.nesting} deep`);
    }
    const body: Statements = [];
    const end = this.#readInto(body);
    this.#open.pop();
    const closer = `end${opener.keyword}`;
    if (!end) {
      throw this.source.error(
        opener.start,
        `This \`${opener.keyword}\` is never closed`,
        `End it with {% ${closer} %}`,
      );
    }
    if (end.keyword !== closer && !dividers.includes(end.keyword)) {
      throw this.source.error(end.start, `Expected \`${closer}\`, but found \`${end.keyword}\``);
    }
    return [body, end];
  }

  /** The whole body of a block, macro or filter. Its end tag may repeat the name. */
  #wholeBody(opener: Tag): Statements {
    const [body, end] = this.#body(opener, opener);
    if (end.lexer.token.kind === "name") end.lexer.next();
    this.tags.close(end);
    return body;
  }

  #statement(tag: Tag): Statement {
    const { keyword, at, lexer } = tag;
    switch (keyword) {
      case "if":
        return this.#if(tag);
      case "for":
        return this.#for(tag);
      case "filter":
        return ["filter", at, parseCall(lexer), this.#wholeBody(tag)];
      case "block": {
        const around = this.#open.find((open) => open === "for" || open === "macro");
        if (around) throw this.source.error(tag.start, `A block cannot be inside a \`${around}\``);
        const name = this.#open.every((open) => open === "block") ? this.#define(tag) : lexer.name();
        return ["block", at, name, this.#wholeBody(tag)];
      }
      case "super()":
        return ["super", at];
      default: {
        const statement = this.#simple(tag);
        this.tags.close(tag);
        return statement;
      }
    }
  }

  #simple({ keyword, start, at, lexer }: Tag): Statement {
    switch (keyword) {
      case "{{":
        return ["print", at, parseExpression(lexer)];
      case "set":
      case "set_global": {
        const name = lexer.name();
        lexer.expect("=");
        return [keyword, at, name, parseExpression(lexer)];
      }
      case "include": {
        const names = lexer.accept("[") ? lexer.list("]", () => lexer.string()) : [lexer.string()];
        const optional = lexer.accept("ignore");
        if (optional) lexer.expect("missing");
        return ["include", at, names, optional];
      }
      case "break":
      case "continue":
        if (!this.#open.includes("for")) throw this.source.error(start, `This \`${keyword}\` is in no loop`);
        return [keyword, at];
      default:
        throw this.source.error(start, `Tera has no tag \`${keyword}\``);
    }
  }

  #if(opener: Tag): If {
    const statement: If = ["if", opener.at, [], []];
    let tag = opener;
    while (tag.keyword === "if" || tag.keyword === "elif") {
      const condition = parseExpression(tag.lexer);
      const [body, end] = this.#body(opener, tag, ["elif", "else"]);
      statement[2].push([condition, body]);
      tag = end;
    }
    if (tag.keyword === "else") [statement[3], tag] = this.#body(opener, tag);
    this.tags.close(tag);
    return statement;
  }

  #for(opener: Tag): For {
    const { lexer } = opener;
    const names = [lexer.name()];
    if (lexer.accept(",")) names.push(lexer.name());
    lexer.expect("in");
    const items = parseFiltered(lexer);
    let [body, end] = this.#body(opener, opener, ["else"]);
    let otherwise: Statements = [];
    if (end.keyword === "else") {
      const { trimming } = this.tags;
      this.tags.trimming = false;
      [otherwise, end] = this.#body(opener, end);
      this.tags.trimming = trimming;
      // In Tera, the minus of `endfor` always trims the loop's own body.
      const last = body.at(-1);
      if (trimming && end.trims && typeof last === "string") body = body.with(-1, last.trimEnd());
    }
    this.tags.close(end);
    return ["for", opener.at, names, items, body, otherwise];
  }

  #macro(tag: Tag): MacroDefinition {
    const { lexer } = tag;
    if (this.#open.length > 0) throw this.source.error(tag.start, "A macro cannot be defined inside another tag");
    const name = this.#define(tag);
    lexer.expect("(");
    const parameters = lexer.list(")", (): MacroDefinition["parameters"][number] => {
      const parameter = lexer.name();
      if (!lexer.accept("=")) return [parameter];
      const literal = parseLiteral(lexer);
      if (!literal) throw lexer.unexpected("a string, number or boolean as the default");
      return [parameter, literal[1]];
    });
    return { name, parameters, body: this.#wholeBody(tag) };
  }

  /** Reads the name of a block or macro, which must be new. */
  #define({ keyword, start, lexer }: Tag): string {
    const name = lexer.name();
    const label = `${keyword} \`${name}\``;
    if (this.#defined.has(label)) throw this.source.error(start, `The ${label} is defined twice`, "Rename one of them");
    this.#defined.add(label);
    return name;
  }

  #header(tag: Tag): void {
    const { keyword, start, at, lexer } = tag;
    const tree = this.#tree;
    const leads = this.#defined.size === 0 && tree.body.every((node) => typeof node === "string" && !node.trim());
    if (!leads || this.#open.length > 0) {
      throw this.source.error(start, `\`${keyword}\` must come before all content`, "Move it to the top of the file");
    }
    if (keyword === "extends" && tree.parent) throw this.source.error(start, "A template can extend only one other");
    const name = lexer.string();
    if (keyword === "extends") {
      tree.parent = { name, at };
    } else {
      lexer.expect("as");
      tree.imports.push({ name, namespace: lexer.name(), at });
    }
    tree.body.length = 0;
    this.tags.close(tag);
    this.tags.skipSpace();
  }
}
