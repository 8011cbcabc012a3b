import type { SiteError } from "../../problem.ts";
import { describe } from "../arguments.ts";
import { toJson } from "../json.ts";
import { errorAt } from "../position.ts";
import { isDict, isList, type Value } from "../value.ts";
import type { Evaluate, Scope, Setting } from "./scope.ts";
import type { Path } from "./syntax.ts";

export const CONTEXT_DUMP = "__tera_context";

/** Gives undefined where the path leads nowhere. */
export function compileLookup([, , name, keys]: Path): Evaluate<Value | undefined> {
  if (name === CONTEXT_DUMP && keys.length === 0) return dumpContext;
  if (keys.every((key) => typeof key === "string")) return (scope) => scope.find(name, keys);
  const indexes = keys.map((key) => (typeof key === "string" ? () => key : compileLookup(key)));
  return (scope) => {
    const computed: string[] = [];
    for (const index of indexes) {
      const key = index(scope);
      if (typeof key !== "string" && typeof key !== "number") return undefined;
      // Tera reads the path as text, where an empty key leaves no trace.
      if (key !== "") computed.push(String(key));
    }
    return scope.find(name, computed);
  };
}

export function compilePath(path: Path, setting: Setting): Evaluate {
  const lookup = compileLookup(path);
  if (setting.lenient) return (scope) => lookup(scope) ?? null;
  return (scope) => {
    const value = lookup(scope);
    if (value === undefined) throw undefinedError(path, scope, setting);
    return value;
  };
}

function dumpContext(scope: Scope): string {
  const names = [...scope.keys()].sort();
  return toJson({ keys: () => names, get: (name) => scope.get(name) }, true);
}

export function undefinedError(path: Path, scope: Scope, { template }: Setting): SiteError {
  return errorAt(template, path[1], {
    cause: `\`${spell(path)}\` is not defined${reason(path, scope)}`,
    remedy: `Test it first with {% if ${spell(path)} %}, or give it a fallback with \`| default(value=…)\``,
  });
}

/** Which step of the path fails, where that is news. */
function reason([kind, at, name, keys]: Path, scope: Scope): string {
  const last = keys.at(-1);
  if (last === undefined) return "";
  const start: Path = [kind, at, name, keys.slice(0, -1)];
  const holder = compileLookup(start)(scope);
  if (holder === undefined) return `: nor is \`${spell(start)}\``;
  const key = typeof last === "string" ? last : compileLookup(last)(scope);
  if (key === undefined) return `: nor is its index`;
  if (typeof key !== "string" && typeof key !== "number") return `: its index is ${describe(key)}`;
  if (isList(holder)) return `: \`${spell(start)}\` is an array of length ${holder.length}`;
  if (!isDict(holder)) return `: \`${spell(start)}\` is ${describe(holder)}`;
  return key === last ? "" : `: there is no key ${JSON.stringify(key)}`;
}

function spell([, , name, keys]: Path): string {
  const steps = keys.map((key) => {
    if (typeof key !== "string") return `[${spell(key)}]`;
    return /^\w+$/.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`;
  });
  return name + steps.join("");
}
