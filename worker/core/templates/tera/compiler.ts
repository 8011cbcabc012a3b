import { print } from "../print.ts";
import { compileCondition, compileFilter, compileValue } from "./expressions.ts";
import { renderWhole, type Unit } from "./frame.ts";
import { compileBlock } from "./inheritance.ts";
import { itemsOf } from "./loops.ts";
import { compileMacroCall } from "./macros.ts";
import { type Setting, unescaped } from "./scope.ts";
import { type Compiler, compileBody } from "./statements.ts";
import type { Expression, Tree } from "./syntax.ts";

/** Fills in the unit's body, blocks and macros. */
export function compileTera1(unit: Unit): void {
  const tree = unit.tree as Tree;
  const compiler = compilerFor({
    template: unit.template,
    escaping: true,
    lenient: false,
    compileMacroCall: (call, within) => compileMacroCall(call, within, unit),
  });
  unit.body = compileBody(tree.body, compiler, unit.blocks);
  for (const { name, parameters, body } of tree.macros) {
    unit.macros.set(name, { parameters, body: compileBody(body, compiler) });
  }
}

function compilerFor(setting: Setting): Compiler<Expression> {
  return {
    template: setting.template,
    print(expression) {
      const value = compileValue(expression, setting);
      return (frame) => print(value(frame));
    },
    value: (expression) => compileValue(expression, unescaped(setting)),
    condition: (expression) => compileCondition(expression, setting),
    items(expression, keyed) {
      const value = compileValue(expression, unescaped(setting));
      return (scope) => itemsOf(value(scope), keyed);
    },
    filterSection([call], body) {
      if (call[2] === "safe") return body;
      const filter = compileFilter(call, setting);
      return (frame) => print(filter(frame, renderWhole(body, frame)));
    },
    block: compileBlock,
  };
}
