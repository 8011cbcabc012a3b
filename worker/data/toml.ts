import { parse, TomlDate, TomlError } from "smol-toml";
import { LIMITS } from "../limits.ts";
import { float, type Value } from "../templates/value.ts";
import { integer } from "./numbers.ts";
import { errorAt, errorOnLine, type Origin, TOO_DEEP } from "./origin.ts";

/** Front matter is shorter than this, and can afford a search for each date. */
const SHORT = 2000;

const MOMENT = /(?:\d{4}-\d\d-\d\d[Tt ])?\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:[Zz]|[-+]\d\d:\d\d)?|\d{4}-\d\d-\d\d/g;

const ENDLESS_KEY = new RegExp(
  `(?:^\\[?\\[?|[{,])(?:[ \\t]*(?:[\\w-]+|"[^"\\n]*"|'[^'\\n]*')[ \\t]*\\.){${LIMITS.nesting + 1}}`,
  "m",
);

/** A date or time is its RFC 3339 text, or what `wrapDate` makes of that. Read literally, keys are sorted. */
export function parseToml(text: string, origin: Origin, wrapDate = (date: string): Value => date): Map<string, Value> {
  let spellings: Map<string, RegExpExecArray> | undefined;

  function date(parsed: TomlDate): Value {
    const iso = parsed.toISOString();
    const usual = iso.replace(".000", "");
    if (text.length < SHORT && text.includes(usual) && !usual.includes(".")) return wrapDate(usual);
    spellings ??= dateSpellings(text);
    const written = spellings.get(iso);
    if (!written) return wrapDate(iso);
    if (rolledOver(written[0], parsed)) {
      throw errorAt(origin, text, written.index, { cause: `There is no such date as ${written[0].slice(0, 10)}` });
    }
    return wrapDate(tidy(written[0]));
  }

  function convert(value: unknown, depth: number): Value {
    if (typeof value === "bigint") return integer(value);
    if (typeof value === "number") return float(value);
    if (typeof value !== "object") return value as string | boolean;
    if (value instanceof TomlDate) return date(value);
    if (depth > LIMITS.nesting) throw errorAt(origin, text, 0, TOO_DEEP);
    if (Array.isArray(value)) return value.map((item) => convert(item, depth + 1));
    const table = value as Record<string, unknown>;
    const keys = Object.keys(table);
    if (origin.reading === "literal") keys.sort();
    return new Map(keys.map((key) => [key, convert(table[key], depth + 1)]));
  }

  return convert(parseTable(text, origin), 0) as Map<string, Value>;
}

function parseTable(text: string, origin: Origin): unknown {
  // The parser limits the depth of brackets, but would build every table of a.a.a… first.
  const endless = text.length < SHORT ? -1 : text.search(ENDLESS_KEY);
  if (endless !== -1) throw errorAt(origin, text, endless, TOO_DEEP);
  try {
    return parse(text, { integersAsBigInt: true, maxDepth: LIMITS.nesting });
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const { line, column } = error;
    const reason = error.message.replace(/^Invalid TOML document: |\n.*/gs, "");
    if (reason.includes("nested")) throw errorOnLine(origin, { ...TOO_DEEP, line, column });
    const remedy = remedyFor(text.split("\n", line).at(-1) ?? "");
    throw errorOnLine(origin, { cause: `This is not valid TOML: ${reason}`, remedy, line, column });
  }
}

function remedyFor(line: string): string {
  if (line.includes("\u00a0")) return "The line holds a no-break space: type an ordinary one in its place";
  if (/^\s*[\w-]+:/.test(line))
    return "TOML is written `key = value`; `key: value` is YAML, which goes between `---` lines";
  if (/=\s*[“”‘’]/.test(line)) return 'Use straight quotes: "';
  return 'Each key is set once, and text and dates in other spellings need quotes: key = "value"';
}

/** The parser's dates forget how they were written, and it takes 30 February for 2 March. */
function dateSpellings(text: string): Map<string, RegExpExecArray> {
  const spellings = new Map<string, RegExpExecArray>();
  for (const match of text.matchAll(MOMENT)) {
    const parsed = new TomlDate(match[0]);
    if (!parsed.isValid()) continue;
    const key = parsed.toISOString();
    if (!spellings.has(key) || !rolledOver(match[0], parsed)) spellings.set(key, match);
  }
  return spellings;
}

function rolledOver(written: string, parsed: TomlDate): boolean {
  return !parsed.isTime() && !parsed.toISOString().startsWith(written.slice(0, 10));
}

function tidy(written: string): string {
  if (written.length <= 10) return written;
  return written
    .toUpperCase()
    .replace(" ", "T")
    .replace(/(T\d\d:\d\d)(?![:\d])/, "$1:00")
    .replace(/\.(\d{1,9})\d*/, (_, digits: string) => `.${digits}`.replace(/\.?0*$/, ""));
}
