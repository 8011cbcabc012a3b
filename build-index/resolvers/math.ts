import type { Formula } from "../../worker/core/markdown/math.ts";
import { mathResource } from "../../worker/core/resources/math.ts";
import { mathWriter } from "../compile/math.ts";
import type { Resolver } from "./resolver.ts";

export const mathResolver: Resolver<Formula, string> = {
  resource: mathResource,
  async resolve(formula, { warn }) {
    const write = await mathWriter();
    return write(formula, warn);
  },
};
