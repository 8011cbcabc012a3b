import { LIMITS } from "../../limits.ts";
import type { Value } from "../../templates/value.ts";
import { type NearMiss, readTag, type ShortcodeTag } from "./tag.ts";

export type Piece = string | Shortcode;

export interface Shortcode {
  name: string;
  args: Map<string, Value>;
  body?: Piece[];
  /** Where its first tag starts and its last one ends. */
  start: number;
  end: number;
}

export interface ParsedShortcodes {
  pieces: Piece[];
  /** Tags that lack their partner, and those nested too deep. They are left in `pieces` as text. */
  unpaired: ShortcodeTag[];
  tooDeep: ShortcodeTag[];
  nearMisses: NearMiss[];
}

/** Splits a text into its shortcodes and what is between them. Never throws: the caller judges what is left over. */
export function parseShortcodes(text: string): ParsedShortcodes {
  const { tags, nearMisses } = scanTags(text);
  const partners = pairTags(tags);
  const unpaired: ShortcodeTag[] = [];
  const tooDeep: ShortcodeTag[] = [];

  /** The pieces of the text from `from` to `to`, which holds the tags from `first` up to `last`. */
  const piecesOf = (first: number, last: number, from: number, to: number, depth: number): Piece[] => {
    const pieces: Piece[] = [];
    let offset = from;
    for (let index = first; index < last; index++) {
      const tag = tags[index] as ShortcodeTag;
      const partner = partners.get(index) ?? index;
      const closer = tags[partner] as ShortcodeTag;
      const { name, args, start } = tag;
      pieces.push(text.slice(offset, start));
      if (tag.escaped) {
        pieces.push(shown(text, tag));
        if (closer !== tag) pieces.push(text.slice(tag.end, closer.start), shown(text, closer));
      } else if (tag.kind === "inline") pieces.push({ name, args, start, end: tag.end });
      else if (closer === tag || depth === LIMITS.nesting) {
        (closer === tag ? unpaired : tooDeep).push(tag);
        pieces.push(text.slice(start, closer.end));
      } else {
        const inside = text.slice(tag.end, closer.start);
        const bodyStart = closer.start - inside.trimStart().length;
        const body = piecesOf(index + 1, partner, bodyStart, closer.start, depth + 1);
        pieces.push({ name, args, body, start, end: closer.end });
      }
      offset = closer.end;
      index = partner;
    }
    pieces.push(text.slice(offset, to));
    return pieces.filter((piece) => piece !== "");
  };

  return { pieces: piecesOf(0, tags.length, 0, text.length, 0), unpaired, tooDeep, nearMisses };
}

function scanTags(text: string): { tags: ShortcodeTag[]; nearMisses: NearMiss[] } {
  const tags: ShortcodeTag[] = [];
  const nearMisses: NearMiss[] = [];
  const opener = /\{(?=[{%])/g;
  while (opener.test(text)) {
    const tag = readTag(text, opener.lastIndex - 1);
    if (tag?.kind === "near-miss") nearMisses.push(tag);
    else if (tag) {
      tags.push(tag);
      opener.lastIndex = tag.end;
    }
  }
  return { tags, nearMisses };
}

/** From the index of each opening tag to that of its end. An end closes the nearest tag that is escaped as it is. */
function pairTags(tags: readonly ShortcodeTag[]): Map<number, number> {
  const partners = new Map<number, number>();
  const called: number[] = [];
  const escaped: number[] = [];
  tags.forEach((tag, index) => {
    const [own, other] = tag.escaped ? [escaped, called] : [called, escaped];
    if (tag.kind === "open") own.push(index);
    const opening = tag.kind === "end" ? own.pop() : undefined;
    if (opening === undefined) return;
    partners.set(opening, index);
    while ((other.at(-1) ?? -1) > opening) other.pop();
  });
  return partners;
}

/** An escaped tag without its comment marks. */
function shown(text: string, { start, end }: ShortcodeTag): string {
  return text.slice(start, start + 2) + text.slice(start + 4, end - 4) + text.slice(end - 2, end);
}
