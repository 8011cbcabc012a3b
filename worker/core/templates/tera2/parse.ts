import type { TemplateSource } from "../engine.ts";
import { SourceText } from "../position.ts";
import type { Lexer } from "../tera/lexer.ts";
import { Parser } from "../tera/parser.ts";
import { type Tag, TagReader } from "../tera/tags.ts";
import { ExpressionParser } from "./parse-expression.ts";
import { parseSignature } from "./parse-signature.ts";
import type { Expression, HelperCall, Statement, Statements, Tree } from "./syntax.ts";
import { openTag, parseDottedName, parseLoopNames, parseNewName, parseString } from "./tokens.ts";

/** The tags whose body becomes a value. */
const CAPTURING = /^(?:filter|set|set_global|<.*)$/;

export function parse(template: TemplateSource): Tree {
  const source = new SourceText(template);
  return new Tera2Parser(source, new TagReader(source, openTag)).template();
}

class Tera2Parser extends Parser<Expression> {
  readonly #tree: Tree = { imports: [], macros: [], components: [], uses: [], body: [] };

  template(): Tree {
    this.readAll(this.#tree.body);
    return this.#tree;
  }

  protected expression(lexer: Lexer): Expression {
    return this.#expressions(lexer).expression();
  }

  protected statement(tag: Tag): Statement | undefined {
    const { keyword, start, at, lexer } = tag;
    if (keyword.startsWith("<")) return this.#callWithBody(tag);
    switch (keyword) {
      case "{{":
        return this.closed(tag, ["print", at, this.expression(lexer)]);
      case "set":
      case "set_global":
        return [keyword, at, parseNewName(lexer), this.#assigned(tag)];
      case "include": {
        const name = parseString(lexer);
        this.#tree.uses.push({ role: "include", name, at });
        return this.closed(tag, ["include", at, [name], false]);
      }
      case "if":
        return this.conditional(tag);
      case "for":
        return this.#for(tag);
      case "break":
      case "continue":
        return this.#jump(tag);
      case "filter": {
        const first = this.#expressions(lexer).call("filter");
        const further = this.#filters(lexer);
        return ["filter", at, first, this.#wholeBody(tag), ...further];
      }
      case "block":
        return this.#block(tag);
      case "extends":
        this.#extends(tag);
        return undefined;
      case "component":
        this.#component(tag);
        return undefined;
      case "macro":
      case "import":
        throw this.source.error(start, `Tera 2 has no \`${keyword}\``, "Write a component, which needs no import");
      default:
        throw this.source.error(start, `Tera has no tag \`${keyword}\``);
    }
  }

  #expressions(lexer: Lexer): ExpressionParser {
    return new ExpressionParser(lexer, this.#tree.uses, this.open.includes("for"));
  }

  /** The end tag may repeat the `name`, if there is one. */
  #wholeBody(opener: Tag, name?: string): Statements {
    const [body, end] = this.body(opener, opener);
    if (opener.keyword.startsWith("<")) end.lexer.expect(">");
    if (name !== undefined && end.lexer.token.kind === "name" && parseDottedName(end.lexer) !== name) {
      throw this.source.error(end.start, `This tag ends \`${name}\`, but has another name`);
    }
    this.tags.close(end);
    return body;
  }

  #filters(lexer: Lexer): HelperCall[] {
    const filters: HelperCall[] = [];
    while (lexer.accept("|")) filters.push(this.#expressions(lexer).call("filter"));
    return filters;
  }

  /** `= value`, or else filters and a body. */
  #assigned(tag: Tag): Expression {
    if (tag.lexer.accept("=")) {
      const value = this.expression(tag.lexer);
      this.tags.close(tag);
      return value;
    }
    const filters = this.#filters(tag.lexer);
    let value: Expression = ["capture", this.#wholeBody(tag)];
    for (const filter of filters) value = ["filter", value, filter];
    return value;
  }

  #for(opener: Tag): Statement {
    const names = parseLoopNames(opener.lexer);
    const items = this.expression(opener.lexer);
    let [body, end] = this.body(opener, opener, ["else"]);
    let otherwise: Statements = [];
    if (end.keyword === "else") [otherwise, end] = this.body(opener, end, [], "else");
    return this.closed(end, ["for", opener.at, names, items, body, otherwise]);
  }

  #jump(tag: Tag): Statement {
    const between = this.open.slice(this.open.lastIndexOf("for") + 1).find((open) => CAPTURING.test(open));
    if (between) throw this.source.error(tag.start, `\`${tag.keyword}\` cannot leave the body of \`${between}\``);
    return this.jump(tag);
  }

  #block(tag: Tag): Statement {
    const around = this.open.find((open) => open === "for" || open === "component");
    if (around) throw this.source.error(tag.start, `A block cannot be inside a \`${around}\``);
    const name = this.define(tag, tag.lexer.name());
    if (this.open.length === 0) this.#tree.uses.push({ role: "block", name, at: tag.at });
    return ["block", tag.at, name, this.#wholeBody(tag, name)];
  }

  #extends(tag: Tag): void {
    const tree = this.#tree;
    if (tree.parent) throw this.source.error(tag.start, "A template can extend only one other");
    if (!this.isAtTop(tree.body)) {
      throw this.source.error(tag.start, "`extends` must come before all content", "Move it to the top of the file");
    }
    tree.parent = { name: parseString(tag.lexer), at: tag.at };
    this.tags.close(tag);
  }

  #component(tag: Tag): void {
    const { start, at, lexer } = tag;
    if (this.open.length > 0) throw this.source.error(start, "A component cannot be defined inside another tag");
    const name = this.define(tag, parseDottedName(lexer));
    const signature = parseSignature(lexer, () => this.expression(lexer));
    this.#tree.components.push({ name, at, ...signature, body: this.#wholeBody(tag, name) });
  }

  #callWithBody(tag: Tag): Statement {
    const { keyword, at, lexer } = tag;
    const [kind, , name, args] = this.#expressions(lexer).componentCall(keyword.slice(1, -1), at);
    if (!lexer.accept(">")) throw lexer.unexpected("`>`", `A call with no body is written {{ <${name} /> }}`);
    return ["print", at, [kind, at, name, args, this.#wholeBody(tag)]];
  }
}
