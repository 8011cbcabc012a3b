import { decodeHTML } from "entities";

const UNSEARCHED =
  /<(script|style|pre)[\s>][\s\S]*?(?:<\/\1\s*>|$)|<!--[\s\S]*?(?:-->|$)|<[a-z/!?](?:="[^"]*"|[^>])*>?/gi;
const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", "\u00a0": "&nbsp;" };

/**
 * A body's prose, without code blocks, cut to `length` characters. It stays escaped, since themes put excerpts of it
 * straight into the page.
 */
export function searchableText(html: string, length: number | null): string {
  const text = decodeHTML(html.replace(UNSEARCHED, ""))
    .replace(/[&<>\u00a0]/g, (character) => ESCAPES[character] as string)
    .replace(/\s{2,}|[^\S \n]/g, (gap) => (gap.includes("\n") ? "\n" : " "))
    .trim();
  return length === null ? text : [...text.slice(0, 2 * length)].slice(0, length).join("");
}
