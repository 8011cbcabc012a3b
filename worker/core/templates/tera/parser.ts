import { LIMITS } from "../../limits.ts";
import type { SourceText } from "../position.ts";
import type { Lexer } from "./lexer.ts";
import type { If, Statement, Statements } from "./syntax.ts";
import type { Tag, TagReader } from "./tags.ts";

const CLOSING_KEYWORD = /^(?:else|elif|end(?:if|for|block|macro|filter|set|component)|<\/.*)$/;

/** How tags nest, in both versions of Tera. */
export abstract class Parser<E> {
  /** The keywords of the tags around this place, outermost first. */
  protected readonly open: string[] = [];
  protected readonly defined = new Set<string>();

  constructor(
    protected readonly source: SourceText,
    readonly tags: TagReader<Statement<E>>,
  ) {}

  protected abstract expression(lexer: Lexer): E;

  /** Reads a tag and all that it holds. Undefined for one that renders nothing where it stands, such as a definition. */
  protected abstract statement(tag: Tag): Statement<E> | undefined;

  /** Whether the tag trims the text before it. */
  protected trimsBefore(tag: Tag): boolean {
    return tag.trims;
  }

  protected readAll(body: Statements<E>): void {
    const stray = this.#readInto(body);
    if (stray) throw this.source.error(stray.start, `This \`${stray.keyword}\` belongs to no open tag`);
  }

  /** Closes `previous`, and reads a body of `opener` up to its end tag or one of `dividers`. `within` is its name in `open`. */
  protected body(opener: Tag, previous: Tag, dividers: string[] = [], within = opener.keyword): [Statements<E>, Tag] {
    this.tags.close(previous);
    if (this.open.push(within) > LIMITS.nesting) {
      throw this.source.error(opener.start, `Tags are nested more than ${LIMITS.nesting} deep`);
    }
    const body: Statements<E> = [];
    const end = this.#readInto(body);
    this.open.pop();
    const closer = closerOf(opener.keyword);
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

  protected conditional(opener: Tag): If<E> {
    const statement: If<E> = ["if", opener.at, [], []];
    let tag = opener;
    while (tag.keyword === "if" || tag.keyword === "elif") {
      const condition = this.expression(tag.lexer);
      const [body, end] = this.body(opener, tag, ["elif", "else"]);
      statement[2].push([condition, body]);
      tag = end;
    }
    if (tag.keyword === "else") [statement[3], tag] = this.body(opener, tag);
    this.tags.close(tag);
    return statement;
  }

  protected jump(tag: Tag): Statement<E> {
    const { keyword, start, at } = tag;
    if (!this.open.includes("for")) throw this.source.error(start, `This \`${keyword}\` is in no loop`);
    return this.closed(tag, [keyword as "break" | "continue", at]);
  }

  /** Reads the end of a tag that has no body. */
  protected closed(tag: Tag, statement: Statement<E>): Statement<E> {
    this.tags.close(tag);
    return statement;
  }

  /** Takes the name of a block, macro or component, which must be new. */
  protected define({ keyword, start }: Tag, name: string): string {
    const label = `${keyword} \`${name}\``;
    if (this.defined.has(label)) throw this.source.error(start, `The ${label} is defined twice`, "Rename one of them");
    this.defined.add(label);
    return name;
  }

  /** Whether only white space has been read so far. `body` is that of the whole template. */
  protected isAtTop(body: Statements<E>): boolean {
    return this.open.length === 0 && body.every((node) => typeof node === "string" && !node.trim());
  }

  /** Reads up to a tag that ends or divides a body. */
  #readInto(body: Statements<E>): Tag | undefined {
    for (;;) {
      const tag = this.tags.next(body, (next) => this.trimsBefore(next));
      if (!tag || CLOSING_KEYWORD.test(tag.keyword)) return tag;
      const statement = this.statement(tag);
      if (statement) body.push(statement);
    }
  }
}

/** A component that is called with a body has the keyword `<name>`. */
function closerOf(keyword: string): string {
  if (keyword.startsWith("<")) return `</${keyword.slice(1)}`;
  return keyword === "set_global" ? "endset" : `end${keyword}`;
}
