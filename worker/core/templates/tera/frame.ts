import { PENDING } from "../../rounds.ts";
import type { Host, RenderTemplate, Template } from "../engine.ts";
import type { Signature } from "../tera2/syntax.ts";
import { Markup, UNDEFINED } from "../tera2/values.ts";
import { type Dict, descend, type Value } from "../value.ts";
import { UNKNOWN } from "./pending.ts";
import type { Scope } from "./scope.ts";
import type { MacroDefinition, Tree } from "./syntax.ts";

export type Render = (frame: StackFrame) => string;

/** A compiled template. */
export interface Unit {
  template: Template;
  tree: Tree<unknown>;
  body: Render;
  blocks: Map<string, Render>;
  macros: Map<string, { parameters: MacroDefinition["parameters"]; body: Render }>;
  components: Map<string, Signature & { body: Render }>;
}

export interface EnteredBlock {
  name: string;
  /** The index of `unit` in the lineage. */
  level: number;
  unit: Unit;
}

/** What one rendering of a template shares with its parents, includes and macros. */
export interface Rendering {
  host: Host;
  variables: Dict;
  /** The template, and then each one that it extends. */
  lineage: Unit[];
  /**
   * The blocks entered so far. In Tera 1, a block stays here after its end, and the latest one decides what `super()`
   * means and whose imports apply.
   */
  blocks: EnteredBlock[];
  /** How many statements have been dropped because the pass is incomplete. */
  dropped: number;
  /** What each namespace has been found to stand for, by the template whose imports applied. */
  namespaces: Map<Unit, Map<string, Unit | undefined>>;
  /** In a component, which has a rendering of its own: where it was called. */
  caller?: StackFrame;
  compile(template: Template): Unit;
  renderOther: RenderTemplate;
}

export const NO_KEYS: readonly string[] = [];

/** The variables of a template, an include or a macro call. */
export class StackFrame implements Scope {
  readonly host: Host;
  assigned: Map<string, Value> | undefined;

  constructor(
    readonly rendering: Rendering,
    /** Whose blocks apply here. */
    readonly lineage: Unit[],
    readonly escapes: boolean,
    private readonly outer?: StackFrame,
  ) {
    this.host = rendering.host;
  }

  /** Where `set_global` assigns. */
  get global(): StackFrame {
    return this;
  }

  /** The innermost loop around here. */
  get loop(): LoopFrame | undefined {
    return this.outer?.loop;
  }

  assign(name: string, value: Value): void {
    this.assigned ??= new Map();
    this.assigned.set(name, value);
  }

  /** As in Tera, a path that leads nowhere in an inner variable is tried in the outer one of that name. */
  find(name: string, keys: readonly string[]): Value | undefined {
    for (let frame: StackFrame | undefined = this; frame; frame = frame.outer) {
      const found = frame.findOwn(name, keys);
      if (found !== undefined) return found;
    }
    return descend(this.rendering.variables.get(name), keys);
  }

  /** A variable as helpers and other engines see it, which know nothing of Tera 2's own values. */
  get(name: string): Value | undefined {
    const value = this.find(name, NO_KEYS);
    if (value === UNDEFINED) return undefined;
    return value instanceof Markup ? value.text : value;
  }

  keys(): Iterable<string> {
    return new Set([...(this.outer ?? this.rendering.variables).keys(), ...this.ownNames()]);
  }

  protected findOwn(name: string, keys: readonly string[]): Value | undefined {
    const value = this.assigned?.get(name);
    if (value === UNKNOWN) throw PENDING;
    return descend(value, keys);
  }

  protected ownNames(): Iterable<string> {
    return this.assigned?.keys() ?? [];
  }
}

/** One frame serves all the turns of a loop. */
export class LoopFrame extends StackFrame {
  index = 0;
  key: Value = null;
  value: Value = null;
  jump: "break" | "continue" | undefined;
  /** Whether a dropped statement might have ended the loop. */
  unsure = false;
  readonly #global: StackFrame;

  constructor(
    outer: StackFrame,
    private readonly keyName: string | undefined,
    private readonly valueName: string,
    readonly length: number,
  ) {
    super(outer.rendering, outer.lineage, outer.escapes, outer);
    this.#global = outer.global;
  }

  override get global(): StackFrame {
    return this.#global;
  }

  override get loop(): LoopFrame {
    return this;
  }

  protected override findOwn(name: string, keys: readonly string[]): Value | undefined {
    const assigned = super.findOwn(name, keys);
    if (assigned !== undefined) return assigned;
    if (name === this.keyName && keys.length === 0) return this.key;
    if (name === "loop") return keys.length === 1 ? this.progress(keys[0]) : undefined;
    return name === this.valueName ? descend(this.value, keys) : undefined;
  }

  protected override ownNames(): Iterable<string> {
    return [...super.ownNames(), this.keyName ?? this.valueName, this.valueName];
  }

  progress(field: string | undefined): Value | undefined {
    if (field === "index") return this.index + 1;
    if (field === "index0") return this.index;
    if (field === "first") return this.index === 0;
    return field === "last" ? this.index === this.length - 1 : undefined;
  }
}

/** For text that is used as a value: if any of it was dropped, all of it is pending. */
export function renderWhole(body: Render, frame: StackFrame): string {
  const { dropped } = frame.rendering;
  const text = body(frame);
  if (frame.rendering.dropped > dropped) throw PENDING;
  return text;
}
