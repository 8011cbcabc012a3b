import { type Problem, problemsOf, SiteError } from "../../../worker/core/problem.ts";
import { describe } from "../../../worker/core/templates/arguments.ts";
import { isList, type Value, WholeFloat } from "../../../worker/core/templates/value.ts";
import type { Warn } from "../files/text.ts";
import { parseDate, type WrittenDate } from "../front-matter/dates.ts";
import { lineOfKey } from "./key-lines.ts";
import { closest } from "./suggestion.ts";

/** The text that a table was parsed from. */
interface FieldSource {
  file: string | undefined;
  text: string;
  firstLine: number;
  warn: Warn;
}

/** Finding a key's line reads the whole text, so only this many of a table's stray keys are named. */
const MOST_STRAY_KEYS = 50;

/**
 * Reads a config file or front matter key by key, taking `title: 1984` for text and `tags: one` for a list.
 * A reader gives undefined for a key that is absent or wrong, and `check` then throws all that was wrong.
 */
export class Fields {
  readonly #asked = new Set<string>();
  readonly #children: Fields[] = [];

  constructor(
    readonly data: Map<string, Value>,
    readonly source: FieldSource,
    private readonly path: readonly (string | number)[] = [],
    private readonly problems: Problem[] = [],
  ) {}

  has(key: string): boolean {
    return this.value(key) !== undefined;
  }

  keys(): string[] {
    return [...this.data.keys()];
  }

  /** A key that is left empty, as YAML allows, is absent. */
  value(key: string): Value | undefined {
    this.#asked.add(key);
    return this.data.get(key) ?? undefined;
  }

  text(key: string): string | undefined {
    return this.#read(key, "text", textOf, "Put it in quotes");
  }

  texts(key: string): string[] | undefined {
    return this.#read(key, "text or a list of texts", (value) => {
      const texts = (isList(value) ? value : [value]).filter((item) => item !== null).map(textOf);
      return texts.every((text) => text !== undefined) ? texts : undefined;
    });
  }

  flag(key: string): boolean | undefined {
    return this.#read(key, "true or false", (value) => {
      const word = textOf(value)?.trim() ?? "";
      if (/^(?:true|yes|on|1)$/i.test(word)) return true;
      return /^(?:false|no|off|0)$/i.test(word) ? false : undefined;
    });
  }

  integer(key: string): number | undefined {
    return this.#read(key, "a whole number", integerOf);
  }

  count(key: string): number | undefined {
    return this.#read(key, "a whole number, 0 or more", (value) => {
      const number = integerOf(value);
      return number !== undefined && number >= 0 ? number : undefined;
    });
  }

  oneOf<const T extends string>(key: string, options: readonly T[]): T | undefined {
    const expected = `one of ${options.map((option) => `"${option}"`).join(", ")}`;
    return this.#read(key, expected, (value) => options.find((option) => option === textOf(value)?.toLowerCase()));
  }

  date(key: string): WrittenDate | undefined {
    const text = this.#read(key, "a date", textOf, "Write it as 2021-04-30");
    try {
      return text ? parseDate(text) : undefined;
    } catch (error) {
      this.problems.push(...problemsOf(error, this.where(key)));
      return undefined;
    }
  }

  /** A table whose keys are the site's own, so that none of them is stray. */
  map(key: string): Map<string, Value> | undefined {
    return this.#read(key, "a table of keys and values", mapOf);
  }

  /** Empty if it is absent. */
  table(key: string): Fields {
    return this.#child(this.map(key) ?? new Map(), key);
  }

  tables(key: string): Fields[] {
    const maps = this.#read(key, "a list of tables", (value) => {
      const items = (isList(value) ? value : [value]).map(mapOf);
      return items.every((item) => item !== undefined) ? items : undefined;
    });
    return (maps ?? []).map((map, index) => this.#child(map, key, index));
  }

  where(key: string): Pick<Problem, "file" | "line"> {
    const { file, text, firstLine } = this.source;
    return file === undefined ? {} : { file, line: firstLine + lineOfKey(text, [...this.path, key]) };
  }

  /** The key as a message names it: `markdown.render_emoji`. */
  name(key: string): string {
    return `\`${[...this.path.filter((step) => typeof step === "string"), key].join(".")}\``;
  }

  fail(key: string, cause: string, remedy?: string): void {
    if (this.problems.length < MOST_STRAY_KEYS) this.problems.push({ ...this.where(key), cause, remedy });
  }

  warn(key: string, cause: string, remedy?: string): void {
    this.source.warn({ ...this.where(key), cause, remedy });
  }

  /** The keys of this table that nothing asked for, each with the key that it may be a slip for. */
  unread(): { key: string; meant: string | undefined }[] {
    const keys = this.keys().filter((key) => !this.#asked.has(key));
    return keys.slice(0, MOST_STRAY_KEYS).map((key) => ({ key, meant: closest(key, this.#asked) }));
  }

  /** Warns of the keys that nothing asked for, here and in every table that was opened from here. */
  warnOfUnread(): void {
    for (const { key, meant } of this.unread()) {
      const remedy = meant ? `Did you mean \`${meant}\`?` : "Remove it, or move it under `extra`";
      this.warn(key, `${this.name(key)} is not a known key, and has no effect`, remedy);
    }
    for (const child of this.#children) child.warnOfUnread();
  }

  check(): void {
    if (this.problems.length > 0) throw new SiteError(this.problems);
  }

  #read<T>(key: string, expected: string, cast: (value: Value) => T | undefined, remedy?: string): T | undefined {
    const value = this.value(key);
    if (value === undefined) return undefined;
    const result = cast(value);
    if (result === undefined) this.fail(key, `${this.name(key)} must be ${expected}, not ${describe(value)}`, remedy);
    return result;
  }

  /** The same table gives the same child, so that what one reader asked for counts for all. */
  #child(data: Map<string, Value>, ...steps: (string | number)[]): Fields {
    const known = steps.length === 1 && this.#children.find((child) => child.data === data);
    if (known) return known;
    const child = new Fields(data, this.source, [...this.path, ...steps], this.problems);
    this.#children.push(child);
    return child;
  }
}

function textOf(value: Value): string | undefined {
  if (value instanceof WholeFloat) return value.spelling ?? value.value.toFixed(1);
  return typeof value === "object" ? undefined : String(value);
}

function integerOf(value: Value): number | undefined {
  const text = textOf(value)?.trim() ?? "";
  return /^[-+]?\d+(?:\.0+)?$/.test(text) ? Number(text) : undefined;
}

function mapOf(value: Value): Map<string, Value> | undefined {
  return value instanceof Map ? value : undefined;
}
