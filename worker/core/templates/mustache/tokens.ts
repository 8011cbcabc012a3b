import { SiteError } from "../../problem.ts";
import { truthy } from "../compare.ts";
import type { Template, TemplateInfo } from "../engine.ts";
import { keysAndValues } from "../helpers/maps.ts";
import type { Position } from "../position.ts";
import { print } from "../print.ts";
import { isMarkedSafe, lastHelper } from "../tera/calls.ts";
import { compileValue } from "../tera/expressions.ts";
import type { Setting } from "../tera/scope.ts";
import { isDict, isList, type Value } from "../value.ts";
import type { Context, Lookup } from "./context.ts";
import type { Node } from "./tree.ts";

/** The package's token, which has a compiled expression where its own has a name, and our place for its offsets. */
export type Token =
  | [type: "text", text: string]
  | [type: "&", text: Lookup<string>, place?: Place]
  | [type: "name", text: Lookup<string>, place: Place, lastHelper: string | undefined]
  | [type: "#" | "^", items: Lookup<readonly Value[]>, place: Place, unused: null, body: Token[]]
  | [type: ">", name: string, place: Place, indent: string | null];

export interface Place {
  template: TemplateInfo;
  at: Position;
}

const INDENT: Token = ["&", (context: Context) => context.indent];

const compiled = new WeakMap<Template, Token[]>();

/** Turns a stored tree into tokens, once for as long as the template is in memory. */
export function tokensOf(template: Template): Token[] {
  let tokens = compiled.get(template);
  if (!tokens) {
    const setting = { template, escaping: false, lenient: true, compileMacroCall: () => refuseMacro };
    tokens = (template.tree as Node[]).map((node) => tokenOf(node, setting));
    compiled.set(template, tokens);
  }
  return tokens;
}

function tokenOf(node: Node, setting: Setting): Token {
  if (typeof node === "string") return ["text", node];
  if (node[0] === "line") return INDENT;
  const place = { template: setting.template, at: node[1] };
  if (node[0] === "partial") return [">", node[2], place, node[3]];

  const expression = node[2];
  const value = compileValue(expression, setting);
  if (node[0] === "section" || node[0] === "inverted") {
    const body = node[3].map((inner) => tokenOf(inner, setting));
    return [node[0] === "section" ? "#" : "^", (context) => itemsOf(value(context)), place, null, body];
  }
  const text: Lookup<string> = (context) => print(value(context));
  if (node[0] === "raw" || isMarkedSafe(expression)) return ["&", text, place];
  return ["name", text, place, lastHelper(expression)];
}

/** The values that a section is rendered with, once each. */
function itemsOf(value: Value): readonly Value[] {
  if (isList(value)) return value;
  if (isDict(value)) return value.looped ? keysAndValues(value) : [value];
  return truthy(value) ? [value] : [];
}

function refuseMacro(): never {
  throw new SiteError({ cause: "Mustache has no macros", remedy: "Use a partial or a helper" });
}
