type Node =
  | { kind: "atom"; source: string }
  | { kind: "group"; capture: number | undefined; name: string | undefined; options: Node[][] }
  | { kind: "repeat"; body: Node; min: number; max: number; lazy: boolean };

export type Instruction =
  | { kind: "atom"; pattern: RegExp }
  /** Goes on at `first`, and at `second` if that fails. */
  | { kind: "split"; first: number; second: number }
  | { kind: "jump"; to: number }
  /** Notes where a group starts, in an even slot, or ends, in the next. */
  | { kind: "save"; slot: number };

export interface Program {
  instructions: Instruction[];
  /** Each group's name, if it has one. The first group is the whole match. */
  names: (string | undefined)[];
}

const OPENING = /^\((?:(\?:)|\?<([^=!>][^>]*)>)?$/;
const REPEAT = /^(?:([*+?])|\{(\d+)(,?)(\d*)\})(\??)$/;
const LONGEST_PROGRAM = 5000;

/** The pieces must be those of a valid pattern. */
export function parsePieces(pieces: string[]): Node {
  let captures = 0;
  let next = 0;

  function group(capture: number | undefined, name: string | undefined): Node {
    const options: Node[][] = [[]];
    for (let piece = pieces[next++]; piece !== undefined && piece !== ")"; piece = pieces[next++]) {
      const sequence = options.at(-1) as Node[];
      const opening = OPENING.exec(piece);
      const repeat = REPEAT.exec(piece);
      if (piece === "|") options.push([]);
      else if (opening) sequence.push(group(opening[1] ? undefined : ++captures, opening[2]));
      else if (repeat) sequence.push(repeated(sequence.pop() as Node, repeat));
      else sequence.push({ kind: "atom", source: piece });
    }
    return { kind: "group", capture, name, options };
  }

  return group(0, undefined);
}

function repeated(body: Node, [, sign, least, comma, most, lazy]: RegExpExecArray): Node {
  const min = sign ? Number(sign === "+") : Number(least);
  const isOpen = sign ? sign !== "?" : comma && !most;
  const max = isOpen ? Number.POSITIVE_INFINITY : Number(sign ? 1 : most || least);
  return { kind: "repeat", body, min, max, lazy: lazy === "?" };
}

/** Whether it has a choice inside a repetition, which can cost a backtracking engine exponential time. */
export function mayExplode(node: Node, isRepeated = false): boolean {
  if (node.kind === "atom") return false;
  if (node.kind === "repeat")
    return (isRepeated && node.min < node.max) || mayExplode(node.body, isRepeated || node.max > 1);
  return (isRepeated && node.options.length > 1) || node.options.flat().some((part) => mayExplode(part, isRepeated));
}

export function compileProgram(tree: Node, flags: string): Program {
  const instructions: Instruction[] = [];
  const names: Program["names"] = [];
  let size = 0;

  function add<T extends Instruction>(instruction: T): T {
    instructions.push(instruction);
    return instruction;
  }

  /** Adds a choice of entering what comes next. The result says that the way around it ends here. */
  function optional(lazy: boolean): () => void {
    const split = add({ kind: "split", first: instructions.length + 1, second: instructions.length + 1 });
    return () => {
      split[lazy ? "first" : "second"] = instructions.length;
    };
  }

  function emit(node: Node): void {
    if (++size > LONGEST_PROGRAM) throw new Error("It repeats too much");
    if (node.kind === "atom") add({ kind: "atom", pattern: new RegExp(node.source, `y${flags}`) });
    else if (node.kind === "repeat") emitRepeat(node);
    else emitGroup(node);
  }

  function emitRepeat({ body, min, max, lazy }: Node & { kind: "repeat" }): void {
    const isOpen = max === Number.POSITIVE_INFINITY;
    const skips: (() => void)[] = [];
    let start = 0;
    for (let turn = 0; turn < (isOpen ? Math.max(min, 1) : max); turn++) {
      if (turn >= min) skips.push(optional(lazy));
      start = instructions.length;
      emit(body);
    }
    if (isOpen) {
      skips.push(optional(lazy));
      add({ kind: "jump", to: start });
    }
    for (const skip of skips) skip();
  }

  function emitGroup({ capture, name, options }: Node & { kind: "group" }): void {
    if (capture !== undefined) add({ kind: "save", slot: 2 * capture });
    const exits = options.map((option, index) => {
      const skip = index < options.length - 1 ? optional(false) : undefined;
      option.forEach(emit);
      const exit = add({ kind: "jump", to: 0 });
      skip?.();
      return exit;
    });
    for (const exit of exits) exit.to = instructions.length;
    if (capture === undefined) return;
    add({ kind: "save", slot: 2 * capture + 1 });
    names[capture] = name;
  }

  emit(tree);
  return { instructions, names };
}
