import { decodeHTMLStrict } from "entities/decode";
import type { Tokens } from "marked";
import { escapeHtml } from "../text/escape.ts";
import { type Block, type Definitions, readBlocks } from "./blocks.ts";
import { plainCodeHtml } from "./code-block.ts";
import type { Footnote } from "./extra-blocks.ts";
import { Footnotes } from "./footnotes.ts";
import type { Heading } from "./headings.ts";
import { Contents, readHeading } from "./headings.ts";
import type { MarkdownHost } from "./host.ts";
import { scanInline } from "./inline/scanner.ts";
import type { Span } from "./inline/span.ts";
import { InlineWriter } from "./inline/writer.ts";
import { Output } from "./output.ts";
import { fillPlaceholders, isPlaceholder, withoutPlaceholders } from "./shortcodes/placeholder.ts";
import { Summary } from "./summary.ts";
import type { Quotation } from "./tokenizer.ts";

export interface Prose {
  html: string;
  toc: Heading[];
  summary?: string;
}

/** The HTML that Zola writes for a text whose shortcodes have been expanded. Its lines end in LF. */
export function markdownToHtml(text: string, host: MarkdownHost): Prose {
  const { blocks, definitions } = readBlocks(text, host);
  return new BlockWriter(blocks, definitions, host).prose(text.slice(text.lastIndexOf("\n") + 1).trim() === "");
}

const CHECKBOX = '<input disabled="" type="checkbox"/>\n';
const TICKED_CHECKBOX = '<input disabled="" type="checkbox" checked=""/>\n';

class BlockWriter {
  #out = new Output();
  readonly #contents: Contents;
  readonly #footnotes: Footnotes;
  readonly #summary: Summary;
  readonly #inline: InlineWriter;

  constructor(
    private readonly blocks: readonly Block[],
    private readonly definitions: Definitions,
    private readonly host: MarkdownHost,
  ) {
    this.#contents = new Contents(blocks);
    this.#footnotes = new Footnotes(host);
    this.#summary = new Summary(host, this.#out);
    this.#inline = new InlineWriter(host, this.#footnotes, this.#summary);
  }

  prose(finalNewline: boolean): Prose {
    this.#blocks(this.blocks, false);
    const { html } = this.#out;
    const body = !finalNewline && this.blocks.at(-1)?.type === "html" ? html.replace(/\n$/, "") : html;
    return { html: body + this.#footnotes.section(), toc: this.#contents.toc, summary: this.#summary.html };
  }

  /** In a tight list, paragraphs have no tags. */
  #blocks(blocks: readonly Block[], tight: boolean): void {
    for (let index = 0; index < blocks.length; index++) {
      const end = this.host.settings.definitionLists ? definitionListEnd(blocks, index) : index;
      if (end === index) this.#block(blocks[index] as Block, tight);
      else {
        this.#definitionList(blocks.slice(index, end));
        index = end - 1;
      }
    }
  }

  #block(block: Block, tight: boolean): void {
    this.#summary.noteBlockStart();
    switch (block.type) {
      case "paragraph":
      case "text":
        this.#paragraph(block.text, tight);
        break;
      case "heading":
        this.#heading(block);
        break;
      case "code":
        this.#code(block);
        break;
      case "html":
        this.#html(block.text);
        break;
      case "hr":
        this.#out.writeLine("<hr />\n");
        break;
      case "blockquote":
        this.#quotation(block);
        break;
      case "list":
        this.#list(block);
        break;
      case "table":
        this.#table(block);
        break;
      case "footnote":
        this.#footnote(block);
    }
  }

  #paragraph(text: string, tight: boolean, prefix = ""): void {
    const bare = tight || (!prefix && isPlaceholder(text));
    if (!bare) this.#out.startBlock("<p>", "</p>\n");
    this.#out.write(prefix);
    this.#text(text);
    if (!bare) this.#out.end();
  }

  #heading({ depth, text: source }: Tokens.Heading): void {
    const { text, id: given, classes } = readHeading(source);
    const spans = this.#scan(text);
    const title = withoutPlaceholders(this.#inline.title(spans));
    const id = given ?? this.#contents.freeId(this.host.slug(title));
    this.#contents.add(depth, id, title);

    const [before, after] = this.#anchorLink(id, depth);
    const className = classes.length > 0 ? ` class="${escapeHtml(classes.join(" "))}"` : "";
    this.#out.start(`<h${depth} id="${escapeHtml(id)}"${className}>${before}`, `${after}</h${depth}>\n`);
    this.#inline.write(spans, this.#out);
    this.#out.end();
  }

  #anchorLink(id: string, level: number): [before: string, after: string] {
    const { anchorLinks } = this.host;
    if (anchorLinks === "none") return ["", ""];
    const link = this.host.anchorLink(id, level);
    if (anchorLinks !== "heading") return anchorLinks === "left" ? [link, ""] : ["", link];
    const startTag = /(<\s*a[^>]*>).*?<\s*\/\s*a>/.exec(link)?.[1];
    return startTag ? [startTag, "</a>"] : ["", ""];
  }

  #code({ lang = "", text }: Tokens.Code): void {
    const lines = text === "" || text.endsWith("\n") ? text : `${text}\n`;
    const block = { info: decodeHTMLStrict(lang), code: fillPlaceholders(lines, this.host.inserts) };
    this.#out.write(this.host.highlight(block) ?? plainCodeHtml(block));
  }

  #html(html: string): void {
    for (const line of html.replace(/\n[ \t]*$/, "").split("\n")) {
      if (!this.#summary.endAt(line, this.#out)) this.#out.write(`${fillPlaceholders(line, this.host.inserts)}\n`);
    }
  }

  #quotation({ tokens, alert }: Quotation): void {
    const className = alert ? ` class="markdown-alert-${alert}"` : "";
    this.#container(`<blockquote${className}>\n`, "</blockquote>\n", tokens as Block[], false);
  }

  #list({ ordered, start, loose, items }: Tokens.List): void {
    if (ordered) this.#out.startBlock(start === 1 ? "<ol>\n" : `<ol start="${start}">\n`, "</ol>\n");
    else this.#out.startBlock("<ul>\n", "</ul>\n");
    for (const item of items) {
      this.#out.startBlock("<li>", "</li>\n");
      const blocks = (item.tokens as Block[]).filter((block) => block.type !== "checkbox");
      const first = blocks[0];
      if (item.task && first && "text" in first) {
        // marked takes the box out of the text only in a tight list.
        this.#paragraph(
          loose ? first.text.slice("[ ]".length) : first.text,
          !loose,
          item.checked ? TICKED_CHECKBOX : CHECKBOX,
        );
        blocks.shift();
      } else if (first && /^\[[ xX]\]\s*$/.test(first.raw)) {
        this.#out.write(first.raw[1] === " " ? CHECKBOX : TICKED_CHECKBOX);
        blocks.shift();
      }
      this.#blocks(blocks, !loose);
      this.#out.end();
    }
    this.#out.end();
  }

  #table({ header, rows }: Tokens.Table): void {
    this.#out.start("<table>", "</tbody></table>\n");
    this.#row("<thead><tr>", "</tr></thead><tbody>\n", "th", header);
    for (const row of rows) this.#row("<tr>", "</tr>\n", "td", row);
    this.#out.end();
  }

  #row(startTag: string, endTag: string, tag: string, cells: readonly Tokens.TableCell[]): void {
    this.#out.start(startTag, endTag);
    for (const { text, align } of cells) {
      this.#out.start(align ? `<${tag} style="text-align: ${align}">` : `<${tag}>`, `</${tag}>`);
      this.#text(text);
      this.#out.end();
    }
    this.#out.end();
  }

  #definitionList(blocks: readonly Block[]): void {
    const loose = blocks.some(
      (block, index) =>
        block.type === "description" &&
        (blocks[index - 1]?.type === "space" || block.tokens.slice(0, -1).some(({ type }) => type === "space")),
    );
    this.#out.startBlock("<dl>\n", "</dl>\n");
    for (const block of blocks) {
      if (block.type === "description") this.#container("<dd>", "</dd>\n", block.tokens as Block[], !loose);
      else if (block.type !== "space") this.#container("<dt>", "</dt>\n", [block], true);
    }
    this.#out.end();
  }

  #footnote({ label, tokens }: Footnote): void {
    const blocks = tokens as Block[];
    if (!this.host.settings.bottomFootnotes) {
      this.#container(this.#footnotes.opening(label), "</div>\n", blocks, false);
      return;
    }
    const outer = this.#out;
    this.#out = new Output();
    this.#out.write(`<li id="fn-${this.#footnotes.nameOf(label)}">`);
    this.#blocks(blocks, false);
    const last = blocks.findLast(({ type }) => type !== "space" && type !== "def");
    this.#footnotes.collect(label, this.#out.html, last?.type === "paragraph" && !isPlaceholder(last.text));
    this.#out = outer;
  }

  #container(startTag: string, endTag: string, blocks: readonly Block[], tight: boolean): void {
    this.#out.startBlock(startTag, endTag);
    this.#blocks(blocks, tight);
    this.#out.end();
  }

  #text(text: string): void {
    this.#inline.write(this.#scan(text), this.#out);
  }

  #scan(text: string): Span[] {
    return scanInline(text, this.definitions, this.host.settings.smartPunctuation);
  }
}

/** Where the terms and descriptions that start at `start` end; `start` itself if there are none. */
function definitionListEnd(blocks: readonly Block[], start: number): number {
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
