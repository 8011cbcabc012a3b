import { SiteError } from "../../problem.ts";
import { graphemes } from "../../text/graphemes.ts";
import { describe } from "../arguments.ts";
import { spend } from "../budget.ts";
import { checkLength } from "../print.ts";
import { entriesOf, isDict, isList, type Value } from "../value.ts";
import { LoopFrame, type Render } from "./frame.ts";
import type { Evaluate } from "./scope.ts";

/** The fewest turns that a loop looks ahead while it cannot tell whether it should have ended. */
const LOOK_AHEAD = 16;

/** With two names, each of the items is a key and its value. */
export function compileLoop(
  names: string[],
  source: Evaluate<readonly Value[]>,
  body: Render,
  otherwise: Render,
): Render {
  const valueName = names.at(-1) as string;
  const keyName = names.length > 1 ? names[0] : undefined;
  return (frame) => {
    const items = source(frame);
    if (items.length === 0) return otherwise(frame);
    const loop = new LoopFrame(frame, keyName, valueName, items.length);
    let end = items.length;
    let text = "";
    for (let index = 0; index < end; index++) {
      spend(frame.host, 1);
      const item = items[index] as Value;
      if (keyName === undefined) loop.value = item;
      else [loop.key, loop.value] = item as [string, Value];
      loop.index = index;
      loop.assigned = loop.jump = undefined;
      text += body(loop);
      checkLength(text.length);
      if (loop.jump === "break") break;
      // Doubling the reach in each round loads neither the whole list nor one item at a time.
      if (loop.unsure) end = Math.min(end, 2 * index + LOOK_AHEAD);
    }
    return text;
  };
}

export function itemsOf(value: Value, keyed: boolean): readonly Value[] {
  if (isDict(value)) {
    if (keyed) return entriesOf(value);
    throw new SiteError({ cause: "A loop over a map needs two names", remedy: "Write {% for key, value in … %}" });
  }
  if (!isList(value) && typeof value !== "string")
    throw new SiteError({ cause: `Cannot loop over ${describe(value)}` });
  if (keyed) throw new SiteError({ cause: `A loop with two names needs a map, but got ${describe(value)}` });
  return typeof value === "string" ? graphemes(value) : value;
}
