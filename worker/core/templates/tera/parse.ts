import type { TemplateSource } from "../engine.ts";
import { SourceText } from "../position.ts";
import { Lexer } from "./lexer.ts";
import { parseCall, parseExpression, parseFiltered } from "./parse-expression.ts";
import { parseLiteral } from "./parse-operand.ts";
import { Parser } from "./parser.ts";
import type { Expression, For, MacroDefinition, Statement, Statements, Tree } from "./syntax.ts";
import { type OpenTag, type Tag, TagReader } from "./tags.ts";
import { blameVersion } from "./version-two.ts";

/** Tera needs no space before the name that these may repeat, so `endmacros` ends a macro. */
const NAMED_END = /^(endblock|endmacro)\w+/;
const SUPER = /\s*super\(\)\s*-?\}\}/y;

export function parse(template: TemplateSource): Tree {
  const source = new SourceText(template);
  const parser = new Tera1Parser(source, new TagReader(source, openTag));
  try {
    return parser.template();
  } catch (error) {
    throw blameVersion(error, source.text, parser.tags.tagStart);
  }
}

const openTag: OpenTag = (source, inside, prints) => {
  const lexer = new Lexer(source, inside);
  if (!prints) return { keyword: lexer.name().replace(NAMED_END, "$1"), lexer };
  SUPER.lastIndex = inside;
  return { keyword: SUPER.test(source.text) ? "super()" : "{{", lexer };
};

class Tera1Parser extends Parser<Expression> {
  readonly #tree: Tree = { imports: [], macros: [], body: [] };

  template(): Tree {
    this.readAll(this.#tree.body);
    return this.#tree;
  }

  protected expression(lexer: Lexer): Expression {
    return parseExpression(lexer);
  }

  /** Tera overlooks the minus on the `else` of a loop. */
  protected override trimsBefore(tag: Tag): boolean {
    return tag.trims && !(tag.keyword === "else" && this.open.at(-1) === "for");
  }

  protected statement(tag: Tag): Statement | undefined {
    const { keyword, start, at, lexer } = tag;
    switch (keyword) {
      case "{{":
        return this.closed(tag, ["print", at, parseExpression(lexer)]);
      case "set":
      case "set_global": {
        const name = lexer.name();
        lexer.expect("=");
        return this.closed(tag, [keyword, at, name, parseExpression(lexer)]);
      }
      case "include": {
        const names = lexer.accept("[") ? lexer.list("]", () => lexer.string()) : [lexer.string()];
        const optional = lexer.accept("ignore");
        if (optional) lexer.expect("missing");
        return this.closed(tag, ["include", at, names, optional]);
      }
      case "if":
        return this.conditional(tag);
      case "for":
        return this.#for(tag);
      case "break":
      case "continue":
        return this.jump(tag);
      case "filter":
        return ["filter", at, parseCall(lexer), this.#wholeBody(tag)];
      case "block":
        return this.#block(tag);
      case "super()":
        return ["super", at];
      case "extends":
      case "import":
        this.#header(tag);
        return undefined;
      case "macro":
        this.#tree.macros.push(this.#macro(tag));
        return undefined;
      default:
        throw this.source.error(start, `Tera has no tag \`${keyword}\``);
    }
  }

  /** The whole body of a block, macro or filter. Its end tag may repeat the name. */
  #wholeBody(opener: Tag): Statements {
    const [body, end] = this.body(opener, opener);
    if (end.lexer.token.kind === "name") end.lexer.next();
    this.tags.close(end);
    return body;
  }

  #block(tag: Tag): Statement {
    const around = this.open.find((open) => open === "for" || open === "macro");
    if (around) throw this.source.error(tag.start, `A block cannot be inside a \`${around}\``);
    const name = tag.lexer.name();
    if (this.open.every((open) => open === "block")) this.define(tag, name);
    return ["block", tag.at, name, this.#wholeBody(tag)];
  }

  #for(opener: Tag): For<Expression> {
    const { lexer } = opener;
    const names = [lexer.name()];
    if (lexer.accept(",")) names.push(lexer.name());
    lexer.expect("in");
    const items = parseFiltered(lexer);
    let [body, end] = this.body(opener, opener, ["else"]);
    let otherwise: Statements = [];
    if (end.keyword === "else") {
      const { trimming } = this.tags;
      this.tags.trimming = false;
      [otherwise, end] = this.body(opener, end);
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
    if (this.open.length > 0) throw this.source.error(tag.start, "A macro cannot be defined inside another tag");
    const name = this.define(tag, lexer.name());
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

  #header(tag: Tag): void {
    const { keyword, start, at, lexer } = tag;
    const tree = this.#tree;
    if (this.defined.size > 0 || !this.isAtTop(tree.body)) {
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
