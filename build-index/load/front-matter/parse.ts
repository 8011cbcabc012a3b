import { closeSync, openSync, readSync } from "node:fs";
import type { Origin, Reading } from "../../../worker/core/data/origin.ts";
import { parseToml } from "../../../worker/core/data/toml.ts";
import { parseYaml } from "../../../worker/core/data/yaml.ts";
import { positionAt, SiteError } from "../../../worker/core/problem.ts";
import type { Value } from "../../../worker/core/templates/value.ts";
import { Fields } from "../fields/fields.ts";
import { type Warn, wideEncoding } from "../files/text.ts";
import type { SourceTree } from "../files/tree.ts";

export interface FrontMatter {
  fields: Fields;
  format: "toml" | "yaml";
  /** Where the body starts, and on which line. */
  offset: number;
  line: number;
  /** Whether it opens with `--- dragon-1.0`. */
  dragon: boolean;
  /** The word on the line that closes a Dragon header. */
  engine?: string;
}

const OPENING = /^\s*(?:(?<toml>\+{3,})|-{3,}(?:[ \t]*(?<word>dragon-[\d.]+|ya?ml|toml))?)[^\S\n]*(?:\n|$)/;

const CLOSING = {
  toml: /^[ \t]*\+{3,}[^\S\n]*$/gm,
  yaml: /^(?:-{3,}|\.{3})[^\S\n]*$/gm,
  dragon: /^---[ \t]*([a-z]*)[^\S\n]*$/gm,
  /** As Zola allows, the fence may follow the last value on its line. */
  trailingToml: /\+{3}[^\S\n]*$/gm,
  trailingYaml: /-{3}[^\S\n]*$/gm,
};

/** A line that sets a key, in either format, or opens a TOML table. */
const SETS_A_KEY = /^\s*(?:#.*\n\s*)*(?:["'@]?[\p{L}\p{N}_][\p{L}\p{N}_.-]*["']?[ \t]*(?::(?!\/\/)|=)|\[+[\w.]+\]+\n)/u;

/** Undefined if the text has none: text that opens with a rule, `---`, and goes on in prose has none. */
export function readFrontMatter(text: string, file: string, warn: Warn, reading?: Reading): FrontMatter | undefined {
  const opening = OPENING.exec(text);
  if (!opening) return undefined;
  const { toml, word } = opening.groups ?? {};
  const dragon = word?.startsWith("dragon") ?? false;
  const start = opening[0].length;
  const firstLine = positionAt(text, start).line;
  const closing = findClosing(text, start, toml ? "toml" : dragon ? "dragon" : "yaml", reading);
  const matter = text.slice(start, closing?.index);
  const certain = toml !== undefined || word !== undefined || SETS_A_KEY.test(matter.slice(0, 2000));
  if (!closing) {
    if (!certain || /\.ya?ml$/i.test(file)) return undefined;
    const whole =
      reading === "literal" || dragon ? undefined : closedAtEnd(text, toml ? "+++" : "---", matter, file, warn);
    if (whole) return whole;
    const fence = toml ? "+++" : dragon ? "--- mustache" : "---";
    const remedy = `End it with a line that holds only \`${fence}\``;
    throw new SiteError({ file, line: Math.max(1, firstLine - 1), cause: "The front matter is never closed", remedy });
  }

  const format = toml || word === "toml" ? "toml" : "yaml";
  const origin = { file, firstLine, reading };
  const data = format === "toml" ? parseToml(matter, origin, "frontMatter") : yamlMatter(matter, origin, certain);
  if (!data) return undefined;
  if (format === "toml" || reading === "literal") warnOfLostZero(matter, origin, warn);
  const offset = Math.min(text.length, closing.index + closing[0].length + 1);
  const fields = new Fields(data, { file, text: matter, firstLine, warn });
  return { fields, format, offset, line: positionAt(text, offset).line, dragon, engine: closing[1] || undefined };
}

/** Front matter with no closing fence, if it is all that the file holds. A `#` or a "Note:" may start a text. */
function closedAtEnd(text: string, fence: string, matter: string, file: string, warn: Warn): FrontMatter | undefined {
  if (/\n\n\p{Lu}|^#/mu.test(matter)) return undefined;
  try {
    const closed = readFrontMatter(`${text}\n${fence}`, file, warn);
    return closed && { ...closed, offset: text.length };
  } catch {
    return undefined;
  }
}

/** Whether a file of any size and type starts as front matter does. Only its first bytes are read. */
export function opensWithFrontMatter(tree: SourceTree, file: string): boolean {
  const start = Buffer.alloc(256);
  const descriptor = openSync(tree.absolute(file), "r");
  try {
    const bytes = start.subarray(0, readSync(descriptor, start));
    const encoding = wideEncoding(bytes) ?? "utf-8";
    return encoding !== "utf-32" && OPENING.test(new TextDecoder(encoding).decode(bytes).replaceAll("\r", "\n"));
  } finally {
    closeSync(descriptor);
  }
}

function findClosing(
  text: string,
  start: number,
  kind: "toml" | "yaml" | "dragon",
  reading: Reading | undefined,
): RegExpExecArray | null {
  const find = (fence: RegExp): RegExpExecArray | null => {
    fence.lastIndex = start;
    return fence.exec(text);
  };
  const alone = find(CLOSING[kind]);
  if (kind === "dragon" || (alone && reading !== "literal")) return alone;
  const trailing = find(kind === "toml" ? CLOSING.trailingToml : CLOSING.trailingYaml);
  return alone && (!trailing || trailing.index >= alone.index) ? alone : trailing;
}

function yamlMatter(matter: string, origin: Origin, certain: boolean): Map<string, Value> | undefined {
  // Dragon writes `@spec:`, although YAML reserves the `@`.
  const value = parseLeniently(matter.replace(/^(@\w+):/gm, '"$1":'), origin) ?? new Map();
  if (value instanceof Map) return value;
  if (!certain) return undefined;
  throw new SiteError({
    file: origin.file,
    line: origin.firstLine,
    cause: "The front matter holds no keys and values",
    remedy:
      "Between `---` lines write `key: value`, with a space after the colon; `key = value` goes between `+++` lines",
  });
}

/** Elixir's YAML parser also takes a value that starts with `@`, such as a handle. */
function parseLeniently(matter: string, origin: Origin): Value {
  try {
    return parseYaml(matter, origin);
  } catch (error) {
    if (origin.reading === "literal") throw error;
    const quoted = matter.replace(/(?<=^[ \t-]*[\w-]+: +)@.*\S/gm, (value) => JSON.stringify(value));
    return parseYaml(quoted, origin);
  }
}

function warnOfLostZero(matter: string, { file, firstLine = 1 }: Origin, warn: Warn): void {
  const match = /^[ \t]*(?!title\b)[\w.-]+[ \t]*[:=][ \t]*(\d+\.\d+0)[ \t]*$/m.exec(matter);
  if (!match) return;
  warn({
    file,
    line: firstLine + positionAt(matter, match.index).line - 1,
    cause: `${match[1]} is read as the number ${Number(match[1])}`,
    remedy: `To keep it as it is written, put it in quotes: "${match[1]}"`,
  });
}
