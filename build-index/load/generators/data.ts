import { posix } from "node:path";
import { unpack } from "../../../worker/core/templates/packed.ts";
import { isList, type Value } from "../../../worker/core/templates/value.ts";
import type { SpecialFile } from "../folder/special-file.ts";

/** Part of another generator's config. Checking it is that generator's job, so what is of the wrong type is absent. */
export class Data {
  constructor(readonly value: Value | undefined) {}

  /** Case does not count, as in Hugo. */
  at(...keys: string[]): Data {
    const [key, ...rest] = keys;
    if (key === undefined) return this;
    const found = this.entries.find(([name]) => name.toLowerCase() === key.toLowerCase());
    return found ? found[1].at(...rest) : new Data(undefined);
  }

  get exists(): boolean {
    return this.value !== undefined && this.value !== null;
  }

  get text(): string | undefined {
    const isText = typeof this.value === "string" || typeof this.value === "number";
    return (isText && String(this.value).trim()) || undefined;
  }

  /** As a folder's path, with a final slash unless it is empty. */
  get folder(): string | undefined {
    return this.text && posix.normalize(`./${this.text}/`).replace(/^\.\//, "");
  }

  get items(): Data[] {
    return this.value !== undefined && isList(this.value) ? this.value.map((item) => new Data(item)) : [];
  }

  /** One text counts as a list of it. */
  get texts(): string[] {
    return [this, ...this.items].flatMap(({ text }) => text ?? []);
  }

  get entries(): [string, Data][] {
    return this.value instanceof Map ? Array.from(this.value, ([key, value]) => [key, new Data(value)]) : [];
  }
}

export function frontData({ front }: SpecialFile): Data {
  return new Data(unpack({ map: front }));
}
