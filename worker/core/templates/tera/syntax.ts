/** The tree of a Tera template. It is stored as JSON, where tuples are half the size of objects. */

import type { Packed } from "../packed.ts";
import type { Position } from "../position.ts";

export type Path = [kind: "path", at: Position, name: string, keys: (string | Path)[]];
export type Literal = [kind: "literal", value: Packed];
export type HelperCall = [kind: "call", at: Position, name: string, args: Argument[]];
/** The same, in either version of Tera. */
export type CallOf<E> = [kind: "call", at: Position, name: string, args: Argument<E>[]];
export type MacroCall = [kind: "macro", at: Position, namespace: string, name: string, args: Argument[]];
export type Filtered = [kind: "filters", input: Expression, filters: HelperCall[]];
export type Concat = [kind: "concat", at: Position, parts: Expression[]];
export type Test = [kind: "test", at: Position, subject: Path, name: string, args: Expression[], negated: boolean];
/** Operators of one precedence, applied from the left. */
export type Arithmetic = [kind: "math", at: Position, first: Expression, rest: [Operator, Expression][]];
export type Comparison = [kind: "compare", at: Position, comparator: Comparator, left: Expression, right: Expression];

export type Expression =
  | Path
  | Literal
  | HelperCall
  | MacroCall
  | Filtered
  | Concat
  | Test
  | Arithmetic
  | Comparison
  | [kind: "array", items: Expression[]]
  | [kind: "in", at: Position, sought: Expression, container: Expression, negated: boolean]
  | [kind: "and" | "or", operands: Expression[]]
  | [kind: "not", operand: Expression];

/** The name is null for an argument given by position. */
export type Argument<E = Expression> = [name: string | null, value: E];
export type Operator = "+" | "-" | "*" | "/" | "%";
export type Comparator = "==" | "!=" | "<" | "<=" | ">" | ">=";

/** Tera 1 and Tera 2 have the same statements, and differ in their expressions, `E`. */
export type Statements<E = Expression> = (string | Statement<E>)[];

export type If<E> = [
  kind: "if",
  at: Position,
  branches: [condition: E, body: Statements<E>][],
  otherwise: Statements<E>,
];
export type For<E> = [
  kind: "for",
  at: Position,
  names: string[],
  items: E,
  body: Statements<E>,
  otherwise: Statements<E>,
];
export type Include = [kind: "include", at: Position, names: string[], optional: boolean];

export type Statement<E = Expression> =
  | If<E>
  | For<E>
  | Include
  | [kind: "block", at: Position, name: string, body: Statements<E>]
  | [kind: "set" | "set_global", at: Position, name: string, value: E]
  | [kind: "print", at: Position, value: E]
  | [kind: "filter", at: Position, filter: CallOf<E>, body: Statements<E>, ...further: CallOf<E>[]]
  | [kind: "super" | "break" | "continue", at: Position];

export interface MacroDefinition {
  name: string;
  parameters: [name: string, fallback?: Packed][];
  body: Statements;
}

export interface Tree<E = Expression> {
  parent?: { name: string; at: Position };
  imports: { name: string; namespace: string; at: Position }[];
  macros: MacroDefinition[];
  body: Statements<E>;
}
