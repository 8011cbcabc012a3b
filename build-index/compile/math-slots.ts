import type { Formula } from "../../worker/core/markdown/math.ts";
import type { MarkdownSource } from "../../worker/core/markdown/source.ts";
import { mathWriter } from "./math.ts";

/** The formulas of one document. As with code, each gets a slot that is filled once the library has loaded. */
export class MathSlots {
  readonly #formulas: Formula[] = [];

  constructor(private readonly source: MarkdownSource) {}

  reserve(formula: Formula): string {
    return `\0m${this.#formulas.push(formula) - 1}\0`;
  }

  /** Typesets the formulas, and gives the function that fills their slots. */
  async typeset(): Promise<(html: string) => string> {
    if (this.#formulas.length === 0) return (html) => html;
    const { source } = this;
    const write = await mathWriter();
    const results = this.#formulas.map((formula) => {
      const [firstLine = ""] = formula.tex.trim().split("\n", 1);
      return write(formula, (problem) => source.report("warn", { ...source.placeOf(firstLine), ...problem }));
    });
    return (html) => html.replace(/\0m(\d+)\0/g, (slot, index: string) => results[Number(index)] ?? slot);
  }
}
