import { type Problem, problemsOf, SiteError } from "../problem.ts";
import { PENDING } from "../rounds.ts";
import type { TemplateInfo, TemplateSource } from "./engine.ts";

/** A line and a column in one number, which keeps stored trees small. */
export type Position = number;

const COLUMNS = 100_000;

export function whereIs(template: TemplateInfo, at: Position): { file: string; line: number; column: number } {
  return { file: template.file, line: Math.floor(at / COLUMNS), column: at % COLUMNS };
}

export function errorAt(template: TemplateInfo, at: Position, problem: Problem): SiteError {
  return new SiteError({ ...whereIs(template, at), ...problem });
}

/**
 * What to throw for an error that reached this place. A problem without a place gets this one. One from elsewhere gets
 * a link in its chain, if `link` says how this place led there.
 */
export function placed(error: unknown, template: TemplateInfo, at: Position, link?: string): unknown {
  if (error === PENDING) return error;
  const where = whereIs(template, at);
  const step = `${link} from ${where.file}:${where.line}`;
  return new SiteError(
    problemsOf(error).map((problem) => {
      if (problem.file === undefined) return { ...where, ...problem };
      if (link === undefined || problem.chain?.includes(step)) return problem;
      return { ...problem, chain: [...(problem.chain ?? []), step] };
    }),
  );
}

/** A template's text while it is parsed. */
export class SourceText {
  readonly text: string;
  #offset = 0;
  #line: number;
  #lineStart = 0;

  constructor(readonly template: TemplateSource) {
    this.text = template.text;
    this.#line = template.firstLine;
  }

  /** Cheap as long as offsets grow, as they do until there is an error. */
  position(offset: number): Position {
    if (offset < this.#lineStart) [this.#offset, this.#line, this.#lineStart] = [0, this.template.firstLine, 0];
    for (; this.#offset < offset; this.#offset++) {
      if (this.text[this.#offset] !== "\n") continue;
      this.#line++;
      this.#lineStart = this.#offset + 1;
    }
    return this.#line * COLUMNS + Math.min(offset - this.#lineStart + 1, COLUMNS - 1);
  }

  error(offset: number, cause: string, remedy?: string): SiteError {
    return errorAt(this.template, this.position(offset), remedy === undefined ? { cause } : { cause, remedy });
  }
}
