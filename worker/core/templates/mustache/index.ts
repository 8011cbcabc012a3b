import { SiteError } from "../../problem.ts";
import { escapeHtml } from "../../text/escape.ts";
import { enter, isExhausted, spend } from "../budget.ts";
import { truthy } from "../compare.ts";
import type { Engine, Template } from "../engine.ts";
import { keysAndValues } from "../helpers/maps.ts";
import { type Position, placed } from "../position.ts";
import { checkLength, print } from "../print.ts";
import { isMarkedSafe, lastHelper } from "../tera/calls.ts";
import { compileValue } from "../tera/expressions.ts";
import type { Setting } from "../tera/scope.ts";
import { isDict, isList, type Value } from "../value.ts";
import { Context } from "./context.ts";
import { type Node, parse } from "./parse.ts";

type Render = (context: Context) => string;

const compiled = new WeakMap<Template, Render>();

function compile(template: Template): Render {
  let render = compiled.get(template);
  if (!render) {
    const compileMacroCall = () => (): never => {
      throw new SiteError({ cause: "Mustache has no macros", remedy: "Use a partial or a helper" });
    };
    render = compileBody(template.tree as Node[], { template, escaping: false, lenient: true, compileMacroCall });
    compiled.set(template, render);
  }
  return render;
}

function compileBody(body: Node[], setting: Setting): Render {
  const parts = body.map((node) => compileNode(node, setting));
  return (context) => {
    let text = "";
    for (let index = 0; index < parts.length; index++) {
      try {
        text += (parts[index] as Render)(context);
        checkLength(text.length);
      } catch (error) {
        if (context.host.incomplete && !isExhausted(context.host)) continue;
        const tag = body.slice(0, index + 1).findLast((node) => typeof node !== "string" && node[0] !== "line");
        throw tag ? placed(error, setting.template, tag[1] as Position) : error;
      }
    }
    return text;
  };
}

function compileNode(node: Node, setting: Setting): Render {
  if (typeof node === "string") return () => node;
  if (node[0] === "line") return (context) => context.indent;
  if (node[0] === "partial") return compilePartial(node[1], node[2], node[3], setting);
  const value = compileValue(node[2], setting);
  if (node[0] === "section" || node[0] === "inverted") {
    const body = compileBody(node[3], setting);
    if (node[0] === "section") return (context) => renderSection(itemsOf(value(context)), body, context);
    return (context) => (itemsOf(value(context)).length === 0 ? body(context) : "");
  }
  if (node[0] === "raw" || isMarkedSafe(node[2])) return (context) => print(value(context));
  const helper = lastHelper(node[2]);
  return (context) => {
    const text = print(value(context));
    const isSafe = !context.rendering.autoescape || (helper !== undefined && context.host.helper(helper)?.safe);
    return isSafe ? text : escapeHtml(text);
  };
}

/** The values that a section is rendered with, once each. */
function itemsOf(value: Value): readonly Value[] {
  if (isList(value)) return value;
  if (isDict(value)) return value.looped ? keysAndValues(value) : [value];
  return truthy(value) ? [value] : [];
}

function renderSection(items: readonly Value[], body: Render, context: Context): string {
  let text = "";
  for (const item of items) {
    spend(context.host, 1);
    text += body(context.enter(item));
    checkLength(text.length);
  }
  return text;
}

/** As the standard has it, a partial that does not exist is empty. */
function compilePartial(at: Position, name: string, indent: string | null, { template: from }: Setting): Render {
  return (context) => {
    const { host, rendering } = context;
    const template = host.template(name, from);
    if (!template) return "";
    const inner = context.indented(indent === null ? "" : context.indent + indent);
    enter(host, name);
    try {
      if (template.engine === "mustache") return compile(template)(inner);
      return inner.indent + rendering.renderOther(template, inner, host);
    } catch (error) {
      throw placed(error, from, at, "included");
    } finally {
      host.spent.depth--;
    }
  };
}

/** Standard Mustache, plus calls and filters in Tera's expression syntax. */
export const mustache: Engine = {
  parse,
  render(template, variables, host, renderOther) {
    return compile(template)(new Context({ host, autoescape: template.autoescape, renderOther }, variables, ""));
  },
};
