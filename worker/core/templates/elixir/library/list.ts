import { isList, type Value } from "../../value.ts";
import { toText, Walk } from "../print.ts";
import { asInteger, asList, same } from "../terms.ts";
import { Tuple } from "../values.ts";
import { checkCount } from "./kernel.ts";
import type { Module } from "./module.ts";

export const LIST: Module = {
  delete(list, unwanted) {
    const index = asList(list).findIndex((item) => same(item, unwanted));
    return asList(list).filter((_, at) => at !== index);
  },
  duplicate: (item, count) => Array.from({ length: checkCount(asInteger(count)) }, () => item),
  first: (list, fallback?) => asList(list)[0] ?? fallback ?? null,
  flatten: (list) => flatten(asList(list), new Walk()),
  last: (list, fallback?) => asList(list).at(-1) ?? fallback ?? null,
  to_string: (list) => toText(asList(list)),
  to_tuple: (list) => Tuple.from(asList(list)),
  wrap(value) {
    if (value === null) return [];
    return isProperList(value) ? value : [value];
  },
};

function isProperList(value: Value): value is readonly Value[] {
  return isList(value) && !(value instanceof Tuple);
}

function flatten(items: readonly Value[], walk: Walk): Value[] {
  return items.flatMap((item) => {
    walk.step();
    return isProperList(item) ? flatten(item, walk) : [item];
  });
}
