/**
 * The line, counted from 0, on which a key is set in TOML or YAML. The parsers keep no positions, so this looks for
 * each step of the path below the one before, and settles for the last that it finds. A number is a place in a list.
 */
export function lineOfKey(text: string, path: readonly (string | number)[]): number {
  const lines = text.split("\n");
  let found = 0;
  for (const [depth, step] of path.entries()) {
    if (typeof step === "number") continue;
    const pattern = new RegExp(`(?:^|[\\s[{,.])["']?${step.replace(/[^\w\s]/g, "\\$&")}["']?\\s*[=:.\\]]`);
    const matches: number[] = [];
    for (let index = found; index < lines.length; index++) {
      const line = lines[index] as string;
      if (pattern.test(line) && !/^\s*#/.test(line)) matches.push(index);
    }
    const next = path[depth + 1];
    const headers = matches.filter((index) => lines[index]?.startsWith("[["));
    const outermost = depth === 0 ? matches.find((index) => opensWith(lines[index] ?? "", step)) : undefined;
    found = (typeof next === "number" ? headers[next] : undefined) ?? outermost ?? matches[0] ?? found;
  }
  return found;
}

function opensWith(line: string, key: string): boolean {
  return line.replace(/^[["']+/, "").startsWith(key);
}
