import type { Engine, Template } from "../engine.ts";
import { compileTera2 } from "../tera2/compiler.ts";
import { parse as parseTera2 } from "../tera2/parse.ts";
import { compileTera1 } from "./compiler.ts";
import { type Rendering, StackFrame, type Unit } from "./frame.ts";
import { lineageOf } from "./inheritance.ts";
import { parse } from "./parse.ts";
import type { Tree } from "./syntax.ts";

const units = new WeakMap<Template, Unit>();

export function compile(template: Template): Unit {
  const known = units.get(template);
  if (known) return known;
  const tree = template.tree as Tree<unknown>;
  const unit: Unit = { template, tree, body: () => "", blocks: new Map(), macros: new Map(), components: new Map() };
  if (template.engine === "tera2") compileTera2(unit);
  else compileTera1(unit);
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

/** Tera 2.4. It has a parser and expressions of its own, and shares the rest, so either can extend the other. */
export const tera2: Engine = { parse: parseTera2, render: tera.render };
