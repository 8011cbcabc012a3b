import { messageOf, SiteError } from "../../problem.ts";
import { PENDING } from "../../rounds.ts";
import type { Helper } from "../../templates/engine.ts";
import type { Dict } from "../../templates/value.ts";
import type { Data, Plugin, SiteCode, Helper as UserFunction } from "../code.ts";
import type { Pass } from "../pass.ts";
import { fromData, toData } from "../plain-data.ts";

/** One of the site's own functions, as a helper of both engines. */
export function userHelper(fn: UserFunction): Helper<Pass> {
  return {
    run(call) {
      const args = [...call.positional, new Map(call.named)].map(toData);
      return fromData(guarded(`The helper \`${call.name}\``, () => (fn as (...args: Data[]) => unknown)(...args)));
    },
  };
}

export function runPlugins(code: SiteCode, html: string, page: Dict): string {
  return code.plugins.reduce((text, plugin, index) => {
    const result: unknown = guarded("A plugin", () => plugin(text, toData(page) as Parameters<Plugin>[1]));
    if (typeof result === "string") return result;
    throw new SiteError({
      cause: `Plugin ${index + 1} in \`plugins\` did not return a string`,
      remedy: "Return the page's HTML, changed or not. A plugin cannot be async",
    });
  }, html);
}

function guarded<T>(who: string, run: () => T): T {
  try {
    return run();
  } catch (error) {
    if (error === PENDING || error instanceof SiteError) throw error;
    throw new SiteError({ cause: `${who} failed: ${messageOf(error)}` });
  }
}
