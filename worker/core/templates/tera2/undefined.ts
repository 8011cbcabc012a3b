import { SiteError } from "../../problem.ts";
import type { TemplateInfo } from "../engine.ts";
import { errorAt } from "../position.ts";
import type { Evaluate } from "../tera/scope.ts";
import type { Expression } from "./syntax.ts";
import { UNDEFINED } from "./values.ts";

const USUAL_REMEDY = "Test it first with `if`, or give it a fallback with `| default(value=…)`";

/** For where undefined is an error: `evaluate`, which was compiled from `expression`, with that check. */
export function mustBeDefined(
  evaluate: Evaluate,
  expression: Expression,
  template: TemplateInfo,
  remedy = USUAL_REMEDY,
): Evaluate {
  return (scope) => {
    const value = evaluate(scope);
    if (value !== UNDEFINED) return value;
    if (expression[0] !== "variable" && expression[0] !== "member") {
      throw new SiteError({ cause: "The value is not defined", remedy });
    }
    throw errorAt(template, expression[1], { cause: `\`${spell(expression)}\` is not defined`, remedy });
  };
}

function spell(expression: Expression): string {
  switch (expression[0]) {
    case "variable":
      return expression[2];
    case "literal":
      return JSON.stringify(expression[1]);
    case "member": {
      const [, , holder, key, optional] = expression;
      return spell(holder) + (optional ? "?" : "") + (typeof key === "string" ? `.${key}` : `[${spell(key)}]`);
    }
    default:
      return "…";
  }
}
