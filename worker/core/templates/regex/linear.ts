import { SiteError } from "../../problem.ts";
import type { Instruction, Program } from "./program.ts";

/** What a native match has too. */
export interface Match {
  [group: number]: string | undefined;
  index: number;
  groups?: Record<string, string | undefined>;
}

/** Pairs of an instruction and an offset, at a byte each. */
const MOST_STATES = 16 * 1024 * 1024;

/** Backtracks, but never tries an instruction twice at one offset: so its time is linear in the text, as Rust's is. */
export function* searchLinearly({ instructions, names }: Program, text: string): Generator<Match> {
  const width = instructions.length;
  if (width * text.length > MOST_STATES) {
    throw new SiteError({
      cause: "The text is too long for a regular expression with a choice inside a repetition",
      remedy: "Simplify the pattern: write (?s).* for (.|\\n)*, and [ab]+ for (a|b)+",
    });
  }
  const tried = new Uint8Array(width * (text.length + 1));
  const after = (offset: number): number => offset + ((text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1);
  for (let start = 0; start <= text.length; ) {
    const slots = matchAt(instructions, text, start, tried);
    const end = slots?.[1] ?? start;
    if (slots) {
      yield matchOf(text, slots, names);
      // The way to this match has not failed, so the next one may take it too.
      tried.fill(0, end * width, (end + 1) * width);
    }
    start = end > start ? end : after(start);
  }
}

function matchAt(instructions: Instruction[], text: string, start: number, tried: Uint8Array): number[] | undefined {
  const slots: number[] = [];
  /** Pairs: an instruction and an offset to try, or the complement of a slot and the offset to put back in it. */
  const stack = [0, start];
  while (stack.length > 0) {
    let offset = stack.pop() as number;
    let step = stack.pop() as number;
    if (step < 0) slots[~step] = offset;
    while (step >= 0) {
      const instruction = instructions[step];
      if (!instruction) return slots;
      const state = offset * instructions.length + step++;
      if (tried[state]) break;
      tried[state] = 1;
      if (instruction.kind === "jump") {
        step = instruction.to;
      } else if (instruction.kind === "split") {
        stack.push(instruction.second, offset);
        step = instruction.first;
      } else if (instruction.kind === "save") {
        stack.push(~instruction.slot, slots[instruction.slot] ?? -1);
        slots[instruction.slot] = offset;
      } else {
        instruction.pattern.lastIndex = offset;
        if (!instruction.pattern.test(text)) break;
        offset = instruction.pattern.lastIndex;
      }
    }
  }
  return undefined;
}

function matchOf(text: string, slots: number[], names: Program["names"]): Match {
  const groups: Record<string, string | undefined> = Object.create(null);
  const match: Match = { index: slots[0] ?? 0, groups };
  names.forEach((name, group) => {
    const from = slots[2 * group] ?? -1;
    match[group] = from < 0 ? undefined : text.slice(from, slots[2 * group + 1]);
    if (name !== undefined) groups[name] = match[group];
  });
  return match;
}
