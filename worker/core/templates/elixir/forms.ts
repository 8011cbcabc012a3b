import { SiteError } from "../../problem.ts";
import { mapAll } from "../../rounds.ts";
import type { Value } from "../value.ts";
import { IMPORTS } from "./calls.ts";
import { WRITE_A_HELPER } from "./cursor.ts";
import { collect, distinct } from "./library/enum.ts";
import { matches, runClauses } from "./patterns.ts";
import { describeTerm } from "./print.ts";
import type { Scope } from "./scope.ts";
import { type Clause, keywordsIn, type Node } from "./syntax.ts";
import { itemsOf } from "./terms.ts";
import { truthy } from "./values.ts";

/** A call that decides for itself which of its arguments to evaluate. */
type Form = (args: readonly Node[], scope: Scope) => Value;

export const FORMS: ReadonlyMap<string, Form> = new Map<string, Form>([
  ["if", (args, scope) => branch(args, scope, true)],
  ["unless", (args, scope) => branch(args, scope, false)],
  ["case", caseForm],
  ["cond", cond],
  ["for", forForm],
  ["with", withForm],
  ["match?", ([pattern, value], scope) => !!pattern && matches(pattern, value && scope.run(value), scope.inner())],
  ["import", importForm],
  ["require", () => null],
  ["try", () => refuse("`try`")],
]);

function branch(args: readonly Node[], scope: Scope, wanted: boolean): Value {
  const { operands, body, options } = partsOf(args, ["else"]);
  const chosen = truthy(scope.run(only(operands))) === wanted ? body : options.get("else");
  return chosen ? scope.inner().run(chosen) : null;
}

function caseForm(args: readonly Node[], scope: Scope): Value {
  const { operands, body } = partsOf(args);
  return choose(body, scope.run(only(operands)), scope);
}

function cond(args: readonly Node[], outer: Scope): Value {
  for (const { patterns, body } of clausesOf(partsOf(args).body)) {
    const scope = outer.inner();
    if (truthy(scope.run(only(patterns)))) return scope.run(body);
  }
  throw new SiteError({ cause: "No condition of this `cond` is true", remedy: "End it with `true ->`" });
}

function forForm(args: readonly Node[], outer: Scope): Value {
  const { operands, body, options } = partsOf(args, ["into", "uniq"]);
  const loop = ([first, ...rest]: readonly Node[], scope: Scope): Value[] => {
    if (!first) return [scope.run(body)];
    if (first.kind !== "binary" || first.operator !== "<-") return truthy(scope.run(first)) ? loop(rest, scope) : [];
    return mapAll(itemsOf(scope.run(first.right)), (item) => {
      const turn = scope.inner();
      return matches(first.left, item, turn) ? loop(rest, turn) : [];
    }).flat();
  };
  const [into, uniq] = ["into", "uniq"].map((name) => options.get(name)).map((node) => node && outer.run(node));
  const results = loop(operands, outer.inner());
  return collect(truthy(uniq) ? distinct(results) : results, into ?? []);
}

function withForm(args: readonly Node[], outer: Scope): Value {
  const { operands, body, options } = partsOf(args, ["else"]);
  const scope = outer.inner();
  for (const step of operands) {
    const isMatch = step.kind === "binary" && step.operator === "<-";
    const value = scope.run(isMatch ? step.right : step);
    if (!isMatch || matches(step.left, value, scope)) continue;
    const otherwise = options.get("else");
    return otherwise ? choose(otherwise, value, outer) : value;
  }
  return scope.run(body);
}

function importForm([module]: readonly Node[], scope: Scope): Value {
  if (module) scope.bind(IMPORTS, [...itemsOf(scope.variable(IMPORTS) ?? []), scope.run(module)]);
  return null;
}

function choose(clauses: Node, value: Value, scope: Scope): Value {
  const result = runClauses(clausesOf(clauses), [value], scope);
  if (result !== undefined) return result;
  throw new SiteError({ cause: `No clause matches ${describeTerm(value)}`, remedy: "End them with `_ ->`" });
}

/** `do:` and the other options may be keywords, a block, or some of each. */
function partsOf(
  args: readonly Node[],
  known: readonly string[] = [],
): { operands: Node[]; body: Node; options: Map<string, Node> } {
  const end = args.findLastIndex((arg) => !keywordsIn(arg)) + 1;
  const options = new Map(args.slice(end).flatMap((arg) => keywordsIn(arg) ?? []));
  const body = options.get("do");
  if (!body) throw new SiteError({ cause: "This has no `do`", remedy: "Add `do … end`, or `, do: …`" });
  for (const name of options.keys()) if (name !== "do" && !known.includes(name)) refuse(`\`${name}\` here`);
  return { operands: args.slice(0, end), body, options };
}

function only(operands: readonly Node[]): Node {
  if (operands.length === 1) return operands[0] as Node;
  throw new SiteError({ cause: `Expected one expression, but got ${operands.length}` });
}

function clausesOf(node: Node): Clause[] {
  if (node.kind === "fn") return node.clauses;
  throw new SiteError({ cause: "Expected clauses", remedy: "Write each as `pattern -> result`" });
}

function refuse(what: string): never {
  throw new SiteError({ cause: `Lazuli does not run ${what}`, remedy: WRITE_A_HELPER });
}
