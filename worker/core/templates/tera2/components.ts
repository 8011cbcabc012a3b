import { LIMITS } from "../../limits.ts";
import { SiteError } from "../../problem.ts";
import { PENDING } from "../../rounds.ts";
import { placed } from "../position.ts";
import { NO_KEYS, renderWhole, StackFrame, type Unit } from "../tera/frame.ts";
import { renderNested } from "../tera/inheritance.ts";
import { attempt, UNKNOWN } from "../tera/pending.ts";
import type { Evaluate } from "../tera/scope.ts";
import type { Value } from "../value.ts";
import { compileMap, type Parts } from "./collections.ts";
import type { ComponentCall, Parameter, Signature } from "./syntax.ts";
import { describe, KeyedMap, kindOf, Markup, UNDEFINED } from "./values.ts";

/** Components are global, so linking stores each as a template of this name. */
export function componentKey(name: string): string {
  return `<${name}>`;
}

export function unknownComponent(name: string): SiteError {
  return new SiteError({
    cause: `There is no component \`${name}\``,
    remedy: `Define it in any template: {% component ${name}(…) %}…{% endcomponent %}`,
  });
}

/** `home` is the template that the call is written in. Text that is not linked, such as a page's, keeps its own components. */
export function compileComponentCall(
  call: ComponentCall,
  body: Evaluate | undefined,
  parts: Parts,
  home: Unit,
): Evaluate {
  const [, at, name, args] = call;
  const key = componentKey(name);
  const evaluateArguments = compileMap(args, parts);
  return (scope) => {
    const caller = scope as StackFrame;
    const content = body && attempt(body, caller);
    const given = attempt(evaluateArguments, caller);
    const stored = caller.host.template(key);
    if (content === UNKNOWN || given === UNKNOWN) throw PENDING;
    try {
      const unit = stored ? caller.rendering.compile(stored) : home;
      const component = unit.components.get(name);
      if (!component) throw unknownComponent(name);
      const frame = frameFor(key, unit, caller);
      bindArguments(key, component, given as KeyedMap, frame, parts);
      if (content !== undefined) frame.assign("body", content);
      return new Markup(renderWhole((inner) => renderNested(key, component.body, inner), frame));
    } catch (error) {
      throw placed(error, parts.template, at, `${key} called`);
    }
  };
}

/** A component sees none of its caller's variables or blocks, but escapes as its caller does. */
function frameFor(label: string, unit: Unit, caller: StackFrame): StackFrame {
  if (callersOf(caller).length > LIMITS.componentDepth) {
    throw new SiteError({
      cause: `Components are nested more than ${LIMITS.componentDepth} deep, at \`${label}\``,
      remedy: "Look for one that calls itself without end",
    });
  }
  const lineage = [unit];
  return new StackFrame(
    { ...caller.rendering, variables: new Map(), lineage, blocks: [], caller },
    lineage,
    caller.escapes,
  );
}

/** The frame, the one that called its component, and so on. */
function callersOf(frame: StackFrame | undefined): StackFrame[] {
  return frame ? [frame, ...callersOf(frame.rendering.caller)] : [];
}

function bindArguments(
  label: string,
  { parameters, rest }: Signature,
  given: KeyedMap,
  frame: StackFrame,
  parts: Parts,
): void {
  const others = new KeyedMap();
  for (const [name, value] of given) if (!parameters.some((known) => known.name === name)) others.put(name, value);
  if (rest !== undefined) frame.assign(rest, others);
  else if (others.size > 0) {
    throw new SiteError({
      cause: `\`${label}\` has no parameter \`${[...others.keys()][0]}\``,
      remedy: `It takes: ${parameters.map(({ name }) => name).join(", ") || "nothing"}`,
    });
  }
  for (const parameter of parameters) {
    const { name, implicit, fallback } = parameter;
    let value = given.get(name);
    if (value === undefined && implicit) value = inherited(name, frame);
    if (value !== undefined) checkType(label, parameter, value);
    else if (fallback) value = parts.value(fallback)(frame);
    else throw new SiteError({ cause: `\`${label}\` needs the argument \`${name}\``, remedy: `Pass it: ${name}={…}` });
    frame.assign(name, value);
  }
}

function inherited(name: string, frame: StackFrame): Value | undefined {
  for (const caller of callersOf(frame.rendering.caller)) {
    const value = caller.find(name, NO_KEYS);
    if (value !== undefined && value !== UNDEFINED) return value;
  }
  return undefined;
}

function checkType(label: string, { name, type, fallback }: Parameter, value: Value): void {
  const kind = kindOf(value);
  if (type === undefined || type === kind || (type === "number" && (kind === "integer" || kind === "float"))) return;
  throw new SiteError({
    cause: `\`${label}\` needs \`${name}\` to be of the type ${type}, but got ${describe(value)}`,
    ...(fallback && { remedy: "A default gives its parameter a type, unless it is `none`" }),
  });
}
