import { isExhausted } from "../budget.ts";
import { placed } from "../position.ts";
import { checkLength, print } from "../print.ts";
import { compileCondition, compileFilter, compileValue } from "./expressions.ts";
import { LoopFrame, type Render, renderWhole, type StackFrame } from "./frame.ts";
import { compileBlock, compileInclude, renderSuper } from "./inheritance.ts";
import { compileLoop } from "./loops.ts";
import { UNKNOWN } from "./pending.ts";
import { type Setting, unescaped } from "./scope.ts";
import type { If, Statement, Statements } from "./syntax.ts";

/** `blocks` collects those that a child can reach with `super()`: Tera sees none inside an `if` or a `filter`. */
export function compileBody(body: Statements, setting: Setting, blocks?: Map<string, Render>): Render {
  if (body.every((node) => typeof node === "string")) {
    const text = body.join("");
    return () => text;
  }
  const parts = body.map((node) => (typeof node === "string" ? node : compileStatement(node, setting, blocks)));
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
        const statement = body[index] as Statement;
        if (!frame.host.incomplete || isExhausted(frame.host)) throw placed(error, setting.template, statement[1]);
        drop(statement, frame);
      }
      if (mayJump && (frame as LoopFrame).jump) break;
    }
    return text;
  };
}

function compileStatement(statement: Statement, setting: Setting, blocks?: Map<string, Render>): Render {
  switch (statement[0]) {
    case "print": {
      const value = compileValue(statement[2], setting);
      return (frame) => print(value(frame));
    }
    case "set":
    case "set_global": {
      const [kind, , name] = statement;
      const value = compileValue(statement[3], unescaped(setting));
      return (frame) => {
        (kind === "set" ? frame : frame.global).assign(name, value(frame));
        return "";
      };
    }
    case "if":
      return compileIf(statement, setting);
    case "for": {
      const [, , names, items, body, otherwise] = statement;
      const source = compileValue(items, unescaped(setting));
      return compileLoop(names, source, compileBody(body, setting), compileBody(otherwise, setting));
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
      const body = compileBody(statement[3], setting);
      if (statement[2][2] === "safe") return body;
      const filter = compileFilter(statement[2], setting);
      return (frame) => print(filter(frame, renderWhole(body, frame)));
    }
    case "block": {
      const body = compileBody(statement[3], setting, blocks);
      blocks?.set(statement[2], body);
      return compileBlock(statement[2], body);
    }
    case "super":
      return renderSuper;
    case "include":
      return compileInclude(statement, setting.template);
  }
}

function compileIf([, , conditional, otherwise]: If, setting: Setting): Render {
  const branches = conditional.map(([condition, body]) => ({
    holds: compileCondition(condition, setting),
    body: compileBody(body, setting),
  }));
  const fallback = compileBody(otherwise, setting);
  return (frame) => {
    for (const branch of branches) if (branch.holds(frame)) return branch.body(frame);
    return fallback(frame);
  };
}

/** Skips a statement of an incomplete pass, and marks as unknown all that it might have changed. */
function drop(statement: Statement, frame: StackFrame): void {
  frame.rendering.dropped++;
  for (const effect of effectsOf([statement])) {
    if (effect[0] === "set") frame.assign(effect[2], UNKNOWN);
    else if (effect[0] === "set_global") frame.global.assign(effect[2], UNKNOWN);
    else if (effect[0] === "break" && frame instanceof LoopFrame) frame.unsure = true;
  }
}

/** The assignments and jumps in a body that reach the frame that it runs in. */
function effectsOf(body: Statements): Statement[] {
  return body.flatMap((node): Statement[] => {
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
