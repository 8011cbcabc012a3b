import { SiteError } from "../../problem.ts";
import { enter } from "../budget.ts";
import type { Host, TemplateInfo } from "../engine.ts";
import { errorAt, type Position, placed } from "../position.ts";
import { type EnteredBlock, type Render, type Rendering, StackFrame, type Unit } from "./frame.ts";
import type { Include } from "./syntax.ts";

type Loader = Pick<Rendering, "compile"> & { host: Pick<Host, "template"> };

/** The template that `from` extends or imports. */
export function load({ host, compile }: Loader, from: Unit, { name, at }: { name: string; at: Position }): Unit {
  const template = host.template(name, from.template);
  if (template?.engine === "tera" || template?.engine === "tera2") return compile(template);
  const cause = template ? `The template "${name}" is not written in Tera` : `There is no template "${name}"`;
  throw errorAt(from.template, at, { cause });
}

/** A template, and then each one that it extends. */
export function lineageOf(loader: Loader, unit: Unit): Unit[] {
  const lineage = [unit];
  for (let child = unit; child.tree.parent; ) {
    const parent = load(loader, child, child.tree.parent);
    if (lineage.includes(parent)) {
      const names = [...lineage, parent].map(({ template }) => template.name);
      throw errorAt(child.template, child.tree.parent.at, {
        cause: `Templates extend each other in a cycle: ${names.join(" → ")}`,
      });
    }
    lineage.push(parent);
    child = parent;
  }
  return lineage;
}

export function compileBlock(name: string, ownBody: Render): Render {
  return (frame) => {
    const { lineage } = frame;
    for (let level = 0; level < lineage.length; level++) {
      const unit = lineage[level] as Unit;
      if (unit.blocks.has(name)) return enterBlock({ name, level, unit }, frame);
    }
    return ownBody(frame);
  };
}

/** The current block, as the next parent that has it wrote it. */
export function parentBlock({ lineage, blocks }: Rendering): EnteredBlock {
  const current = blocks.at(-1);
  if (!current) throw new SiteError({ cause: "`super()` works only inside a block" });
  const { name } = current;
  const level = lineage.findIndex((unit, index) => index > current.level && unit.blocks.has(name));
  const unit = lineage[level];
  if (!unit) throw new SiteError({ cause: `\`super()\` finds no block \`${name}\` in a parent template` });
  return { name, level, unit };
}

export function enterBlock(block: EnteredBlock, frame: StackFrame): string {
  frame.rendering.blocks.push(block);
  return renderNested(block.name, block.unit.blocks.get(block.name) as Render, frame);
}

export function renderSuper(frame: StackFrame): string {
  const { lineage, blocks } = frame.rendering;
  const parent = parentBlock(frame.rendering);
  const text = enterBlock(parent, frame);
  blocks.pop();
  // Tera 1 forgets a block once it has reached the base template.
  if (parent.level === lineage.length - 1) blocks.pop();
  return text;
}

export function compileInclude([, at, names, optional]: Include, from: TemplateInfo): Render {
  return (frame) => {
    const { host, rendering } = frame;
    for (const name of names) {
      const template = host.template(name, from);
      if (!template) continue;
      try {
        if (template.engine !== from.engine) return rendering.renderOther(template, frame, host);
        const unit = rendering.compile(template);
        if (unit.tree.parent) throw new SiteError({ cause: `"${name}" extends a template, so it cannot be included` });
        return renderNested(name, unit.body, new StackFrame(rendering, [unit], frame.escapes, frame));
      } catch (error) {
        throw placed(error, from, at, "included");
      }
    }
    if (optional) return "";
    throw new SiteError({
      cause: `There is no template ${names.map((name) => `"${name}"`).join(" or ")}`,
      remedy:
        from.engine === "tera" ? "Create it, or add `ignore missing` to the tag" : "Create it, or correct the name",
    });
  };
}

export function renderNested(name: string, body: Render, frame: StackFrame): string {
  enter(frame.host, name);
  try {
    return body(frame);
  } finally {
    frame.host.spent.depth--;
  }
}
