import { LIMITS } from "../../limits.ts";
import type { Position } from "../position.ts";
import type { Lexer } from "../tera/lexer.ts";
import { parseArguments } from "../tera/parse-expression.ts";
import type { ComponentCall, Expression, HelperCall, MapEntry, Operator, Use } from "./syntax.ts";
import { parseDottedName, parseLiteral, parseLoopNames } from "./tokens.ts";

/** From loosest to tightest. The `not` here is that of `not in`. */
const LEVELS = ["if", "or", "and", "in not is", "== != < <= > >=", "+ -", "* / // % ~", "**", "|", "["];
const PRECEDENCE = new Map(LEVELS.flatMap((level, index) => level.split(" ").map((operator) => [operator, index])));
const precedenceOf = (operator: string): number => PRECEDENCE.get(operator) ?? -1;

const LOOP_FIELDS = ["index", "index0", "first", "last", "length"];
const NONE: Expression = ["literal", null];
/** Each operator makes the tree one level deeper. */
const MOST_OPERATORS = 10 * LIMITS.nesting;

/** Reads the expressions of one tag, and adds the names that they need to `uses`. */
export class ExpressionParser {
  #operators = 0;

  constructor(
    private readonly lexer: Lexer,
    private readonly uses: Use[],
    private readonly inLoop: boolean,
  ) {}

  /** Stops at an operator that is looser than `loosest`. */
  expression(loosest = 0): Expression {
    return this.lexer.nested(() => {
      let left = this.#operand();
      while (precedenceOf(this.lexer.token.text) >= loosest) left = this.#operation(left);
      if (this.lexer.at("."))
        throw this.lexer.error("A dot can only follow a variable", 'Write ["name"], or `set` the value first');
      return left;
    });
  }

  /** Only a function needs its parentheses. */
  call(role: "filter" | "function" | "test"): HelperCall {
    const { lexer } = this;
    const at = lexer.position;
    const name = lexer.name();
    const args = lexer.at("(") ? parseArguments(lexer, () => this.expression()) : [];
    const labels = args.map(([label]) => label);
    const repeated = labels.find((label, index) => label !== null && labels.indexOf(label) < index);
    if (repeated) throw lexer.error(`\`${name}\` is given \`${repeated}\` twice`);
    if (role === "test" && labels.includes(null)) {
      throw lexer.error("In Tera 2, a test's arguments have names", 'Write it as in `is containing(pat="a")`');
    }
    this.uses.push({ role, name, at });
    return ["call", at, name, args];
  }

  /** Reads the arguments: `a="text" b={value} c {...map}`. */
  componentCall(name: string, at: Position): ComponentCall {
    const args: MapEntry[] = [];
    while (this.lexer.token.kind === "name" || this.lexer.at("{")) args.push(this.#attribute());
    this.uses.push({ role: "component", name, at });
    return ["component", at, name, ["map", at, args]];
  }

  #attribute(): MapEntry {
    const { lexer } = this;
    if (lexer.accept("{")) {
      lexer.expect("...");
      return [null, this.#closedBy("}")];
    }
    const at = lexer.position;
    const name = lexer.name();
    if (!lexer.accept("=")) return [name, ["variable", at, name]];
    if (lexer.token.kind === "string") return [name, this.#operand()];
    if (!lexer.accept("{")) throw lexer.unexpected("a string or {expression}", `Write ${name}="…" or ${name}={…}`);
    return [name, this.#closedBy("}")];
  }

  #closedBy(closer: string): Expression {
    const expression = this.expression();
    this.lexer.expect(closer);
    return expression;
  }

  #nextOperator(): string {
    if (++this.#operators > MOST_OPERATORS) throw this.lexer.error(`The tag has over ${MOST_OPERATORS} operators`);
    return this.lexer.next().text;
  }

  #operation(left: Expression): Expression {
    const { lexer } = this;
    const at = lexer.position;
    const operator = this.#nextOperator();
    const right = (): Expression => this.expression(precedenceOf(operator) + (operator === "**" ? 0 : 1));
    switch (operator) {
      case "if":
        return ["if", this.#closedBy("else"), left, this.expression()];
      case "and":
      case "or":
        return [operator, left, right()];
      case "not":
        lexer.expect("in");
        return ["not", ["binary", at, "in", left, right()]];
      case "is": {
        const negated = lexer.accept("not");
        const test: Expression = ["test", left, this.call("test")];
        return negated ? ["not", test] : test;
      }
      case "|":
        return ["filter", left, this.call("filter")];
      case "[":
        return this.#subscript(left, at, false);
      default:
        return ["binary", at, operator as Operator, left, right()];
    }
  }

  #operand(): Expression {
    const { lexer } = this;
    const at = lexer.position;
    const literal = parseLiteral(lexer);
    if (literal) return literal;
    if (lexer.accept("not")) return ["not", this.#negated(precedenceOf("in"))];
    if (lexer.accept("-")) return ["negative", at, this.#negated(precedenceOf("["))];
    if (lexer.accept("(")) return this.#closedBy(")");
    if (lexer.accept("[")) return this.#array(at);
    if (lexer.accept("{")) return ["map", at, lexer.list("}", () => this.#entry())];
    if (lexer.accept("<")) return this.#selfClosingCall(at);
    if (lexer.token.kind !== "name") throw lexer.unexpected("a value");
    if (lexer.peek().text !== "(") return this.#path();
    if (!lexer.accept("super")) return this.call("function");
    lexer.expect("(");
    lexer.expect(")");
    return ["super"];
  }

  #negated(loosest: number): Expression {
    const { lexer } = this;
    if (lexer.at("-") || lexer.at("not"))
      throw lexer.error("`-` and `not` cannot follow each other", "Add parentheses");
    return this.expression(loosest);
  }

  #selfClosingCall(at: Position): ComponentCall {
    const { lexer } = this;
    const name = parseDottedName(lexer);
    const call = this.componentCall(name, at);
    if (!lexer.accept("/")) {
      throw lexer.unexpected("`/>`", `A call with a body is written {% <${name}> %}…{% </${name}> %}`);
    }
    lexer.expect(">");
    return call;
  }

  /** A variable and the way into it. Only here can a dot or a question mark follow a value. */
  #path(): Expression {
    const { lexer } = this;
    const at = lexer.position;
    const name = lexer.name();
    if (name === "loop" && this.inLoop && (lexer.accept(".") || lexer.accept("?."))) {
      if (!LOOP_FIELDS.includes(lexer.token.text)) throw lexer.unexpected(`one of ${LOOP_FIELDS.join(", ")}`);
      return ["loop", lexer.name()];
    }
    let path: Expression = ["variable", at, name];
    while (/^\??[.[]$/.test(lexer.token.text)) {
      const step = this.#nextOperator();
      const optional = step.startsWith("?");
      if (step.endsWith("[")) path = this.#subscript(path, at, optional);
      else if (lexer.token.kind === "number") throw lexer.unexpected("a name", "In Tera 2, write an index as in a[0]");
      else path = ["member", at, path, lexer.name(), optional];
    }
    return path;
  }

  #subscript(holder: Expression, at: Position, optional: boolean): Expression {
    const { lexer } = this;
    const start = lexer.at(":") ? NONE : this.expression();
    if (!lexer.accept(":")) {
      lexer.expect("]");
      return ["member", at, holder, start, optional];
    }
    const end = lexer.at(":") || lexer.at("]") ? NONE : this.expression();
    const step = lexer.accept(":") ? this.expression() : NONE;
    lexer.expect("]");
    return ["slice", at, holder, [start, end, step], optional];
  }

  #array(at: Position): Expression {
    const { lexer } = this;
    const item = (): [boolean, Expression] => [lexer.accept("..."), this.expression()];
    if (lexer.accept("]")) return ["array", at, []];
    const first = item();
    if (!first[0] && lexer.accept("for")) return this.#comprehension(first[1], at);
    if (!lexer.accept(",") && !lexer.at("]")) throw lexer.unexpected("`,` or `]`");
    return ["array", at, [first, ...lexer.list("]", item)]];
  }

  #comprehension(item: Expression, at: Position): Expression {
    const { lexer } = this;
    const names = parseLoopNames(lexer);
    const source = this.expression(precedenceOf("or"));
    const condition: Expression = lexer.accept("if") ? this.expression(precedenceOf("or")) : ["literal", true];
    lexer.expect("]");
    return ["comprehension", at, item, names, source, condition];
  }

  #entry(): MapEntry {
    const { lexer } = this;
    if (lexer.accept("...")) return [null, this.expression()];
    const { start } = lexer.token;
    const key = parseLiteral(lexer)?.[1];
    if (key === undefined || typeof key === "object" || (typeof key === "number" && !Number.isInteger(key))) {
      throw lexer.source.error(start, "A map's key must be a string, an integer or a boolean", "Put it in quotes");
    }
    lexer.expect(":");
    return [key, this.expression()];
  }
}
