import type { Helper, Helpers, Host } from "../../worker/core/templates/engine.ts";
import { LANGUAGE_HELPERS } from "../../worker/core/templates/helpers/index.ts";

/** For what a loader evaluates before there is a site. It has no templates, and only the helpers that need no site. */
export function bareHost(more: Helpers = {}): Host {
  const helpers = new Map<string, Helper>(Object.entries({ ...LANGUAGE_HELPERS, ...more }));
  return {
    template: () => undefined,
    helper: (name) => helpers.get(name),
    incomplete: false,
    now: Date.now,
    random: Math.random,
    spent: { steps: 0, depth: 0 },
  };
}
