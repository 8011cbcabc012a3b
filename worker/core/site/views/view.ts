import type { Dict, Value } from "../../templates/value.ts";

/** How to work out each field of a view, in the order that templates list them. */
export type Fields<Source> = ReadonlyMap<string, (source: Source) => Value>;

export function fields<Source>(readers: Record<string, (source: Source) => Value>): Fields<Source> {
  return new Map(Object.entries(readers));
}

/** A map that works out a field, and loads what that takes, only when a template reads it. */
export class View<Source> implements Dict {
  #built: Map<string, Value> | undefined;

  constructor(
    private readonly readers: Fields<Source>,
    private readonly source: Source,
  ) {}

  get(key: string): Value | undefined {
    const known = this.#built?.get(key);
    if (known !== undefined) return known;
    const value = this.readers.get(key)?.(this.source);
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
