import { unguard } from "./guard.ts";

/** A tag, with what stands between it and its closing tag if it has one. */
export interface Call {
  name: string;
  args: string;
  inner?: string;
  /** The opening tag as it is written. */
  raw: string;
  /** What stands before it on its line. */
  before: string;
}

const ARGUMENT =
  /(?:([\w:@-]+)\s*=\s*)?(?:"((?:\\.|[^"\\])*)"|'([^']*)'|`([^`]*)`|\{\s*["']([^"']*)["']\s*\}|([^\s,]+))/gs;
const LONGEST_PREFIX = 200;

/** Replaces tags by what `render` gives, inner ones first. `pattern` has the groups `close`, `name` and `args`. */
export function replaceTags(text: string, pattern: RegExp, render: (call: Call) => string): string {
  const open: { call: Call; outer: string }[] = [];
  const opened = new Set<string>();
  let output = "";
  /** Ends the tags from `depth` on. All but one that is `closed` turn out to have had no inner text. */
  const unwind = (depth: number, closed?: Call): void => {
    for (const { call, outer } of open.splice(depth).reverse()) {
      output = outer + (call === closed ? render({ ...call, inner: output }) : render(call) + output);
    }
  };

  let offset = 0;
  for (const { 0: raw, index, groups = {} } of text.matchAll(pattern)) {
    const { close, name = "", args = "" } = groups;
    output += text.slice(offset, index);
    offset = index + raw.length;
    const preceding = text.slice(Math.max(0, index - LONGEST_PREFIX), index);
    const before = preceding.slice(preceding.lastIndexOf("\n") + 1);
    const call = {
      name,
      args: unguard(args)
        .replace(/(?<=^|[\s"'}])\/\s*$/, "")
        .trim(),
      raw,
      before,
    };
    const depth = close && opened.has(name) ? open.findLastIndex((tag) => tag.call.name === name) : -1;
    if (depth !== -1) unwind(depth, open[depth]?.call);
    else if (close || /(?:^|[\s"'}])\/\s*$/.test(args)) output += render(call);
    else {
      opened.add(name);
      open.push({ call, outer: output });
      output = "";
    }
  }
  output += text.slice(offset);
  unwind(0);
  return output;
}

/** Arguments by name, and those that have none by position: "0", "1". */
export function argumentsOf({ args }: Call): Record<string, string | undefined> {
  const values: Record<string, string> = Object.create(null);
  let position = 0;
  for (const [, name, double, ...others] of args.matchAll(ARGUMENT)) {
    values[name ?? position++] = double?.replaceAll('\\"', '"') ?? others.find((value) => value !== undefined) ?? "";
  }
  return values;
}
