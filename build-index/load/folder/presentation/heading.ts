import { decodeHTML } from "entities/decode";

/** The heading that names a text. */
export interface TitleHeading {
  text: string;
  /** Whether nothing that a reader sees comes before it. */
  opens: boolean;
  /** Whether no other heading is of its level. */
  isAlone: boolean;
}

const FENCED_OR_COMMENT = /^ {0,3}(```+|~~~+)[^\n]*\n.*?(?:^ {0,3}\1|$(?!\n))|<!--.*?-->|<(script|style)\b.*?<\/\2>/gms;
const HEADING =
  /^ {0,3}(?<marks>#{1,6})[ \t]+(?<atx>.*)|(?<=^\n|^(?<!\n))(?<setext>[^\s#>|<-].*)\n {0,3}(?<rule>=+|-{2,})[ \t]*$|<h1\b[^>]*>(?<html>[\s\S]{0,1000}?)<\/h1>/gm;
/** MDX's imports, link definitions, and tags or badges with no text. */
const UNSEEN = /^(?:import|export) .*|^\[[^\]\n]+\]: .*|\[?!\[[^\]\n]*\](?:\([^)\n]*\)\]?)+|<[^>]*>/gm;

/** The first heading if it is of level 1, or if it opens the text at level 2 and is the only such. */
export function titleHeadingOf(markdown: string): TitleHeading | undefined {
  const prose = markdown.replace(FENCED_OR_COMMENT, "");
  const [first, ...others] = prose.matchAll(HEADING);
  if (!first) return undefined;
  const level = levelOf(first);
  const opens = prose.slice(0, first.index).replace(UNSEEN, "").trim() === "";
  const isAlone = others.every((other) => levelOf(other) > level);
  const isTitle = level === 1 || (level === 2 && isAlone && prose.slice(0, first.index).trim() === "");
  const { atx, setext, html } = first.groups ?? {};
  const text = plainText(atx ?? setext ?? html ?? "");
  return isTitle && text !== "" ? { text, opens, isAlone } : undefined;
}

function levelOf({ groups: { marks, rule } = {} }: RegExpExecArray): number {
  if (marks) return marks.length;
  return rule?.startsWith("-") ? 2 : 1;
}

/** Without inline markup. Every other part of the split is code, which stays as it is. */
export function plainText(heading: string): string {
  const parts = heading
    .slice(0, 1000)
    .replace(/[ \t]+(?:#+|\{(?:[:#.]|\w+=)[^{}]*\})[ \t]*$/, "")
    .replace(/!\[[^\]]*\]\([^)]*\)/g, "")
    .replace(/\[\[(?:[^\]|]*\|)?([^\]]+)\]\]/g, "$1")
    .replace(/\[([^\]]*)\](?:\([^)]*\)|\[[^\]]*\])/g, "$1")
    .split(/`+([^`]+)`+/);
  return parts
    .map((part, index) => (index % 2 === 1 ? part : withoutMarks(part)))
    .join("")
    .replace(/\s+/g, " ")
    .trim();
}

function withoutMarks(text: string): string {
  const bare = text
    .replace(/(?<!\\)<\/?[a-z][^>]*>/gi, "")
    .replace(/(?<!\\)(\*{1,3}|~~)(\S(?:.*?\S)?)\1/g, "$2")
    .replace(/(?<![\w\\])(_{1,3})(\S(?:.*?\S)?)\1(?!\w)/g, "$2");
  return decodeHTML(bare.replace(/\\([!-/:-@[-`{-~])/g, "$1"));
}
