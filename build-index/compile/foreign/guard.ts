import { fenceAfter } from "../../../worker/core/markdown/fence.ts";

/** U+FDD1 is no character. Put after whatever could start a tag, it keeps every pattern from matching there. */
const GUARD = "\ufdd1";
const TAG_START = /[{<%[:]|\b(?:import|export)\b/g;
const CODE_SPAN = /(?<![`\\])(`+)(?!`)(?:(?!\n\s*\n).){1,2000}?(?<!`)\1(?!`)/gs;
const CONTAINER_MARKS = /^(?:[\s>]|[-+*] |\d+[.)] )+/;

/** Marks a text as one to be shown as it is. */
export function guard(text: string): string {
  return text.replace(TAG_START, `$&${GUARD}`);
}

export function unguard(text: string): string {
  return text.replaceAll(GUARD, "");
}

/** Guards fenced code and code spans. */
export function guardCode(text: string): string {
  const runs = [{ isCode: false, text: "" }];
  let fence = "";
  for (const line of text.split(/(?<=\n)/)) {
    const before = fence;
    fence = fenceAfter(line.replace(CONTAINER_MARKS, ""), fence);
    const isCode = before !== "" || fence !== "";
    const last = runs.at(-1);
    if (last?.isCode === isCode) last.text += line;
    else runs.push({ isCode, text: line });
  }
  return runs.map((run) => (run.isCode ? guard(run.text) : run.text.replace(CODE_SPAN, guard))).join("");
}
