import { OperandParser } from "./parse-operand.ts";
import type { Node } from "./syntax.ts";

/** From the loosest to the tightest. */
const LEVELS = [
  ["<-"],
  ["="],
  ["||", "or"],
  ["&&", "and"],
  ["==", "!=", "=~", "===", "!=="],
  ["<", ">", "<=", ">="],
  ["|>"],
  ["in", "not"],
  ["//"],
  ["++", "--", "..", "<>"],
  ["+", "-"],
  ["*", "/"],
  ["**"],
];
const GROUPS_RIGHT = ["=", "++", "--", "<>"];
const UNARY = ["-", "+", "!", "not", "^"];

/** Operators and captures. */
export abstract class ExpressionParser extends OperandParser {
  /** The highest `&1`, `&2`… met in the capture being read. */
  #arity = 0;

  expression(loosest = 0): Node {
    const { cursor } = this;
    cursor.skipNewlines();
    let left = cursor.nested(() => this.#unary(loosest));
    for (let level = this.#nextLevel(); level >= loosest; level = this.#nextLevel()) {
      cursor.skipNewlines();
      const { at } = cursor;
      const { text: operator, offset } = cursor.next();
      if (operator === "not" && !cursor.takes("in")) throw cursor.unexpected();
      const right = GROUPS_RIGHT.includes(operator)
        ? cursor.nested(() => this.expression(level))
        : this.expression(level + 1);
      if (operator === "|>") left = this.#piped(left, right, offset);
      else left = { kind: "binary", at, operator: operator === "not" ? "not in" : operator, left, right };
    }
    return left;
  }

  /** The level of the operator that comes next, or -1. It may start the next line, unless it could be a sign. */
  #nextLevel(): number {
    const ahead = this.cursor.newlines();
    const { type, text } = this.cursor.peek(ahead);
    if (type !== "symbol" || (ahead > 0 && UNARY.includes(text))) return -1;
    return LEVELS.findIndex((operators) => operators.includes(text));
  }

  #unary(loosest: number): Node {
    const { cursor } = this;
    const { at } = cursor;
    const { type, text } = cursor.peek();
    if (cursor.sees("&")) return this.#capture(loosest);
    if (type !== "symbol" || !UNARY.includes(text)) return this.operand();
    cursor.next();
    return { kind: "unary", at, operator: text, operand: this.expression(LEVELS.length) };
  }

  protected placeholder(number: number): void {
    this.#arity = Math.max(this.#arity, number);
  }

  /** `&(&1 + 1)`, `&String.upcase/1` and `&>=/2` become the `fn` that they stand for. */
  #capture(loosest: number): Node {
    const { cursor } = this;
    const { at } = cursor;
    const { offset } = cursor.next();
    this.#arity = 0;
    const parameter = (number: number): Node => ({ kind: "variable", at, name: `&${number}` });
    const parameters = (length: number): Node[] =>
      Array.from({ length: Math.min(length, 255) }, (_, index) => parameter(index + 1));
    let body: Node;
    if (this.#nextLevel() !== -1 && cursor.sees("/", 1)) {
      body = { kind: "binary", at, operator: cursor.next().text, left: parameter(1), right: parameter(2) };
      cursor.next();
      this.#arity = Number(cursor.next().text);
    } else body = this.expression(Math.min(loosest, 2));
    if (this.#arity === 0) {
      const { left, right } = body.kind === "binary" && body.operator === "/" ? body : {};
      if (!left || !("name" in left) || right?.kind !== "literal") {
        throw cursor.source.error(offset, "This capture has no `&1`", "Write `&(&1.title)` or `&String.upcase/1`");
      }
      this.#arity = Number(right.value);
      body = { kind: "call", at, name: left.name, args: parameters(this.#arity) };
    }
    const clause = { patterns: parameters(this.#arity), body };
    return { kind: "fn", at, clauses: [clause], span: [offset, cursor.peek().offset] };
  }

  #piped(value: Node, into: Node, offset: number): Node {
    if (into.kind === "call" || into.kind === "apply") return { ...into, args: [value, ...into.args] };
    if (into.kind === "variable") return { kind: "call", at: into.at, name: into.name, args: [value] };
    throw this.cursor.source.error(offset, "`|>` must lead into a call");
  }
}
