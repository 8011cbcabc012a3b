import { type Problem, positionAt, SiteError } from "../../../worker/core/problem.ts";
import { isOtherwiseSpelt, snakeCase } from "../../../worker/core/site/snake-case.ts";
import type { EngineName } from "../../../worker/core/templates/engine.ts";
import type { Value } from "../../../worker/core/templates/value.ts";
import { Fields } from "../fields/fields.ts";
import { ENGINES, isMarkdown, splitName } from "../files/names.ts";
import type { Warn } from "../files/text.ts";
import { readTypedFrontMatter } from "../front-matter/slips.ts";

/** The front matter of a page or a template, in any of its three forms. */
export interface FileFrontMatter {
  present: boolean;
  dragon: boolean;
  written: Map<string, Value>;
  /** Its keys are also available in snake_case. */
  fields: Fields;
  /** Where the body starts, and on which line. */
  offset: number;
  line: number;
  /** The engine that the file asks for, by its header or its suffix. */
  engine: EngineName | undefined;
}

/** A layout as it was named, and where. False asks for none. */
export interface LayoutName extends Pick<Problem, "file" | "line"> {
  name: string | false;
}

const LOOKALIKES = [
  // Too few marks, dashes that an editor has made typographic, or a key on the fence's line.
  /^[-+–—]{1,9}[ \t]*\n[\w-]+[ \t]*[:=].*\n[-+–—]+[ \t]*(?:\n|$)/s,
  /^(?:---|\+\+\+)[ \t]*\w+[ \t]*[:=].*\n(?:---|\+\+\+)[ \t]*(?:\n|$)/s,
  // Hugo's JSON.
  /^\{\s*"(?:title|date|draft)"\s*:/,
];

export function readFileFrontMatter(text: string, file: string, warn: Warn): FileFrontMatter {
  const matter = readTypedFrontMatter(text, file, warn);
  if (!matter && isMarkdown(splitName(file).extension)) refuseLookalike(text, file);
  const written = matter?.fields.data ?? new Map<string, Value>();
  const fields = new Fields(withAliases(written), matter?.fields.source ?? { file, text: "", firstLine: 1, warn });
  const { offset = 0, line = 1, dragon = false } = matter ?? {};
  const closing = ENGINES.find((engine) => engine === matter?.engine);
  if (matter?.engine && !closing) {
    throw new SiteError({
      file,
      line: text[offset - 1] === "\n" ? line - 1 : line,
      cause: `The header ends with \`--- ${matter.engine}\`, a template language that Lazuli does not run`,
      remedy: `End it with \`---\` and one of ${ENGINES.join(", ")}`,
    });
  }
  const engine = fields.oneOf("engine", ENGINES) ?? closing ?? splitName(file).engine;
  return { present: matter !== undefined, dragon, written, fields, offset, line, engine };
}

/** From `layout`, Zola's `template` or Dragon's `@spec.layout`. */
export function layoutOf(fields: Fields): LayoutName | undefined {
  return layoutAt(fields, "layout") ?? layoutAt(fields, "template") ?? layoutAt(fields.table("@spec"), "layout");
}

export function layoutAt(fields: Fields, key: string): LayoutName | undefined {
  const name = fields.text(key);
  return name ? { name: name === "false" ? false : name, ...fields.where(key) } : undefined;
}

/** Taken for prose, it would publish a draft. */
function refuseLookalike(text: string, file: string): void {
  const start = text.trimStart();
  if (!LOOKALIKES.some((pattern) => pattern.test(start.slice(0, 2000)))) return;
  throw new SiteError({
    file,
    line: positionAt(text, text.length - start.length).line,
    cause: "This looks like front matter, but does not open with a fence",
    remedy: "Put `---` on a line of its own above and below it, or `+++` for TOML",
  });
}

function withAliases(written: Map<string, Value>): Map<string, Value> {
  const aliases = [...written].filter(([key]) => !key.startsWith("_") && isOtherwiseSpelt(key));
  return aliases.length === 0
    ? written
    : new Map([...aliases.map(([key, value]) => [snakeCase(key), value] as const), ...written]);
}
