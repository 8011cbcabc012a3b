import type { Position } from "../position.ts";
import type { Expression } from "../tera/syntax.ts";

/** A Mustache template as a release stores it: the package's tokens, with their expressions parsed and placed. */
export type Node =
  | string
  | [kind: "escaped" | "raw", at: Position, value: Expression]
  | [kind: "section" | "inverted", at: Position, value: Expression, body: Node[]]
  /** `indent` is the white space before a partial that has its line to itself. */
  | [kind: "partial", at: Position, name: string, indent: string | null]
  /** The start of a line of the template, which is where the indent of a partial goes. */
  | [kind: "line"];
