import type { Problem } from "../../../worker/core/problem.ts";
import type { Warn } from "./text.ts";
import type { SourceTree } from "./tree.ts";

/** `tree.memo` for work that may warn: a build that reuses the result gives the warnings again. */
export function remembered<T>(tree: SourceTree, name: string, file: string, warn: Warn, compute: (warn: Warn) => T): T {
  const { result, warnings } = tree.memo(name, file, () => {
    const warnings: Problem[] = [];
    return { result: compute((problem) => warnings.push(problem)), warnings };
  });
  for (const warning of warnings) warn(warning);
  return result;
}
