import type { Chunk } from "../elixir/syntax.ts";
import type { SourceText } from "../position.ts";

/** Splits `text`, which is at `offset` in the source, at its EEx tags. */
export function eexChunks(source: SourceText, text: string, offset: number): Chunk[] {
  const chunks: Chunk[] = [];
  const opening = /<%(%|=|#|!--|)/g;
  let from = 0;
  for (let tag = opening.exec(text); tag; tag = opening.exec(text)) {
    const [, marker] = tag;
    chunks.push({ text: text.slice(from, tag.index) });
    from = opening.lastIndex;
    if (marker === "%") {
      chunks.push({ text: "<%" });
      continue;
    }
    const closer = marker === "!--" ? "--%>" : "%>";
    const end = text.indexOf(closer, from);
    if (end === -1) {
      throw source.error(offset + tag.index, "This tag is never closed", `End it with ${closer}, or write <%% for <%`);
    }
    const isComment = marker === "#" || marker === "!--";
    if (!isComment) chunks.push({ code: text.slice(from, end), offset: offset + from, printed: marker === "=" });
    from = opening.lastIndex = end + closer.length;
  }
  return [...chunks, { text: text.slice(from) }];
}
