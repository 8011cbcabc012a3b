import { spend } from "../budget.ts";
import type { Host, RenderTemplate } from "../engine.ts";
import type { Scope } from "../tera/scope.ts";
import { descend, isDict, isList, member, type Value } from "../value.ts";

/** What one rendering shares with its partials. */
interface Rendering {
  host: Host;
  autoescape: boolean;
  renderOther: RenderTemplate;
  /** How much it has written so far. */
  output: { length: number };
}

export type Lookup<T> = (context: Context) => T;

/** The stack of values that sections have entered, innermost first. */
export class Context implements Scope {
  readonly host: Host;
  readonly escapes = false;

  constructor(
    readonly rendering: Rendering,
    private readonly value: Value,
    /** What each line starts with, inside a partial. */
    readonly indent: string,
    private readonly outer?: Context,
  ) {
    this.host = rendering.host;
  }

  /** The package's `Writer` calls this with the second item of each tag's token. */
  lookup<T>(evaluate: Lookup<T>): T {
    return evaluate(this);
  }

  /** The package's `Writer` calls this for each turn of a section. */
  push(value: Value): Context {
    spend(this.host, 1);
    return new Context(this.rendering, value, this.indent, this);
  }

  indented(indent: string): Context {
    return new Context(this.rendering, this.value, indent, this.outer);
  }

  get(name: string): Value | undefined {
    if (name === ".") return this.value;
    for (let context: Context | undefined = this; context; context = context.outer) {
      const found = member(context.value, name);
      if (found !== undefined) return found;
    }
    return undefined;
  }

  /** `items.length` is not in the standard, but it is how most Mustache templates ask whether a list has items. */
  find(name: string, keys: readonly string[]): Value | undefined {
    const start = this.get(name);
    const found = descend(start, keys);
    if (found !== undefined || keys.at(-1) !== "length") return found;
    const list = descend(start, keys.slice(0, -1));
    return isList(list) ? list.length : undefined;
  }

  keys(): Iterable<string> {
    return new Set([...(this.outer?.keys() ?? []), ...(isDict(this.value) ? this.value.keys() : [])]);
  }
}
