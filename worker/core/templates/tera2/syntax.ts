/** The expressions and components of Tera 2, as they are stored. Its statements are those of Tera 1. */

import type { Position } from "../position.ts";
import type * as Shared from "../tera/syntax.ts";

export type Statement = Shared.Statement<Expression>;
export type Statements = Shared.Statements<Expression>;
export type HelperCall = [kind: "call", at: Position, name: string, args: [string | null, Expression][]];

export type Arithmetic = "+" | "-" | "*" | "/" | "//" | "%" | "**";
export type Operator = Arithmetic | Shared.Comparator | "~" | "in";

/** `a.b` has a string for its key, and `a[b]` an expression. `optional` is the `?` before either. */
export type Member = [kind: "member", at: Position, holder: Expression, key: string | Expression, optional: boolean];
/** The bounds are the start, the end and the step. One that is left out is `none`. */
export type Slice = [kind: "slice", at: Position, holder: Expression, bounds: Expression[], optional: boolean];
export type ArrayLiteral = [kind: "array", at: Position, items: [spread: boolean, value: Expression][]];
/** An entry with no key is spread. */
export type MapEntry = [key: string | number | boolean | null, value: Expression];
export type MapLiteral = [kind: "map", at: Position, entries: MapEntry[]];
export type Comprehension = [
  kind: "comprehension",
  at: Position,
  item: Expression,
  names: string[],
  source: Expression,
  condition: Expression,
];
export type Binary = [kind: "binary", at: Position, operator: Operator, left: Expression, right: Expression];
export type ComponentCall = [kind: "component", at: Position, name: string, args: MapLiteral, body?: Statements];

export type Expression =
  | Shared.Literal
  | HelperCall
  | Member
  | Slice
  | ArrayLiteral
  | MapLiteral
  | Comprehension
  | Binary
  | ComponentCall
  | [kind: "variable", at: Position, name: string]
  | [kind: "loop", field: string]
  | [kind: "filter" | "test", input: Expression, call: HelperCall]
  | [kind: "and" | "or", left: Expression, right: Expression]
  | [kind: "not", operand: Expression]
  | [kind: "negative", at: Position, operand: Expression]
  | [kind: "if", condition: Expression, then: Expression, otherwise: Expression]
  /** The text of a `set` block. */
  | [kind: "capture", body: Statements]
  | [kind: "super"];

export const TYPES = ["string", "bool", "integer", "float", "number", "array", "map"] as const;

export interface Parameter {
  name: string;
  type?: (typeof TYPES)[number];
  fallback?: Expression;
  /** Written `@name`: a caller's variable stands in for the argument. */
  implicit?: true;
}

export interface Signature {
  parameters: Parameter[];
  /** The parameter that collects all other arguments. */
  rest?: string;
}

export interface ComponentDefinition extends Signature {
  name: string;
  at: Position;
  body: Statements;
}

/** A name that a template needs from outside itself. A `block` is one at its top level. */
export interface Use {
  role: "filter" | "function" | "test" | "component" | "include" | "block";
  name: string;
  at: Position;
}

export interface Tree extends Shared.Tree<Expression> {
  components: ComponentDefinition[];
  /** Linking checks these, and empties the list. */
  uses: Use[];
}
