import { isExhausted } from "../budget.ts";
import type { TemplateInfo } from "../engine.ts";
import { placed } from "../position.ts";
import { checkLength } from "../print.ts";
import type { Value } from "../value.ts";
import { LoopFrame, type Render, type StackFrame } from "./frame.ts";
import { compileInclude, renderSuper } from "./inheritance.ts";
import { compileLoop } from "./loops.ts";
import { UNKNOWN } from "./pending.ts";
import type { Evaluate } from "./scope.ts";
import type { CallOf, If, Statement, Statements } from "./syntax.ts";

/** What the statements of one template leave to its version of Tera, whose expressions are `E`. */
export interface Compiler<E> {
  template: TemplateInfo;
  print(expression: E): Render;
  value(expression: E): Evaluate;
  condition(expression: E): Evaluate<boolean>;
  /** What a loop goes through. `keyed` says that it has two names. */
  items(expression: E, keyed: boolean): Evaluate<readonly Value[]>;
  filterSection(filters: [CallOf<E>, ...CallOf<E>[]], body: Render): Render;
  block(name: string, body: Render): Render;
}

/** `blocks` collects those that are in no `if` or `filter`: the only ones that Tera 1 lets a child reach. */
export function compileBody<E>(body: Statements<E>, compiler: Compiler<E>, blocks?: Map<string, Render>): Render {
  if (body.every((node) => typeof node === "string")) {
    const text = body.join("");
    return () => text;
  }
  const parts = body.map((node) => (typeof node === "string" ? node : compileStatement(node, compiler, blocks)));
  const mayJump = effectsOf(body).some(([kind]) => kind === "break" || kind === "continue");
  return (frame) => {
    let text = "";
    for (let index = 0; index < parts.length; index++) {
      const part = parts[index] as string | Render;
      if (typeof part === "string") {
        text += part;
        continue;
      }
      try {
        text += part(frame);
        checkLength(text.length);
      } catch (error) {
        const statement = body[index] as Statement<E>;
        if (!frame.host.incomplete || isExhausted(frame.host)) throw placed(error, compiler.template, statement[1]);
        drop(statement, frame);
      }
      if (mayJump && (frame as LoopFrame).jump) break;
    }
    return text;
  };
}

function compileStatement<E>(statement: Statement<E>, compiler: Compiler<E>, blocks?: Map<string, Render>): Render {
  switch (statement[0]) {
    case "print":
      return compiler.print(statement[2]);
    case "set":
    case "set_global": {
      const [kind, , name] = statement;
      const value = compiler.value(statement[3]);
      return (frame) => {
        (kind === "set" ? frame : frame.global).assign(name, value(frame));
        return "";
      };
    }
    case "if":
      return compileIf(statement, compiler);
    case "for": {
      const [, , names, items, body, otherwise] = statement;
      const source = compiler.items(items, names.length > 1);
      return compileLoop(names, source, compileBody(body, compiler), compileBody(otherwise, compiler));
    }
    case "break":
    case "continue": {
      const [kind] = statement;
      return (frame) => {
        if (frame instanceof LoopFrame) frame.jump = kind;
        return "";
      };
    }
    case "filter": {
      const [, , first, body, ...further] = statement;
      return compiler.filterSection([first, ...further], compileBody(body, compiler));
    }
    case "block": {
      const body = compileBody(statement[3], compiler, blocks);
      blocks?.set(statement[2], body);
      return compiler.block(statement[2], body);
    }
    case "super":
      return renderSuper;
    case "include":
      return compileInclude(statement, compiler.template);
  }
}

function compileIf<E>([, , conditional, otherwise]: If<E>, compiler: Compiler<E>): Render {
  const branches = conditional.map(([condition, body]) => ({
    holds: compiler.condition(condition),
    body: compileBody(body, compiler),
  }));
  const fallback = compileBody(otherwise, compiler);
  return (frame) => {
    for (const branch of branches) if (branch.holds(frame)) return branch.body(frame);
    return fallback(frame);
  };
}

/** Skips a statement of an incomplete pass, and marks as unknown all that it might have changed. */
function drop(statement: Statement<unknown>, frame: StackFrame): void {
  frame.rendering.dropped++;
  for (const effect of effectsOf([statement])) {
    if (effect[0] === "set") frame.assign(effect[2], UNKNOWN);
    else if (effect[0] === "set_global") frame.global.assign(effect[2], UNKNOWN);
    else if (effect[0] === "break" && frame instanceof LoopFrame) frame.unsure = true;
  }
}

/** The assignments and jumps in a body that reach the frame that it runs in. */
function effectsOf(body: Statements<unknown>): Statement<unknown>[] {
  return body.flatMap((node): Statement<unknown>[] => {
    if (typeof node === "string") return [];
    switch (node[0]) {
      case "if":
        return [...node[2].flatMap(([, branch]) => effectsOf(branch)), ...effectsOf(node[3])];
      case "for":
        return [...effectsOf(node[4]).filter(([kind]) => kind === "set_global"), ...effectsOf(node[5])];
      case "block":
      case "filter":
        return effectsOf(node[3]);
      case "print":
      case "include":
      case "super":
        return [];
      default:
        return [node];
    }
  });
}
