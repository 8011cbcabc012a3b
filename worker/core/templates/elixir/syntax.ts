import type { Packed } from "../packed.ts";
import type { Position } from "../position.ts";

/** What EEx and Slime both reduce a template to. `offset` is where the code starts in the template's text. */
export type Chunk = { text: string } | { code: string; offset: number; printed: boolean };

/** Plain JSON, stored in releases. As in Elixir itself, `if` and `for` are calls, and a pattern is an expression. */
export type Node = { at: Position } & (
  | { kind: "literal"; value: Packed }
  /** Text with code in it: a template, the body of one of its blocks, or a string. */
  | { kind: "text"; parts: (string | Statement)[] }
  | { kind: "block"; body: Node[] }
  | { kind: "variable" | "assign"; name: string }
  | { kind: "list"; items: Node[]; tail?: Node }
  | { kind: "tuple"; items: Node[] }
  | { kind: "map"; pairs: [key: Node, value: Node][]; base?: Node }
  | { kind: "field"; target: Node; name: string }
  | { kind: "index"; target: Node; key: Node }
  /** `name` has its module, if it was written with one: "Enum.map". */
  | { kind: "call"; name: string; args: Node[] }
  | { kind: "apply"; target: Node; args: Node[] }
  | { kind: "unary"; operator: string; operand: Node }
  | { kind: "binary"; operator: string; left: Node; right: Node }
  /** An anonymous function, or the clauses of a `case`. `span` is where the text of a function is. */
  | { kind: "fn"; clauses: Clause[]; span?: [start: number, end: number] }
);

export type NodeOf<Kind extends Node["kind"]> = Node & { kind: Kind };

export interface Statement {
  node: Node;
  printed: boolean;
}

export interface Clause {
  patterns: Node[];
  guard?: Node;
  body: Node;
}

/** The entries of a keyword list as it was written. Undefined for any other node. */
export function keywordsIn(node: Node | undefined): [key: string, value: Node][] | undefined {
  if (node?.kind !== "list" || node.items.length === 0) return undefined;
  const entries: [string, Node][] = [];
  for (const item of node.items) {
    const [key, value] = item.kind === "tuple" && item.items.length === 2 ? item.items : [];
    if (key?.kind !== "literal" || typeof key.value !== "string" || !value) return undefined;
    entries.push([key.value, value]);
  }
  return entries;
}
