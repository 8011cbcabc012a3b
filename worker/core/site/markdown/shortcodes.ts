import { LIMITS } from "../../limits.ts";
import {
  type ParsedShortcodes,
  type Piece,
  parseShortcodes,
  type Shortcode,
} from "../../markdown/shortcodes/parser.ts";
import { placeholder } from "../../markdown/shortcodes/placeholder.ts";
import type { MarkdownSource } from "../../markdown/source.ts";
import { problemsOf, SiteError } from "../../problem.ts";
import type { Template } from "../../templates/engine.ts";
import { renderTemplate } from "../../templates/engines.ts";
import { type Dict, dict } from "../../templates/value.ts";
import { layered } from "../cascade.ts";
import type { Pass } from "../pass.ts";
import { BUILT_IN } from "../template-lookup.ts";

/** What every shortcode of a text sees. `own` outranks a call's arguments, which outrank `data`. */
export interface ShortcodeScope {
  own?: Dict;
  data?: Dict;
}

/** The text with its Markdown shortcodes expanded, and with placeholders for the `inserts` that HTML ones gave. */
export function expandShortcodes(
  pass: Pass,
  source: MarkdownSource,
  scope: () => ShortcodeScope,
): { text: string; inserts: string[] } {
  if (!/\{[{%]/.test(source.text)) return { text: source.text, inserts: [] };
  const parsed = parseShortcodes(source.text);
  const caller = new Caller(pass, source, scope());
  caller.reportLeftovers(parsed);
  const inserts: string[] = [];
  let text = "";
  let line = "";
  for (const piece of parsed.pieces) {
    let output = caller.render(piece, line);
    const template = typeof piece === "string" ? undefined : caller.template(piece.name);
    if (template?.name.endsWith(".md")) output = keepQuoted(output, line);
    else if (template) output = placeholder(inserts.push(output) - 1);
    text += output;
    const lineBreak = output.lastIndexOf("\n");
    const lastLine = lineBreak === -1 ? line + output : output.slice(lineBreak + 1);
    line = lastLine.slice(0, LONGEST_PREFIX);
  }
  return { text, inserts };
}

const LONGEST_PREFIX = 4 * LIMITS.nesting;
const QUOTE_MARKS = /^[ >]*> ?/;

/** Markdown that lands in a quotation gets its marks on every line, unless it brings them itself. */
function keepQuoted(markdown: string, line: string): string {
  const marks = QUOTE_MARKS.exec(line)?.[0];
  if (!marks || /\n *>/.test(markdown)) return markdown;
  return markdown.trimEnd().replaceAll("\n", `\n${marks}`);
}

/** The body of a call that starts on this line, without the marks of the quotations around the call. */
function unquoted(body: string, line: string): string {
  const depth = QUOTE_MARKS.exec(line)?.[0].replaceAll(" ", "").length;
  return depth ? body.replace(new RegExp(`^(?: {0,3}> ?){1,${depth}}`, "gm"), "").trim() : body;
}

class Caller {
  readonly #calls = new Map<string, number>();
  readonly #strict: boolean;

  constructor(
    private readonly pass: Pass,
    private readonly source: MarkdownSource,
    private readonly scope: ShortcodeScope,
  ) {
    this.#strict = pass.dialect.markdown.unknownShortcodes === "error";
  }

  template(name: string): Template | undefined {
    return this.pass.template(`shortcodes/${name}.html`) ?? this.pass.template(`shortcodes/${name}.md`);
  }

  /** A call that fails gives nothing, so that the others are still tried, and still ask for what they lack. */
  render(piece: Piece, line = ""): string {
    if (typeof piece === "string") return piece;
    try {
      const template = this.template(piece.name);
      return template ? this.#call(template, piece, line) : this.#unknown(piece);
    } catch (error) {
      if (this.pass.incomplete) return "";
      if (!(error instanceof SiteError)) throw error;
      const place = this.source.place(piece.start);
      for (const problem of problemsOf(error, place)) {
        const caller = place.file && problem.file !== place.file ? [`called from ${place.file}:${place.line}`] : [];
        this.source.report("error", { ...problem, chain: [...(problem.chain ?? []), ...caller] });
      }
      return "";
    }
  }

  reportLeftovers({ unpaired, tooDeep, nearMisses }: ParsedShortcodes): void {
    const { source } = this;
    for (const { kind, name, start } of unpaired) {
      if (!this.#strict && !this.template(name)) continue;
      source.report("error", {
        ...source.place(start),
        cause: kind === "end" ? "This {% end %} closes no shortcode" : `The shortcode \`${name}\` is never closed`,
        remedy:
          kind === "end"
            ? "Remove it, or write {%/* end */%} to show it"
            : `End its body with {% end %}, or call it without one: {{ ${name}(…) }}`,
      });
    }
    for (const { start } of tooDeep) {
      source.report("error", {
        ...source.place(start),
        cause: `Shortcodes are nested more than ${LIMITS.nesting} deep`,
      });
    }
    for (const { name, offset } of nearMisses) {
      if (!this.template(name)) continue;
      source.report("warn", {
        ...source.place(offset),
        cause: `This looks like a call of the shortcode \`${name}\`, but cannot be read as one, so it is shown as text`,
        remedy: "Write each argument as name=value, with a quoted string, a number, true, false or an array of those",
      });
    }
  }

  #call(template: Template, { name, args, body }: Shortcode, line: string): string {
    const nth = (this.#calls.get(name) ?? 0) + 1;
    this.#calls.set(name, nth);
    const call = dict({ nth });
    if (nth === 1 && template.file.startsWith(BUILT_IN)) this.#warnOfFormer(name);
    if (body) {
      const text = this.#join(body).trimEnd();
      call.set("body", this.pass.dialect.markdown.bodiesKeepQuoteMarks ? text : unquoted(text, line));
    }
    return renderTemplate(template, layered(this.scope.own, call, args, this.scope.data), this.pass);
  }

  /** It names no place, so that the calls of a whole site make one warning. */
  #warnOfFormer(name: string): void {
    this.source.report("warn", {
      cause: `The shortcode \`${name}\` is no longer built into Zola, though it works here`,
      remedy: `Add your own templates/shortcodes/${name}.html`,
    });
  }

  #join(pieces: readonly Piece[]): string {
    return pieces.map((piece) => this.render(piece)).join("");
  }

  #unknown({ name, start, end }: Shortcode): string {
    if (!this.#strict) return this.source.text.slice(start, end);
    throw new SiteError({
      cause: `There is no shortcode \`${name}\``,
      remedy: `Add the template shortcodes/${name}.html, or write {{/* ${name}(…) */}} to show the call as text`,
    });
  }
}
