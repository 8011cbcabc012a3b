import { LIMITS } from "../limits.ts";
import type { Value } from "../templates/value.ts";
import { decimal } from "./numbers.ts";
import { errorAtOffset, type Origin, TOO_DEEP } from "./origin.ts";

const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?|true|false|null/y;
const STRING_STOP = /["\\\n]/g;
const WORDS = new Map<string, Value>([
  ["true", true],
  ["false", false],
  ["null", null],
]);

/** `JSON.parse` would reorder keys such as "2024", round large integers, and take 2.0 for 2. */
export function parseJson(text: string, origin: Origin): Value {
  let at = 0;

  function fail(expected: string): never {
    const found = at < text.length ? `\`${String.fromCodePoint(text.codePointAt(at) ?? 0)}\`` : "the end";
    throw errorAtOffset(origin, text, at, {
      cause: `This is not valid JSON: expected ${expected}, but found ${found}`,
      remedy: "JSON has double quotes only, no comments, and no comma after the last item",
    });
  }

  function peek(): string | undefined {
    for (let code = text.charCodeAt(at); code === 32 || code === 10 || code === 9 || code === 13; ) {
      code = text.charCodeAt(++at);
    }
    return text[at];
  }

  function take(mark: string): boolean {
    const found = peek() === mark;
    if (found) at++;
    return found;
  }

  function string(): string {
    if (peek() !== '"') fail("a key in double quotes");
    const start = at;
    let escaped = false;
    for (STRING_STOP.lastIndex = at + 1; ; STRING_STOP.lastIndex++) {
      at = STRING_STOP.test(text) ? STRING_STOP.lastIndex - 1 : text.length;
      if (text[at] !== "\\") break;
      escaped = true;
    }
    if (text[at] !== '"') fail("a closing quote");
    at++;
    try {
      return escaped ? (JSON.parse(text.slice(start, at)) as string) : text.slice(start + 1, at - 1);
    } catch {
      throw errorAtOffset(origin, text, start, {
        cause: "This is not valid JSON: the string holds an unknown escape or a control character",
        remedy: "Write a backslash as \\\\",
      });
    }
  }

  function items(close: string, depth: number, read: () => void): void {
    if (depth >= LIMITS.nesting) throw errorAtOffset(origin, text, at, TOO_DEEP);
    if (take(close)) return;
    do read();
    while (take(","));
    if (!take(close)) fail(`\`,\` or \`${close}\``);
  }

  function value(depth: number): Value {
    if (peek() === '"') return string();
    if (take("[")) {
      const list: Value[] = [];
      items("]", depth, () => list.push(value(depth + 1)));
      return list;
    }
    if (take("{")) {
      const map = new Map<string, Value>();
      items("}", depth, () => map.set(string(), take(":") ? value(depth + 1) : fail("`:`")));
      return map;
    }
    SCALAR.lastIndex = at;
    const token = SCALAR.exec(text)?.[0] ?? fail("a value");
    at += token.length;
    const word = WORDS.get(token);
    return word === undefined ? decimal(token) : word;
  }

  if (peek() === undefined && origin.reading !== "literal") return null;
  const root = value(0);
  return peek() === undefined ? root : fail("nothing more");
}
