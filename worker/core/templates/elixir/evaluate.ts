import { SiteError } from "../../problem.ts";
import { mapAll } from "../../rounds.ts";
import { enter, isExhausted } from "../budget.ts";
import { unpack } from "../packed.ts";
import { placed } from "../position.ts";
import { checkLength } from "../print.ts";
import { isDict, type Value } from "../value.ts";
import { callFunction, isDefined } from "./calls.ts";
import { FORMS } from "./forms.ts";
import { binary, unary } from "./operators.ts";
import { runClauses } from "./patterns.ts";
import { describeTerm, toText } from "./print.ts";
import type { Scope } from "./scope.ts";
import { unshared } from "./shared.ts";
import type { Node, NodeOf } from "./syntax.ts";
import { asFunction, asList, itemsOf, lookUp, mapOf } from "./terms.ts";
import { DateValue, Fn, Tuple, tuple } from "./values.ts";

export function evaluate(node: Node, scope: Scope): Value {
  switch (node.kind) {
    case "literal":
      return unpack(node.value);
    case "text":
      return text(node, scope);
    case "block":
      return node.body.map((statement) => scope.run(statement)).at(-1) ?? null;
    case "variable":
      return variable(node, scope);
    case "assign":
      return unshared(scope.assigns.get(node.name) ?? null);
    case "list":
      return [...all(node.items, scope), ...(node.tail ? asList(scope.run(node.tail)) : [])];
    case "tuple":
      return Tuple.from(all(node.items, scope));
    case "map": {
      const pairs = mapAll(node.pairs, (pair) => tuple(...all(pair, scope)));
      return mapOf(node.base ? [...itemsOf(scope.run(node.base)), ...pairs] : pairs);
    }
    case "field":
      return unshared(field(scope.run(node.target), node.name));
    case "index":
      return unshared(lookUp(scope.run(node.target), scope.run(node.key)) ?? null);
    case "call": {
      const form = FORMS.get(node.name);
      return form ? form(node.args, scope) : callFunction(node, all(node.args, scope), scope);
    }
    case "apply": {
      const { target, args } = node;
      const fn = scope.run(target);
      // Griffin hands its filters to templates as assigns: `@slugify.(title)`.
      if (fn === null && target.kind === "assign") return callFunction(target, all(args, scope), scope);
      return asFunction(fn)(...all(args, scope));
    }
    case "unary":
      return unary(node.operator, scope.run(node.operand));
    case "binary":
      return binary(node, scope);
    case "fn":
      return closure(node, scope.inner());
  }
}

function all(nodes: readonly Node[], scope: Scope): Value[] {
  return mapAll(nodes, (node) => scope.run(node));
}

/** One statement at a time, so that a pass that lacks data goes on to find what else it lacks. */
function text({ parts }: NodeOf<"text">, scope: Scope): string {
  const { host, template } = scope;
  let output = "";
  for (const part of parts) {
    if (typeof part === "string") {
      output += part;
      continue;
    }
    try {
      const value = scope.run(part.node);
      if (part.printed) output += toText(value);
      checkLength(output.length);
    } catch (error) {
      if (!host.incomplete || isExhausted(host)) throw placed(error, template, part.node.at);
    }
  }
  return output;
}

function variable(node: Node & { name: string }, scope: Scope): Value {
  const value = scope.variable(node.name);
  if (value !== undefined) return value;
  if (isDefined(node.name, scope)) return callFunction(node, [], scope);
  throw new SiteError({
    cause: `There is no variable or function \`${node.name}\``,
    remedy: `If it is a function of the site's, write it in _helpers.ts: export function ${node.name}() { … }`,
  });
}

function field(target: Value, name: string): Value {
  const map = isDict(target) ? target : DateValue.of(target);
  const value = map?.get(name);
  if (value !== undefined) return value;
  throw new SiteError({
    cause: `There is no key \`${name}\` in ${describeTerm(target)}`,
    remedy: `Where it may be absent, write [:${name}], which gives nil`,
  });
}

function closure({ clauses, span }: NodeOf<"fn">, scope: Scope): Fn {
  const { host, template } = scope;
  const call = (...args: Value[]): Value => {
    enter(host, "fn");
    try {
      const result = runClauses(clauses, args, scope);
      if (result !== undefined) return result;
      throw new SiteError({ cause: `No clause of the function takes ${args.map(describeTerm).join(" and ")}` });
    } finally {
      host.spent.depth--;
    }
  };
  return new Fn(call, span && { file: template.file, span });
}
