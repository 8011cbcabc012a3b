import type { Block } from "./blocks.ts";

/** Where the terms and descriptions that start at `start` end; `start` itself if there are none. */
export function definitionListEnd(blocks: readonly Block[], start: number): number {
  let end = start;
  let hasTerm = false;
  for (let index = start; index < blocks.length; index++) {
    const { type } = blocks[index] as Block;
    if (type === "description") {
      end = index + 1;
      hasTerm = false;
    } else if (type === "paragraph" || type === "text") {
      if (hasTerm) break;
      hasTerm = true;
    } else if (type !== "space" || index === start) {
      break;
    }
  }
  return end;
}

/** Whether blank lines part a list's descriptions, which then hold paragraphs. */
export function isLoose(blocks: readonly Block[]): boolean {
  return blocks.some(
    (block, index) =>
      block.type === "description" &&
      (blocks[index - 1]?.type === "space" || block.tokens.slice(0, -1).some(({ type }) => type === "space")),
  );
}
