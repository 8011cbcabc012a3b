import { asList } from "../terms.ts";
import { CALENDAR, DATE, DATE_TIME, NAIVE_DATE_TIME } from "./dates.ts";
import { ENUM } from "./enum.ts";
import { FLOAT, INTEGER, KERNEL, SLIME } from "./kernel.ts";
import { LIST } from "./list.ts";
import { KEYWORD, MAP } from "./map.ts";
import type { Module } from "./module.ts";
import { PATH } from "./path.ts";
import { REGEX, STRING, URI } from "./string.ts";

const MODULES: Record<string, Module> = {
  Atom: { to_string: (atom) => String(atom ?? "nil") },
  Calendar: CALENDAR,
  Date: DATE,
  DateTime: DATE_TIME,
  Enum: ENUM,
  Float: FLOAT,
  IO: { inspect: (value, _options?) => value },
  Integer: INTEGER,
  Kernel: KERNEL,
  Keyword: KEYWORD,
  List: LIST,
  Map: MAP,
  NaiveDateTime: NAIVE_DATE_TIME,
  Path: PATH,
  Regex: REGEX,
  Slime: SLIME,
  String: STRING,
  Tuple: { to_list: (items) => [...asList(items)] },
  URI,
};

/** The function with a name such as "Enum.map". */
export function libraryFunction(fullName: string): Module[string] | undefined {
  const dot = fullName.lastIndexOf(".");
  const module = own(MODULES, fullName.slice(0, dot));
  return module && own(module, fullName.slice(dot + 1));
}

/** No name leads into JavaScript's prototypes. */
function own<T>(table: Record<string, T>, name: string): T | undefined {
  return Object.hasOwn(table, name) ? table[name] : undefined;
}
