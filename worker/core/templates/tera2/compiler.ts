import { type Render, renderWhole, type StackFrame, type Unit } from "../tera/frame.ts";
import { compileBlock, enterBlock, parentBlock } from "../tera/inheritance.ts";
import type { Evaluate } from "../tera/scope.ts";
import { type Compiler, compileBody } from "../tera/statements.ts";
import type { Value } from "../value.ts";
import { truthy } from "./compare.ts";
import { compileComponentCall } from "./components.ts";
import { Expressions, type Rendered } from "./expressions.ts";
import { itemsOf } from "./members.ts";
import { print, printEscaped } from "./print.ts";
import type { Expression, Tree } from "./syntax.ts";
import { Markup } from "./values.ts";

/** Fills in the unit's body, blocks and components. */
export function compileTera2(unit: Unit): void {
  const tree = unit.tree as Tree;
  const compiler = compilerFor(unit);
  unit.body = compileBody(tree.body, compiler);
  for (const component of tree.components) {
    unit.components.set(component.name, { ...component, body: compileBody(component.body, compiler) });
  }
}

function compilerFor(unit: Unit): Compiler<Expression> {
  const expressions = new Expressions(unit.template, compileRendered);
  const compiler: Compiler<Expression> = {
    template: unit.template,
    print(expression) {
      const value = expressions.defined(expression);
      return (frame) => output(value(frame), frame);
    },
    value: (expression) => expressions.value(expression),
    condition(expression) {
      const value = expressions.value(expression);
      return (scope) => truthy(value(scope));
    },
    items(expression, keyed) {
      const value = expressions.defined(expression);
      return (scope) => itemsOf(value(scope), keyed);
    },
    filterSection(calls, body) {
      const filters = calls.map((call) => expressions.call(call));
      const text = captured(body);
      return (frame) =>
        output(
          filters.reduce((value, filter) => filter(frame, value), text(frame)),
          frame,
        );
    },
    block(name, body) {
      unit.blocks.set(name, body);
      return leavingBlocks(compileBlock(name, body));
    },
  };

  function compileRendered(expression: Rendered): Evaluate {
    if (expression[0] === "super")
      return captured(leavingBlocks((frame) => enterBlock(parentBlock(frame.rendering), frame)));
    if (expression[0] === "capture") return captured(compileBody(expression[1], compiler));
    const body = expression[4] && captured(compileBody(expression[4], compiler));
    return compileComponentCall(expression, body, expressions, unit);
  }

  return compiler;
}

function output(value: Value, { escapes }: StackFrame): string {
  return escapes ? printEscaped(value) : print(value);
}

/** Rendered text has been escaped already, so it is safe. */
function captured(body: Render): Evaluate {
  return (scope) => new Markup(renderWhole(body, scope as StackFrame));
}

/** Unlike Tera 1, Tera 2 leaves a block at its end. */
function leavingBlocks(render: Render): Render {
  return (frame) => {
    const { blocks } = frame.rendering;
    const depth = blocks.length;
    try {
      return render(frame);
    } finally {
      blocks.splice(depth);
    }
  };
}
