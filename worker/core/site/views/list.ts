import type { ReleaseReader } from "../../release/reader.ts";
import type { Value } from "../../templates/value.ts";

/** How many items a template may look at before the rest of the list is loaded. */
const FIRST_ITEMS = 32;

/**
 * A stored list as an array. Templates mostly want the length or the first few of a long one, so it is loaded in two
 * steps, and an item's view is made when it is read.
 */
export function listView<Item>(reader: ReleaseReader, list: string, view: (item: Item) => Value): readonly Value[] {
  const length = reader.length(list);
  if (length <= FIRST_ITEMS) return reader.slice<Item>(list).map((item) => view(item));

  let items: Item[] = [];
  const views = new Map<number, Value>();
  const at = (index: number): Value => {
    if (index >= items.length) items = reader.slice<Item>(list, 0, index < FIRST_ITEMS ? FIRST_ITEMS : length);
    const value = views.get(index) ?? view(items[index] as Item);
    views.set(index, value);
    return value;
  };
  const isIndex = (key: string | symbol): boolean => typeof key === "string" && +key >>> 0 === +key && +key < length;
  return new Proxy<Value[]>([], {
    has: (target, key) => isIndex(key) || key in target,
    get(target, key) {
      if (key === "length") return length;
      return isIndex(key) ? at(Number(key)) : Reflect.get(target, key);
    },
  });
}
