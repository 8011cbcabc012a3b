import { parse, TomlDate, TomlError } from "smol-toml";
import { LIMITS } from "../limits.ts";
import { dict, float, type Value } from "../templates/value.ts";
import { integer } from "./numbers.ts";
import { errorAtOffset, errorOnLine, type Origin, TOO_DEEP } from "./origin.ts";

/** Front matter is shorter than this, and can afford a search for each date. */
const SHORT = 2000;

const MOMENT = /(?:\d{4}-\d\d-\d\d[Tt ])?\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:[Zz]|[-+]\d\d:\d\d)?|\d{4}-\d\d-\d\d/g;

const ENDLESS_KEY = new RegExp(
  `(?:^\\[?\\[?|[{,])(?:[ \\t]*(?:[\\w-]+|"[^"\\n]*"|'[^'\\n]*')[ \\t]*\\.){${LIMITS.nesting + 1}}`,
  "m",
);

/**
 * Zola turns dates into text only in the tables of data and of `extra`, and in arrays of tables at their top. Any other
 * date reaches templates as a map. For each kind of holder, this says what the tables and arrays in it are.
 */
const HOLDERS = {
  frontMatter: { table: "data", array: "opaque", datesAreText: true },
  data: { table: "table", array: "rows", datesAreText: true },
  table: { table: "table", array: "opaque", datesAreText: true },
  rows: { table: "data", array: "opaque", datesAreText: false },
  opaque: { table: "opaque", array: "opaque", datesAreText: false },
} as const;

type Holder = keyof typeof HOLDERS;
type Table = Record<string, unknown>;

/** A date or time is its RFC 3339 text. Read literally, keys are sorted, and some dates are maps that hold that text. */
export function parseToml(text: string, origin: Origin, top: Holder = "data"): Map<string, Value> {
  const literal = origin.reading === "literal";
  let spellings: Map<string, RegExpExecArray> | undefined;

  function date(parsed: TomlDate): string {
    const iso = parsed.toISOString();
    const usual = iso.replace(".000", "");
    if (text.length < SHORT && text.includes(usual) && !usual.includes(".")) return usual;
    spellings ??= dateSpellings(text);
    const written = spellings.get(iso);
    if (!written) return iso;
    if (rolledOver(written[0], parsed)) {
      throw errorAtOffset(origin, text, written.index, {
        cause: `There is no such date as ${written[0].slice(0, 10)}`,
      });
    }
    return tidy(written[0]);
  }

  function convert(value: unknown, holder: Holder, depth: number): Value {
    if (typeof value === "bigint") return integer(value);
    if (typeof value === "number") return float(value);
    if (typeof value !== "object") return value as string | boolean;
    const { table, array, datesAreText } = HOLDERS[holder];
    if (value instanceof TomlDate) {
      return datesAreText || !literal ? date(value) : dict({ $__toml_private_datetime: date(value) });
    }
    if (depth > LIMITS.nesting) throw errorAtOffset(origin, text, 0, TOO_DEEP);
    if (Array.isArray(value)) return value.map((item) => convert(item, array, depth + 1));
    return convertTable(value as Table, table, depth);
  }

  function convertTable(table: Table, holder: Holder, depth: number): Map<string, Value> {
    const keys = Object.keys(table);
    if (literal) keys.sort();
    return new Map(keys.map((key) => [key, convert(table[key], holder, depth + 1)]));
  }

  return convertTable(parseTable(text, origin), top, 0);
}

function parseTable(text: string, origin: Origin): Table {
  // The parser limits the depth of brackets, but would build every table of a.a.a… first.
  const endless = text.length < SHORT ? -1 : text.search(ENDLESS_KEY);
  if (endless !== -1) throw errorAtOffset(origin, text, endless, TOO_DEEP);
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
