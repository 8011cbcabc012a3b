import { type Problem, problemsOf, SiteError } from "../../problem.ts";
import type { Host, Template } from "../engine.ts";
import { errorAt, placed } from "../position.ts";
import type { Unit } from "../tera/frame.ts";
import { compile } from "../tera/index.ts";
import { lineageOf } from "../tera/inheritance.ts";
import { componentKey, unknownComponent } from "./components.ts";
import { findHelper, findTest } from "./helpers/index.ts";
import type { ComponentDefinition, Tree, Use } from "./syntax.ts";

export interface LinkOptions extends Pick<Host, "helper"> {
  /** Whether `include` and `extends` give a template's exact name, so that they can be followed here. */
  byName: boolean;
}

/**
 * Makes each component of a site's Tera 2 templates a template of its own, which any other can find.
 * Returns what Tera refuses as it loads a site: a name that leads nowhere, even in a branch that never runs.
 */
export function link(templates: Map<string, Template>, options: LinkOptions): Problem[] {
  // A file may have two names.
  const files = new Map(
    [...templates.values()].filter(({ engine }) => engine === "tera2").map((each) => [each.file, each]),
  );
  const problems: Problem[] = [];
  const attempt = <T>(step: () => T): T | undefined => {
    try {
      return step();
    } catch (error) {
      problems.push(...problemsOf(error));
      return undefined;
    }
  };
  for (const template of files.values()) {
    for (const component of treeOf(template).components) attempt(() => addComponent(templates, template, component));
  }
  const checker = new Checker(templates, options);
  for (const template of files.values()) {
    const parents = attempt(() => checker.parentsOf(template)) ?? [];
    for (const use of treeOf(template).uses) attempt(() => checker.check(template, use, parents));
  }
  for (const [name, template] of templates) {
    if (template.engine !== "tera2" || name.startsWith("<")) continue;
    templates.set(name, { ...template, tree: { ...treeOf(template), components: [], uses: [] } });
  }
  return problems;
}

function treeOf(template: Template): Tree {
  return template.tree as Tree;
}

/** The site's component replaces the theme's. */
function addComponent(templates: Map<string, Template>, from: Template, component: ComponentDefinition): void {
  const { file, engine, autoescape, fromTheme } = from;
  const name = componentKey(component.name);
  const rival = templates.get(name);
  if (rival && rival.fromTheme === fromTheme) {
    const cause = `The component \`${component.name}\` is also defined in ${rival.file}`;
    throw errorAt(from, component.at, { cause, remedy: "Rename one of them" });
  }
  if (rival && fromTheme) return;
  const tree: Tree = { imports: [], macros: [], components: [component], uses: [], body: [] };
  templates.set(name, { name, file, engine, autoescape, fromTheme, tree });
}

class Checker {
  constructor(
    private readonly templates: ReadonlyMap<string, Template>,
    private readonly options: LinkOptions,
  ) {}

  /** The templates that it extends, where they can be followed. */
  parentsOf(template: Template): Unit[] {
    if (!this.options.byName) return [];
    const host = { template: (name: string) => this.templates.get(name) };
    return lineageOf({ host, compile }, compile(template)).slice(1);
  }

  check(template: Template, { role, name, at }: Use, parents: readonly Unit[]): void {
    const { helper, byName } = this.options;
    try {
      if (role === "component" && !this.templates.has(componentKey(name))) throw unknownComponent(name);
      if (role === "test") findTest(undefined, name);
      if (role === "filter" || role === "function") findHelper({ helper }, name, role);
      if (byName && role === "include") this.#checkInclude(template, name);
      if (role === "block") checkBlock(name, parents);
    } catch (error) {
      throw placed(error, template, at);
    }
  }

  #checkInclude(from: Template, name: string): void {
    const included = this.templates.get(name);
    if (!included)
      throw new SiteError({ cause: `There is no template "${name}"`, remedy: "Create it, or correct the name" });
    // A set's loop also visits what is added on the way.
    const reached = new Set([included]);
    for (const template of reached) {
      if (template.file === from.file) {
        const remedy = "For recursion, write a component";
        throw new SiteError({ cause: `Templates include each other in a cycle, through "${name}"`, remedy });
      }
      for (const use of template.engine === "tera2" ? treeOf(template).uses : []) {
        const next = use.role === "include" && this.templates.get(use.name);
        if (next) reached.add(next);
      }
    }
  }
}

function checkBlock(name: string, parents: readonly Unit[]): void {
  if (parents.length === 0 || parents.some(({ blocks }) => blocks.has(name))) return;
  throw new SiteError({
    cause: `No template that this one extends has a block \`${name}\``,
    remedy: "Correct the name, or remove the block",
  });
}
