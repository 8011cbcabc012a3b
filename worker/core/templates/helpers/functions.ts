import { SiteError } from "../../problem.ts";
import { optional, required } from "../arguments.ts";
import { spend } from "../budget.ts";
import type { Helpers } from "../engine.ts";
import { count, misuse } from "./define.ts";

export const FUNCTIONS: Helpers = {
  range: {
    run(call, host) {
      const end = count(call, "end", 0);
      const start = count(call, "start", 1, 0);
      const step = count(call, "step_by", 2, 1);
      if (start > end) throw misuse(call, `a \`start\` of at most its \`end\`, ${end}`, start);
      if (start === end) return [];
      if (step === 0) throw misuse(call, "a `step_by` of 1 or more", step);
      const length = Math.ceil((end - start) / step);
      spend(host, length);
      return Array.from({ length }, (_, index) => start + index * step);
    },
  },
  throw: {
    run(call) {
      throw new SiteError({ cause: required(call, "string", "message", 0) });
    },
  },
  get_random: {
    run(call, host) {
      const end = required(call, "number", "end", 0);
      const start = optional(call, "integer", "start", 1) ?? 0;
      if (start >= end) throw misuse(call, `a \`start\` below its \`end\`, ${end}`, start);
      return start + Math.floor(host.random() * Math.min(end - start, Number.MAX_SAFE_INTEGER));
    },
  },
  /** The Worker's environment holds secrets, so no variable is ever set here. */
  get_env: {
    run(call) {
      const name = required(call, "string", "name", 0);
      const fallback = optional(call, "value", "default", 1);
      if (fallback !== undefined) return fallback;
      throw new SiteError({
        cause: `Templates cannot read environment variables, such as ${name}`,
        remedy: "Give `get_env` a fallback with default=…, or put the value in the config under [extra]",
      });
    },
  },
};
