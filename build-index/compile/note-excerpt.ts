import { fenceAfter } from "../../worker/core/markdown/fence.ts";
import { lettersOf } from "../../worker/core/markdown/heading-ids.ts";

/** The part of a note's Markdown that `![[Note#Heading]]` or `![[Note#^id]]` means. Undefined if it has none. */
export function noteExcerpt(text: string, fragment: string): string | undefined {
  const lines = text.split("\n");
  let fence = "";
  const prose = lines.map((line) => {
    fence = fenceAfter(line, fence);
    // Code is neither blank nor a heading.
    return fence ? "`" : line.trimEnd();
  });
  const range = fragment.startsWith("^") ? blockRange(prose, fragment) : sectionRange(prose, fragment);
  return range && lines.slice(...range).join("\n");
}

function sectionRange(lines: readonly string[], title: string): [number, number] | undefined {
  const levels = lines.map((line) => /^#{1,6}(?= )/.exec(line)?.[0].length ?? Infinity);
  const start = lines.findIndex((line, index) => levels[index] !== Infinity && lettersOf(line) === lettersOf(title));
  if (start === -1) return undefined;
  const end = levels.findIndex((level, index) => index > start && level <= (levels[start] as number));
  return [start, end === -1 ? lines.length : end];
}

/** An id ends its paragraph or list item, or stands alone below any other block. */
function blockRange(lines: readonly string[], id: string): [number, number] | undefined {
  const end = lines.findIndex((line) => line.endsWith(id));
  if (end === -1) return undefined;
  if (/^\s*(?:[-+*]|\d+[.)]) /.test(lines[end] as string)) return [end, end + 1];
  const last = lines.findLastIndex((line, index) => index <= end && line !== "" && line.trim() !== id);
  return [lines.findLastIndex((line, index) => index < last && line === "") + 1, last + 1];
}
