import { type Dict, entriesOf, isDict, isList, type Value } from "../templates/value.ts";

/** As Dragon spells keys: `keyWord`, `KeyWord` and `key-word` are `key_word`, and a run of capitals is one word. */
export function snakeCase(key: string): string {
  return key
    .replace(/([\p{Ll}\p{N}])(?=\p{Lu})/gu, "$1_")
    .replace(/[-_]+/g, "_")
    .replace(/^_/, "")
    .toLowerCase();
}

export function isOtherwiseSpelt(key: string): boolean {
  return /[\p{Lu}-]|^_|__/u.test(key);
}

/** The key that a file or folder's name becomes in global data: `top_bar` for "top-bar" and for "_Top Bar". */
export function keyFor(name: string): string {
  return snakeCase(name.normalize("NFC").replace(/[^\p{L}\p{M}\p{N}]+/gu, "_"));
}

/** What the index of an imported collection knows a file by. */
export function memberKey(file: string): string {
  return keyFor(file.slice(file.lastIndexOf("/") + 1).replace(/\.\w+$/, ""));
}

const converted = new WeakMap<object, Value>();

/** `value` with maps that answer to their keys in snake_case too. Looping over one gives each key once, as written. */
export function withSnakeKeys<T extends Value | undefined>(value: T): T {
  if (!isList(value) && !isDict(value)) return value;
  let result = converted.get(value);
  if (result === undefined) {
    result = isList(value) ? value.map(withSnakeKeys) : new SnakeKeyedMap(value as Dict);
    converted.set(value, result);
  }
  return result as T;
}

class SnakeKeyedMap extends Map<string, Value> {
  readonly #aliases = new Map<string, Value>();

  constructor(map: Dict) {
    super(entriesOf(map).map(([key, item]) => [key, withSnakeKeys(item)]));
    for (const [key, item] of this) if (isOtherwiseSpelt(key)) this.#aliases.set(snakeCase(key), item);
  }

  override get(key: string): Value | undefined {
    const spelling = this.has(key) || !isOtherwiseSpelt(key) ? key : snakeCase(key);
    return this.has(spelling) ? super.get(spelling) : this.#aliases.get(spelling);
  }
}
