import type { MarkedToken, Tokens } from "marked";
import { dedent, indentation } from "./lines.ts";

/**
 * Gives back what marked takes from the code blocks of a list: it turns their tabs into spaces, which breaks a
 * Makefile, and drops the blank lines at the end of one that is never closed. `after` is the text after the list.
 */
export function restoreCode(list: Tokens.List, after: string): void {
  if (!/```|~~~|\t/.test(list.raw)) return;
  const blocks = leavesOf(list);
  const last = blocks.at(-1);
  if (last?.type === "code" && !last.codeBlockStyle && !/\n *(?:```+|~~~+)\s*$/.test(last.raw)) {
    const breaks = (/^[ \t\n]*/.exec(after)?.[0] ?? "").replace(/[ \t]/g, "");
    if (last.text) last.text += breaks;
  }
  if (!list.raw.includes("\t")) return;

  const source = list.raw.split("\n");
  let next = 0;
  const restore = (line: string): string => {
    const content = line.trimStart();
    if (content === "") return line;
    while (source[next]?.trimEnd().endsWith(content.trimEnd()) === false) next++;
    const original = source[next++];
    if (original?.trimStart() !== content) return line;
    return dedent(original, indentation(original) - indentation(line)) ?? line;
  };
  for (const block of blocks) if (block.type === "code") block.text = block.text.split("\n").map(restore).join("\n");
}

function leavesOf(block: MarkedToken): MarkedToken[] {
  if (block.type === "list") return block.items.flatMap(leavesOf);
  if (block.type === "list_item") return (block.tokens as MarkedToken[]).flatMap(leavesOf);
  return [block];
}
