import { SiteError } from "../../problem.ts";
import { unpack } from "../packed.ts";
import { errorAt, placed } from "../position.ts";
import { compileValue } from "./expressions.ts";
import { type Rendering, renderWhole, StackFrame, type Unit } from "./frame.ts";
import { load, renderNested } from "./inheritance.ts";
import { type Evaluate, type Setting, unescaped } from "./scope.ts";
import type { MacroCall } from "./syntax.ts";

/** `home` is the template that the call is written in. */
export function compileMacroCall(call: MacroCall, setting: Setting, home: Unit): Evaluate<string> {
  const [, at, namespace, name, args] = call;
  const label = `${namespace}::${name}`;
  const given = new Map(args.map(([key, value], index) => [key ?? index, compileValue(value, unescaped(setting))]));
  return (scope) => {
    const frame = scope as StackFrame;
    const { rendering } = frame;
    // Tera looks only among the imports of the latest block's template. Where that fails, the call's own file is tried.
    let unit = resolve(rendering, importer(frame), namespace);
    if (!unit?.macros.has(name)) unit = resolve(rendering, home, namespace) ?? unit;
    const macro = unit?.macros.get(name);
    if (!unit || !macro) throw placed(unknownMacro(namespace, name, unit), home.template, at);

    const inner = new StackFrame(rendering, [unit], frame.escapes && setting.escaping);
    macro.parameters.forEach(([parameter, fallback], index) => {
      const evaluate = given.get(parameter) ?? given.get(index);
      if (evaluate) inner.assign(parameter, evaluate(frame));
      else if (fallback !== undefined) inner.assign(parameter, unpack(fallback));
      else throw errorAt(home.template, at, { cause: `The macro \`${label}\` needs the argument \`${parameter}\`` });
    });
    try {
      return renderWhole((within) => renderNested(label, macro.body, within), inner);
    } catch (error) {
      throw placed(error, home.template, at, `${label} called`);
    }
  };
}

function importer({ rendering: { blocks, lineage }, lineage: active }: StackFrame): Unit {
  return blocks.at(-1)?.unit ?? ((lineage.length > 1 ? lineage.at(-1) : active[0]) as Unit);
}

/** The template that a namespace stands for: `from`'s own import, or one of its imports' or its parents'. */
function resolve(rendering: Rendering, from: Unit, namespace: string): Unit | undefined {
  let known = rendering.namespaces.get(from);
  if (!known) {
    known = new Map();
    rendering.namespaces.set(from, known);
  }
  if (!known.has(namespace)) known.set(namespace, search(rendering, from, namespace, new Set()));
  return known.get(namespace);
}

function search(rendering: Rendering, from: Unit, namespace: string, seen: Set<Unit>): Unit | undefined {
  if (seen.has(from)) return undefined;
  seen.add(from);
  const { imports, parent } = from.tree;
  const direct = imports.findLast((entry) => entry.namespace === namespace);
  if (direct) return load(rendering, from, direct);
  if (namespace === "self" && from.macros.size > 0) return from;
  for (const entry of parent ? [...imports, parent] : imports) {
    const found = search(rendering, load(rendering, from, entry), namespace, seen);
    if (found) return found;
  }
  return undefined;
}

function unknownMacro(namespace: string, name: string, unit: Unit | undefined): SiteError {
  if (unit) return new SiteError({ cause: `"${unit.template.name}" has no macro \`${name}\`` });
  return new SiteError({
    cause: `No macros are imported as \`${namespace}\``,
    remedy: `Start the file with {% import "…" as ${namespace} %}`,
  });
}
