import { LIMITS } from "../../limits.ts";
import { float, type Value } from "../../templates/value.ts";

export interface ShortcodeTag {
  /** `{{ name() }}`, `{% name() %}` or `{% end %}`. */
  kind: "inline" | "open" | "end";
  /** Whether it is wrapped in comment marks, to be shown rather than called. */
  escaped: boolean;
  name: string;
  args: Map<string, Value>;
  start: number;
  end: number;
}

/** Text that starts like a call of `name`, but stops being one at `offset`. */
export interface NearMiss {
  kind: "near-miss";
  name: string;
  offset: number;
}

const SPACE = /[ \t\r\n]*/y;
const NAME = /[a-zA-Z_]\w*/y;
const BOOLEAN = /true|false/y;
const STRING = /"[^"]*"|'[^']*'|`[^`]*`/y;
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?/y;

/** Reads the tag whose `{{` or `{%` is at `start`. Whatever is no tag is ordinary text. */
export function readTag(text: string, start: number): ShortcodeTag | NearMiss | undefined {
  const inline = text[start + 1] === "{";
  const escaped = text.startsWith("/*", start + 2);
  const closer = (escaped ? "*/" : "") + (inline ? "}}" : "%}");
  const cursor = new Cursor(text, start + (escaped ? 4 : 2));
  const name = cursor.match(NAME);
  if (name === undefined) return undefined;
  if (name === "end" && !inline && cursor.take(closer)) {
    return { kind: "end", escaped, name, args: new Map(), start, end: cursor.offset };
  }
  if (!cursor.take("(")) return undefined;
  const args = readArguments(cursor);
  if (!args || !cursor.take(closer)) return { kind: "near-miss", name, offset: cursor.offset };
  return { kind: inline ? "inline" : "open", escaped, name, args, start, end: cursor.offset };
}

/** As in Zola, a comma between arguments may be left out, and one after the last is wrong. */
function readArguments(cursor: Cursor): Map<string, Value> | undefined {
  const args = new Map<string, Value>();
  while (!cursor.take(")")) {
    if (args.size > 0) cursor.take(",");
    const name = cursor.match(NAME);
    const value = name !== undefined && cursor.take("=") ? readLiteral(cursor, 0) : undefined;
    if (name === undefined || value === undefined) return undefined;
    args.set(name, value);
  }
  return args;
}

function readLiteral(cursor: Cursor, depth: number): Value | undefined {
  if (cursor.take("[")) return depth < LIMITS.nesting ? readItems(cursor, depth + 1) : undefined;
  const string = cursor.match(STRING);
  if (string) return string.slice(1, -1);
  const boolean = cursor.match(BOOLEAN);
  if (boolean) return boolean === "true";
  const digits = cursor.match(NUMBER);
  if (!digits) return undefined;
  const number = Number(digits);
  if (digits.includes(".")) return float(number);
  if (Number.isSafeInteger(number)) return number + 0;
  return Math.abs(number) <= 2 ** 63 ? BigInt(digits) : undefined;
}

function readItems(cursor: Cursor, depth: number): Value[] | undefined {
  const items: Value[] = [];
  while (!cursor.take("]")) {
    const item = readLiteral(cursor, depth);
    if (item === undefined) return undefined;
    items.push(item);
    if (!cursor.take(",")) return cursor.take("]") ? items : undefined;
  }
  return items;
}

/** Reads tokens, passing over the white space before each. */
class Cursor {
  constructor(
    private readonly text: string,
    public offset: number,
  ) {}

  take(token: string): boolean {
    this.#advance(SPACE);
    const found = this.text.startsWith(token, this.offset);
    if (found) this.offset += token.length;
    return found;
  }

  match(pattern: RegExp): string | undefined {
    this.#advance(SPACE);
    return this.#advance(pattern);
  }

  #advance(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.offset;
    const found = pattern.exec(this.text)?.[0];
    this.offset += found?.length ?? 0;
    return found;
  }
}
