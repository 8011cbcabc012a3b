import { cached } from "../../text/cache.ts";
import type { Definitions } from "../blocks.ts";
import { inlineMathAt } from "../math.ts";
import type { Extensions } from "../settings.ts";
import { bareUrlAt } from "./bare-urls.ts";
import { labelKey } from "./link-syntax.ts";
import type { Span } from "./span.ts";
import { wikilinkAt } from "./wikilinks.ts";

/** The spans that stand for the text from `start` to `end`. */
export interface Found {
  start: number;
  end: number;
  spans: Span[];
}

/** What the scanner knows of the text before the place. */
export interface Surroundings {
  definitions: Definitions;
  /** Where the text that is in no span yet starts. */
  pending: number;
  inLink: boolean;
}

const MAY_HAVE_URL = /:\/\/|www\.|@/;
const BLOCK_ID = /(?<=^|\s|\]\])\^[a-zA-Z\d-]+(?=\s*$)/y;

const globalPattern = cached((source) => new RegExp(source, "g"));

/** `markup`, and the first character of each extension that the text may have. */
export function extendedMarkup(text: string, markup: RegExp, { math, bareUrls, vault }: Extensions): RegExp {
  const starts = [markup.source];
  if (math && text.includes("$")) starts.push("\\$");
  if (bareUrls && MAY_HAVE_URL.test(text)) starts.push("h(?=ttps?://)|w(?=ww\\.)|@");
  if (vault) starts.push("=(?==)|\\^");
  return starts.length === 1 ? markup : globalPattern(starts.join("|"));
}

/** The formula, wikilink, bare URL or block id at `at`, if there is one. */
export function extensionAt(text: string, at: number, extensions: Extensions, around: Surroundings): Found | undefined {
  switch (text[at]) {
    case "$":
    case "\\":
      return extensions.math ? formula(text, at) : undefined;
    case "[":
      return extensions.wikilinks ? wikilink(text, at, around) : undefined;
    case "h":
    case "w":
    case "@":
      return around.inLink ? undefined : bareUrl(text, at, around);
    case "^":
      return blockId(text, at);
    default:
      return undefined;
  }
}

function formula(text: string, start: number): Found | undefined {
  const found = inlineMathAt(text, start);
  return found && { start, end: found.end, spans: [{ kind: "math", tex: found.tex, display: found.display }] };
}

function wikilink(text: string, at: number, { definitions, pending }: Surroundings): Found | undefined {
  const embed = at > pending && text[at - 1] === "!";
  const link = wikilinkAt(text, at, embed);
  // `[[1]]` is a link in brackets where `[1]` has a definition.
  if (!link || definitions.links[labelKey(link.name)]) return undefined;
  const start = embed ? at - 1 : at;
  return { start, end: start + link.raw.length, spans: [{ kind: "wikilink", link }] };
}

function bareUrl(text: string, at: number, { pending }: Surroundings): Found | undefined {
  const url = bareUrlAt(text, at);
  if (!url || url.start < pending) return undefined;
  const { start, end, href } = url;
  const shown = text[at] === "h" ? href : href.replace(/^(?:mailto:|http:\/\/)/, "");
  return {
    start,
    end,
    spans: [{ kind: "link", href, title: "" }, { kind: "text", text: shown }, { kind: "link-end" }],
  };
}

function blockId(text: string, start: number): Found | undefined {
  BLOCK_ID.lastIndex = start;
  const id = BLOCK_ID.exec(text)?.[0];
  return id
    ? { start, end: start + id.length, spans: [{ kind: "html", text: `<span id="${id}"></span>` }] }
    : undefined;
}
