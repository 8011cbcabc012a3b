import { append } from "../../../worker/core/groups.ts";
import type { Problem } from "../../../worker/core/problem.ts";
import type { Outcome } from "./page.ts";

/** Markup with no translation, how often one file has it, and where first. */
export interface ForeignUse extends Pick<Problem, "file" | "line"> {
  name: string;
  outcome: Outcome;
  count: number;
}

const OUTCOMES: Record<Outcome, string> = {
  removed: "It is left out, and any text inside it is kept",
  shown: "It is shown as text",
};

/** One warning for each name, at its first use. */
export function warningsOfUses(uses: readonly ForeignUse[]): Problem[] {
  const byName = new Map<string, ForeignUse[]>();
  for (const use of uses) append(byName, use.name, use);
  return Array.from(byName.values(), (group) => {
    const { name, outcome, file, line } = group.reduce((first, use) =>
      (use.file ?? "") < (first.file ?? "") ? use : first,
    );
    const count = group.reduce((sum, use) => sum + use.count, 0);
    const files = new Set(group.map((use) => use.file)).size;
    const times = count === 1 ? "once" : `${count} times${files > 1 ? ` in ${files} files` : ""}`;
    return {
      file,
      line,
      cause: `${name} is another generator's markup, used ${times}. ${OUTCOMES[outcome]}`,
      remedy: "Write it in Markdown or as a shortcode, or put it in backticks to show it",
    };
  });
}
