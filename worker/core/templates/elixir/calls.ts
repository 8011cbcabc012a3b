import { SiteError } from "../../problem.ts";
import { spend, spendOn } from "../budget.ts";
import type { Helper, Host } from "../engine.ts";
import { type Position, placed } from "../position.ts";
import { checkLength } from "../print.ts";
import { isList, type Value } from "../value.ts";
import { IMPURE } from "./library/impure.ts";
import { libraryFunction } from "./library/index.ts";
import { toText } from "./print.ts";
import type { Scope } from "./scope.ts";
import { hasKeywords, shared } from "./shared.ts";
import { Misuse } from "./terms.ts";
import { Range } from "./values.ts";

/** Bound by `import`, or given as an assign: the modules whose functions need no prefix. */
export const IMPORTS = "imported modules";

type Callable = (args: readonly Value[]) => Value;

export function isDefined(name: string, scope: Scope): boolean {
  return find(name, scope) !== undefined;
}

export function callFunction({ name, at }: { name: string; at: Position }, args: Value[], scope: Scope): Value {
  const fn = find(name, scope);
  if (!fn) throw undefinedFunction(name, args.length);
  try {
    return charge(scope.host, args, fn(args));
  } catch (error) {
    if (error instanceof Misuse) throw new SiteError({ cause: `In \`${name}\`: ${error.message}` });
    throw name === "include" ? placed(error, scope.template, at, "included") : error;
  }
}

/** Charges for what an operation read and made, so that a few steps cannot make a value of any size. */
export function charge(host: Host, operands: readonly Value[], result: Value): Value {
  for (const value of [...operands, result]) {
    if (value instanceof Range) spend(host, value.size);
    else if (isList(value)) spend(host, value.length / 4);
    else spendOn(host, value);
  }
  if (typeof result === "string") checkLength(result.length);
  return result;
}

function find(name: string, scope: Scope): Callable | undefined {
  if (name.includes(".")) return helper(name, scope) ?? standard(name, scope);
  // Kernel comes first, since the helpers of other engines have some of its names.
  const direct = standard(`Kernel.${name}`, scope) ?? helper(name, scope);
  if (direct) return direct;
  const imports = scope.variable(IMPORTS);
  const modules = isList(imports) ? imports : [];
  return modules.map((module) => find(`${toText(module)}.${name}`, scope)).find((fn) => fn !== undefined);
}

function standard(name: string, { host }: Scope): Callable | undefined {
  const impure = IMPURE.get(name);
  if (impure) return (args) => impure(host, ...args);
  const fn = libraryFunction(name);
  if (!fn) return undefined;
  return (args) => {
    if (args.length > fn.length) throw undefinedFunction(name, args.length);
    return fn(...args);
  };
}

/** The keywords that end the arguments, and a block, are a helper's named arguments. */
function helper(name: string, { host, template, assigns }: Scope): Callable | undefined {
  const found: Helper | undefined = host.helper(name) ?? host.helper(exportName(name));
  if (!found) return undefined;
  return (args) => {
    const end = args.findLastIndex((arg) => !hasKeywords(arg)) + 1;
    const positional = args.slice(0, end).map((arg) => shared(arg));
    const named = shared(args.slice(end).flat());
    const call = { name, positional, filter: false, template, variables: assigns };
    return found.run({ ...call, named: named instanceof Map ? named : new Map() }, host);
  };
}

/** A name in TypeScript cannot end in `?` or `!`. */
function exportName(name: string): string {
  return name.replace(/[?!]$/, "");
}

function undefinedFunction(name: string, arity: number): SiteError {
  const [outermost, ...inner] = exportName(name).split(".");
  const method = `${inner.at(-1)}(…) { … }`;
  const members = inner.slice(0, -1).reduceRight((text, module) => `${module}: { ${text} }`, method);
  const code = inner.length > 0 ? `const ${outermost} = { ${members} }` : `function ${outermost}(…) { … }`;
  return new SiteError({
    cause: `Lazuli has no function \`${name}/${arity}\`, and runs no Elixir modules`,
    remedy: `Write it in _helpers.ts: export ${code}`,
  });
}
