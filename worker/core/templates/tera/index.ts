import type { Engine, Template } from "../engine.ts";
import { type Rendering, StackFrame, type Unit } from "./frame.ts";
import { lineageOf } from "./inheritance.ts";
import { compileMacroCall } from "./macros.ts";
import { parse } from "./parse.ts";
import type { Setting } from "./scope.ts";
import { compileBody } from "./statements.ts";
import type { Tree } from "./syntax.ts";

const units = new WeakMap<Template, Unit>();

function compile(template: Template): Unit {
  const known = units.get(template);
  if (known) return known;
  const tree = template.tree as Tree;
  const unit: Unit = { template, tree, body: () => "", blocks: new Map(), macros: new Map() };
  const setting: Setting = {
    template,
    escaping: true,
    lenient: false,
    compileMacroCall: (call, within) => compileMacroCall(call, within, unit),
  };
  unit.body = compileBody(tree.body, setting, unit.blocks);
  for (const { name, parameters, body } of tree.macros) {
    unit.macros.set(name, { parameters, body: compileBody(body, setting) });
  }
  units.set(template, unit);
  return unit;
}

/** Tera 1.20, with its quirks: sites depend on them. */
export const tera: Engine = {
  parse,
  render(template, variables, host, renderOther) {
    const lineage = lineageOf({ host, compile }, compile(template));
    const rendering: Rendering = {
      host,
      variables,
      lineage,
      blocks: [],
      dropped: 0,
      namespaces: new Map(),
      compile,
      renderOther,
    };
    return (lineage.at(-1) as Unit).body(new StackFrame(rendering, lineage, template.autoescape));
  },
};
