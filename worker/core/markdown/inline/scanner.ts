import { decodeHTMLStrict } from "entities/decode";
import { Lexer } from "marked";
import { isUnspaced } from "../../text/cjk.ts";
import type { Definitions } from "../blocks.ts";
import type { Extensions, MarkdownSettings } from "../settings.ts";
import { delimiterAt, pairDelimiters } from "./delimiters.ts";
import { extendedMarkup, extensionAt } from "./extensions.ts";
import { type Destination, ENTITY, labelKey, readDestinationAndTitle, readLabel } from "./link-syntax.ts";
import type { Delimiter, Span } from "./span.ts";

const { tag: TAG, autolink: AUTOLINK, escape: ESCAPE } = Lexer.rules.inline.normal;
const MARKUP = /[\n\\`*_~<&[\]]/g;
const MARKUP_OR_PUNCTUATION = /[\n\\`*_~<&[\]"']|-(?=-)|\.(?=\.\.)/g;
const BACKTICKS = /`+/g;
const TERMINATORS = [
  ["<!--", "-->"],
  ["<?", "?>"],
  ["<![CDATA[", "]]>"],
  ["<", ">"],
] as const;

/**
 * Splits a block's text into spans. This stands in for marked's inline lexer, which searches ahead from every
 * opener: here openers wait on stacks, so the cost is linear, and quotes pair as they do in Zola.
 */
export function scanInline(
  text: string,
  definitions: Definitions,
  settings: Pick<MarkdownSettings, "smartPunctuation" | "extensions">,
): Span[] {
  const { smartPunctuation, extensions } = settings;
  const markup = smartPunctuation ? MARKUP_OR_PUNCTUATION : MARKUP;
  return new Scanner(text, definitions, extensions).scan(
    extensions ? extendedMarkup(text, markup, extensions) : markup,
  );
}

/** A `[` or `![` that is still open: where it is in the text, and how many spans and delimiters came before it. */
interface Bracket {
  offset: number;
  image: boolean;
  spans: number;
  delimiters: number;
}

class Scanner {
  readonly #spans: Span[] = [];
  readonly #delimiters: Delimiter[] = [];
  readonly #brackets: Bracket[] = [];
  /** Links do not nest, so a `[` before this offset opens none. */
  #lastLink = -1;
  /** Where the text that is in no span yet starts. */
  #pending = 0;
  #inRawLink = false;
  #lastBackticks?: Map<number, number>;
  #lastTerminators?: number[];

  constructor(
    private readonly text: string,
    private readonly definitions: Definitions,
    private readonly extensions: Extensions | undefined,
  ) {}

  scan(markup: RegExp): Span[] {
    const { text } = this;
    markup.lastIndex = this.#pending = skipBlanks(text, 0);
    while (markup.test(text)) {
      const at = markup.lastIndex - 1;
      markup.lastIndex = this.#extension(at) ?? this.#read(at);
    }
    this.#flush(blanksBefore(text, text.length));
    if (this.#delimiters.length > 0) pairDelimiters(this.#delimiters);
    return this.#spans;
  }

  /** Reads the markup at `at`, and says where to go on. */
  #read(at: number): number {
    const { text } = this;
    switch (text[at]) {
      case "\n":
        return this.#lineBreak(at);
      case "\\":
        if (text[at + 1] === "\n") return this.#add(at, skipBlanks(text, at + 2), { kind: "hard-break" });
        return ESCAPE.test(text.slice(at, at + 2)) ? this.#addText(at, at + 2, text[at + 1] as string) : at + 1;
      case "&":
        ENTITY.lastIndex = at;
        if (!ENTITY.test(text)) return at + 1;
        return this.#addText(at, ENTITY.lastIndex, decodeHTMLStrict(text.slice(at, ENTITY.lastIndex)));
      case "`":
        return this.#code(at);
      case "<":
        return this.#angle(at);
      case "[":
        return this.#openBracket(at);
      case "]":
        return this.#closeBracket(at);
      case ".":
        return this.#addText(at, at + 3, "…");
      case "-":
        return this.#addText(at, runEnd(text, at), dashes(runEnd(text, at) - at));
      case "=":
        return runEnd(text, at) === at + 2 ? this.#delimiter(at) : runEnd(text, at);
      case "*":
      case "_":
      case "~":
      case '"':
      case "'":
        return this.#delimiter(at);
      default:
        return at + 1;
    }
  }

  #extension(at: number): number | undefined {
    if (!this.extensions) return undefined;
    const inLink = this.#inRawLink || this.#brackets.length > 0;
    const around = { definitions: this.definitions, pending: this.#pending, inLink };
    const found = extensionAt(this.text, at, this.extensions, around);
    return found && this.#add(found.start, found.end, ...found.spans);
  }

  #lineBreak(at: number): number {
    const { text, extensions } = this;
    const [start, end] = [blanksBefore(text, at), skipBlanks(text, at + 1)];
    const isHard = at - start > 1 || (extensions?.hardBreaks && end < text.length && text[end] !== "^");
    if (isHard) return this.#add(start, end, { kind: "hard-break" });
    // A browser would show a space in the middle of a sentence that has none.
    const isUnseen = extensions?.cjk && isUnspaced(text.charAt(start - 1)) && isUnspaced(text.charAt(end));
    return isUnseen ? this.#add(start, end) : this.#add(start, end, { kind: "soft-break" });
  }

  #delimiter(at: number): number {
    const char = this.text[at];
    const quote = char === '"' || char === "'";
    const end = quote ? at + 1 : runEnd(this.text, at);
    const delimiter = delimiterAt(this.text, at, end - at, this.extensions?.cjk ?? false);
    if (!(quote || delimiter.canOpen || delimiter.canClose) || (char === "~" && end - at > 2)) return end;
    this.#delimiters.push(delimiter);
    return this.#add(at, end, delimiter);
  }

  #code(at: number): number {
    const start = runEnd(this.text, at);
    const length = start - at;
    if (this.#lastBackticks && (this.#lastBackticks.get(length) ?? 0) < start) return start;
    BACKTICKS.lastIndex = start;
    for (let run = BACKTICKS.exec(this.text); run; run = BACKTICKS.exec(this.text)) {
      if (run[0].length !== length) continue;
      const code = this.text.slice(start, run.index).replaceAll("\n", " ");
      const padded = code[0] === " " && code.endsWith(" ") && /[^ ]/.test(code);
      return this.#add(at, run.index + length, { kind: "code", text: padded ? code.slice(1, -1) : code });
    }
    this.#lastBackticks = new Map(Array.from(this.text.matchAll(BACKTICKS), (run) => [run[0].length, run.index]));
    return start;
  }

  #angle(at: number): number {
    this.#lastTerminators ??= TERMINATORS.map(([, terminator]) => this.text.lastIndexOf(terminator));
    const sort = TERMINATORS.findIndex(([opener]) => this.text.startsWith(opener, at));
    if ((this.#lastTerminators[sort] as number) < at) return at + 1;
    const rest = this.text.slice(at);
    const [autolink, address, email] = AUTOLINK.exec(rest) ?? [];
    if (autolink && address) {
      const end = this.#add(at, at + autolink.length, {
        kind: "link",
        href: email ? `mailto:${address}` : address,
        title: "",
      });
      this.#spans.push({ kind: "text", text: address }, { kind: "link-end" });
      return end;
    }
    const tag = TAG.exec(rest)?.[0];
    if (tag && /^<\/?a[\s>]/i.test(tag)) this.#inRawLink = tag[1] !== "/";
    return tag ? this.#add(at, at + tag.length, { kind: "html", text: tag }) : at + 1;
  }

  #openBracket(at: number): number {
    const image = at > this.#pending && this.text[at - 1] === "!";
    const end = this.#addText(image ? at - 1 : at, at + 1, image ? "![" : "[");
    this.#brackets.push({ offset: at, image, spans: this.#spans.length - 1, delimiters: this.#delimiters.length });
    return end;
  }

  #closeBracket(at: number): number {
    const bracket = this.#brackets.pop();
    if (!bracket || (!bracket.image && bracket.offset < this.#lastLink)) return at + 1;
    const target = readDestinationAndTitle(this.text, at + 1) ?? this.#reference(bracket, at);
    if (!target) return this.#footnote(bracket, at);
    this.#spans[bracket.spans] = { kind: bracket.image ? "image" : "link", href: target.href, title: target.title };
    if (this.#delimiters.length > bracket.delimiters) pairDelimiters(this.#delimiters.splice(bracket.delimiters));
    if (!bracket.image) this.#lastLink = at;
    return this.#add(at, target.end, { kind: bracket.image ? "image-end" : "link-end" });
  }

  /** `[text][label]`, `[label][]` or `[label]`. */
  #reference(bracket: Bracket, at: number): (Destination & { end: number }) | undefined {
    let second = readLabel(this.text, at + 1);
    if (second?.startsWith("^") || (second && !second.trim())) second = undefined;
    const label = second || this.#ownLabel(bracket, at);
    const link = label === undefined ? undefined : this.definitions.links[labelKey(label)];
    if (!link) return undefined;
    const end = second === undefined ? at + 1 : at + second.length + 3;
    return { href: decodeHTMLStrict(link.href), title: decodeHTMLStrict(link.title ?? ""), end };
  }

  #footnote(bracket: Bracket, at: number): number {
    const label = this.#ownLabel(bracket, at);
    if (!label?.startsWith("^") || !this.definitions.footnotes.has(labelKey(label.slice(1)))) return at + 1;
    this.#spans.length = bracket.spans;
    this.#delimiters.length = bracket.delimiters;
    this.#brackets.length = 0;
    this.#pending = bracket.image ? bracket.offset - 1 : bracket.offset;
    return this.#add(bracket.offset, at + 1, { kind: "footnote", label: label.slice(1).trim().replace(/\s+/g, " ") });
  }

  #ownLabel(bracket: Bracket, at: number): string | undefined {
    const label = readLabel(this.text, bracket.offset);
    return label?.length === at - bracket.offset - 1 ? label : undefined;
  }

  #addText(start: number, end: number, text: string): number {
    return this.#add(start, end, { kind: "text", text });
  }

  /** Puts `spans` in the place of the text from `start` to `end`. */
  #add(start: number, end: number, ...spans: Span[]): number {
    this.#flush(start);
    this.#spans.push(...spans);
    this.#pending = end;
    return end;
  }

  #flush(end: number): void {
    if (end > this.#pending) this.#spans.push({ kind: "text", text: this.text.slice(this.#pending, end) });
  }
}

function runEnd(text: string, start: number): number {
  let end = start + 1;
  while (text[end] === text[start]) end++;
  return end;
}

function skipBlanks(text: string, start: number): number {
  let end = start;
  while (text[end] === " " || text[end] === "\t") end++;
  return end;
}

function blanksBefore(text: string, end: number): number {
  let start = end;
  while (text[start - 1] === " " || text[start - 1] === "\t") start--;
  return start;
}

/** Dashes of one length if the hyphens divide evenly, else as many long ones as leave a whole number of short ones. */
function dashes(hyphens: number): string {
  const short = hyphens % 3 === 0 ? 0 : hyphens % 2 === 0 ? hyphens / 2 : 3 - (hyphens % 3);
  return "—".repeat((hyphens - 2 * short) / 3) + "–".repeat(short);
}
