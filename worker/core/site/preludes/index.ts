import type { Dialect, TemplateTraits } from "../../dialects/dialect.ts";
import { DRAGON_PRELUDE } from "./dragon.ts";
import { GRIFFIN_PRELUDE } from "./griffin.ts";
import type { Prelude } from "./prelude.ts";
import { STILL_PRELUDE } from "./still.ts";

const PRELUDES: Record<NonNullable<TemplateTraits["prelude"]>, Prelude> = {
  griffin: GRIFFIN_PRELUDE,
  still: STILL_PRELUDE,
  dragon: DRAGON_PRELUDE,
};

export function preludeOf({ templates }: Dialect): Prelude | undefined {
  return templates.prelude === null ? undefined : PRELUDES[templates.prelude];
}
