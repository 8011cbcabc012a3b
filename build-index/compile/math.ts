import type { Formula } from "../../worker/core/markdown/math.ts";
import { plainMathHtml } from "../../worker/core/markdown/plain-math.ts";
import { messageOf } from "../../worker/core/problem.ts";
import type { Warn } from "../load/files/text.ts";

const DEFINITION = /\\(?:def|let|renewcommand|DeclareMathOperator)\b/;

/** Gives a function that makes MathML of formulas. A macro that one of them defines holds for those after it. */
export async function mathWriter(): Promise<(formula: Formula, warn: Warn) => string> {
  const { default: temml } = await import("temml");
  const macros = {};
  return (formula, warn) => {
    const { display } = formula;
    // Environments such as `align` are refused within a line.
    const displayMode = display || /\\tag\b|\\begin\{(?:equation|align|alignat|gather|multline)\*?\}/.test(formula.tex);
    // People define names such as \R that the library has built in, which it would refuse.
    const tex = formula.tex.replace(/\\newcommand(?=\s*\{?(\\[a-zA-Z]+))/g, "\\def$1{}\\renewcommand");
    try {
      const html = temml.renderToString(tex, { displayMode, macros, throwOnError: true });
      if (DEFINITION.test(tex)) Object.assign(macros, temml.definePreamble(tex));
      // A wide formula scrolls, which must be possible by keyboard too.
      return displayMode ? `<span class="math" tabindex="0">${html}</span>` : html;
    } catch (error) {
      warn({
        cause: `This formula is shown as it is written: ${messageOf(error).trim().split("\n", 1)[0]}`,
        remedy: "Correct it, or write \\$ for a dollar sign",
      });
      return plainMathHtml(formula);
    }
  };
}
