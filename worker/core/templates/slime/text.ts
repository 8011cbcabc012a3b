import { eexChunks } from "../eex/chunks.ts";
import type { Chunk } from "../elixir/syntax.ts";
import type { SourceText } from "../position.ts";
import { type Line, linesBelow } from "./lines.ts";

const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}", '"': '"' };

/** Text with its `#{…}`, and with its EEx tags, as Slime passes those on. */
export function textChunks(source: SourceText, start: number, end: number): Chunk[] {
  const chunks: Chunk[] = [];
  const text = source.text.slice(start, end);
  const special = /<%.*?%>|\\?#\{/g;
  let from = 0;
  for (let found = special.exec(text); found; found = special.exec(text)) {
    if (found[0].startsWith("<")) continue;
    chunks.push(...eexChunks(source, text.slice(from, found.index), start + from));
    from = found.index + 1;
    if (found[0].startsWith("\\")) continue;
    const close = skipEnclosed(source, start + from, end);
    // `#{{…}}` asks for no escaping, and there is none anyway.
    const braces = text[from + 1] === "{" ? 2 : 1;
    const offset = start + from + braces;
    chunks.push({ code: source.text.slice(offset, close - braces), offset, printed: true });
    from = special.lastIndex = close - start;
  }
  return [...chunks, ...eexChunks(source, text.slice(from), start + from)];
}

/** The rest of a line from `start`, and the lines below it, which keep their indentation relative to each other. */
export function textBlock(source: SourceText, line: Line, start: number): Chunk[] {
  const below = linesBelow(line);
  const hasFirst = start < line.end;
  const least = below.reduce((indent, next) => Math.min(indent, next.indent), Number.POSITIVE_INFINITY);
  const margin = hasFirst ? Math.min(least, line.indent + start - line.start) : least;
  const rest = below.flatMap((next, index): Chunk[] => {
    const breaks = index > 0 || hasFirst ? "\n".repeat(next.gap + 1) : "";
    return [{ text: breaks + " ".repeat(next.indent - margin) }, ...textChunks(source, next.start, next.end)];
  });
  return [...textChunks(source, start, line.end), ...rest];
}

/** The offset after the bracket or string that opens at `start`. */
export function skipEnclosed(source: SourceText, start: number, end: number): number {
  const { text } = source;
  const expected: string[] = [];
  for (let at = start; at < end; at++) {
    const char = text[at] as string;
    const isInString = expected.at(-1) === '"';
    if (char === "\\") at++;
    else if (char === expected.at(-1)) expected.pop();
    else if (text.startsWith("<%", at) && isInString) at = Math.max(at, text.indexOf("%>", at));
    else if (!isInString || text.startsWith("#{", at - 1)) expected.push(...(CLOSERS[char] ?? ""));
    if (expected.length === 0) return at + 1;
  }
  const opener = text[start] as string;
  throw source.error(start, `This \`${opener}\` is never closed`, `End it with \`${CLOSERS[opener]}\``);
}
