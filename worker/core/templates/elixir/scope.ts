import { spend } from "../budget.ts";
import type { Host, TemplateInfo } from "../engine.ts";
import { placed } from "../position.ts";
import type { Dict, Value } from "../value.ts";
import { evaluate } from "./evaluate.ts";
import type { Node } from "./syntax.ts";

/** What a piece of Elixir sees: the template's `@assigns`, and the variables that it has bound itself. */
export class Scope {
  constructor(
    readonly template: TemplateInfo,
    readonly assigns: Dict,
    readonly host: Host,
    private readonly bound = new Map<string, Value>(),
  ) {}

  /** Throws a positioned `SiteError`. */
  run(node: Node): Value {
    try {
      return evaluate(node, this);
    } catch (error) {
      throw placed(error, this.template, node.at);
    }
  }

  /** A copy, since neither a block nor a function changes the variables around it, or sees them change. */
  inner(): Scope {
    spend(this.host, 1);
    return new Scope(this.template, this.assigns, this.host, new Map(this.bound));
  }

  bind(name: string, value: Value): void {
    this.bound.set(name, value);
  }

  /** Older Still templates leave out the `@`, so a name that is not bound may be an assign. */
  variable(name: string): Value | undefined {
    if (this.bound.has(name)) return this.bound.get(name);
    return name === "assigns" ? this.assigns : this.assigns.get(name);
  }
}
