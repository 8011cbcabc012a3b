import type { Dict, Value } from "../../templates/value.ts";

/** How to work out each field of a view, in the order that templates list them. */
export type Getters<Model> = ReadonlyMap<string, (model: Model) => Value>;

export function getters<Model>(readers: Record<string, (model: Model) => Value>): Getters<Model> {
  return new Map(Object.entries(readers));
}

/** A map that works out a field, and loads what that takes, only when a template reads it. */
export class View<Model> implements Dict {
  #built: Map<string, Value> | undefined;

  constructor(
    private readonly readers: Getters<Model>,
    private readonly model: Model,
  ) {}

  get(key: string): Value | undefined {
    const known = this.#built?.get(key);
    if (known !== undefined) return known;
    const value = this.readers.get(key)?.(this.model);
    if (typeof value === "object" && value !== null) {
      this.#built ??= new Map();
      this.#built.set(key, value);
    }
    return value;
  }

  keys(): Iterable<string> {
    return this.readers.keys();
  }
}
