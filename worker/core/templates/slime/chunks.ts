import { eexChunks } from "../eex/chunks.ts";
import type { Chunk } from "../elixir/syntax.ts";
import type { SourceText } from "../position.ts";
import { type Line, linesBelow, outline } from "./lines.ts";
import { readTag } from "./tag.ts";
import { textBlock, textChunks } from "./text.ts";

const VOID = /^(?:area|base|br|col|embed|hr|img|input|keygen|link|menuitem|meta|param|source|track|wbr)$/;
const OPENS_A_BLOCK = /(?:\bfn\b.*->|\sdo)$/s;

const DOCTYPES = new Map([
  ["html", "<!DOCTYPE html>"],
  ["5", "<!DOCTYPE html>"],
  ["xml", '<?xml version="1.0" encoding="utf-8" ?>'],
]);

export function slimeChunks(source: SourceText): Chunk[] {
  return siblings(source, outline(source));
}

function siblings(source: SourceText, lines: readonly Line[]): Chunk[] {
  const chunks: Chunk[] = [];
  for (const line of lines) {
    const isElse = /^-\s*else$/.test(source.text.slice(line.start, line.end));
    // An `else` goes before the `end` of the block above it.
    const end = isElse ? chunks.splice(chunks.findLastIndex((chunk) => "code" in chunk)) : [];
    for (const chunk of [...lineChunks(source, line), ...end]) chunks.push(chunk);
  }
  return chunks;
}

function lineChunks(source: SourceText, line: Line): Chunk[] {
  const { start, end, children } = line;
  const text = source.text.slice(start, end);
  const after = (marker: RegExp): number => start + (marker.exec(text)?.[0].length ?? 0);
  if (text.startsWith("/!")) return wrapped("<!--", textBlock(source, line, after(/^.. ?/)), "-->");
  if (text.startsWith("/")) return [];
  if (/^[|']/.test(text)) return wrapped("", textBlock(source, line, after(/^. ?/)), text[0] === "'" ? " " : "");
  if (text.startsWith("<")) return [...textChunks(source, start, end), ...siblings(source, children)];
  if (/^[=-]/.test(text)) return code(source, line, start);
  if (/^\w+:$/.test(text) && children.length > 0) return embedded(source, line, text.slice(0, -1));
  if (!text.startsWith("doctype ")) return element(source, line, start);
  const doctype = DOCTYPES.get(text.slice("doctype ".length));
  if (doctype) return [{ text: doctype }, ...siblings(source, children)];
  throw source.error(start, "Lazuli knows the doctypes `html` and `xml`", "Write any other in full: <!DOCTYPE …>");
}

/** `- code` or `= code` from `start`. Its block ends with the lines below it. */
function code(source: SourceText, line: Line, start: number): Chunk[] {
  const [marker = "", spaces = ""] = /^(?:-|==?(<?>?))/.exec(source.text.slice(start, line.end)) ?? [];
  const offset = start + marker.length;
  const text = source.text.slice(offset, line.end);
  const chunks: Chunk[] = [{ code: text, offset, printed: marker !== "-" }, ...siblings(source, line.children)];
  if (OPENS_A_BLOCK.test(text))
    chunks.push({ code: `end${")".repeat(openParentheses(text))}`, offset, printed: false });
  return spaced(chunks, spaces);
}

function openParentheses(code: string): number {
  const bare = code.replace(/"(?:\\.|[^"\\])*"/g, "");
  return Math.max(0, bare.split("(").length - bare.split(")").length);
}

function element(source: SourceText, outer: Line, start: number): Chunk[] {
  const below = linesBelow(outer);
  const tag = readTag(source, start, outer.end, below.at(-1)?.end ?? outer.end);
  // Attributes may take several lines. The content then follows the last of them.
  const last = below.findLast((line) => line.start < tag.end);
  const line = last ? { ...last, children: remaining(outer.children, tag.end) } : outer;
  const rest = source.text.slice(tag.end, line.end);
  const from = line.end - rest.trimStart().length;
  const open = wrapped(`<${tag.name}`, tag.attributes, rest.trim() === "/" ? "/>" : ">");
  if (rest.trim() === "/" || VOID.test(tag.name)) return spaced(open, tag.spaces);

  let content: Chunk[];
  if (rest === "") content = siblings(source, line.children);
  else if (rest.startsWith(":")) content = element(source, line, line.end - rest.slice(1).trimStart().length);
  else if (source.text[from] === "=") content = code(source, line, from);
  else content = textBlock(source, line, from);
  return spaced([...open, ...content, { text: `</${tag.name}>` }], tag.spaces);
}

function remaining(lines: readonly Line[], offset: number): Line[] {
  return lines.flatMap((line) => (line.start < offset ? remaining(line.children, offset) : line));
}

function embedded(source: SourceText, line: Line, language: string): Chunk[] {
  const offset = line.end;
  const text = source.text.slice(offset, linesBelow(line).at(-1)?.end);
  switch (language) {
    case "css":
      return wrapped('<style type="text/css">', textBlock(source, line, offset), "</style>");
    case "javascript":
      return wrapped("<script>", textBlock(source, line, offset), "</script>");
    case "elixir":
      return [{ code: text, offset, printed: false }];
    case "eex":
      return eexChunks(source, text.trimStart(), offset + text.length - text.trimStart().length);
    default:
      throw source.error(line.start, `Slime has no \`${language}:\` block`, "Use css:, javascript:, elixir: or eex:");
  }
}

function spaced(chunks: Chunk[], spaces: string): Chunk[] {
  return wrapped(spaces.includes("<") ? " " : "", chunks, spaces.includes(">") ? " " : "");
}

function wrapped(before: string, chunks: readonly Chunk[], after: string): Chunk[] {
  return [{ text: before }, ...chunks, { text: after }];
}
