import { type Problem, problemsOf } from "../../worker/core/problem.ts";
import type { TemplateSource } from "../../worker/core/templates/engine.ts";
import { parseTemplate } from "../../worker/core/templates/engines.ts";

/** For a site that fails to load. The build stops before it parses templates, and their mistakes would wait for the next run. */
export function syntaxProblems(templates: readonly TemplateSource[]): Problem[] {
  return templates.flatMap((source) => {
    try {
      parseTemplate(source);
      return [];
    } catch (error) {
      return problemsOf(error, { file: source.file });
    }
  });
}
