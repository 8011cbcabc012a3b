import { type Dict, entriesOf, isDict, isList, type Value } from "../templates/value.ts";

/** As Dragon spells keys: `keyWord`, `KeyWord` and `key-word` are `key_word`, and a run of capitals is one word. */
export function snakeCase(key: string): string {
  return key
    .replace(/([\p{Ll}\p{N}])(?=\p{Lu})/gu, "$1_")
    .replace(/[-_]+/g, "_")
    .replace(/^_/, "")
    .toLowerCase();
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
    result = isList(value) ? value.map(withSnakeKeys) : aliased(value as Dict);
    converted.set(value, result);
  }
  return result as T;
}

function aliased(map: Dict): Dict {
  const written = new Map(entriesOf(map).map(([key, item]) => [key, withSnakeKeys(item)]));
  const aliases = new Map<string, Value>();
  for (const [key, item] of written) {
    const alias = snakeCase(key);
    if (!written.has(alias)) aliases.set(alias, item);
  }
  if (aliases.size === 0) return written;
  return { keys: () => written.keys(), get: (key) => (written.has(key) ? written.get(key) : aliases.get(key)) };
}
