import type { Tokens } from "marked";
import { escapeHtml } from "../text/escape.ts";
import { AdmonitionWriter, type Content, tabsEnd } from "./admonition-writer.ts";
import { type Block, type Definitions, readBlocks } from "./blocks.ts";
import { codeHtml } from "./code.ts";
import { definitionListEnd, isLoose } from "./definition-list.ts";
import type { Footnote } from "./extra-blocks.ts";
import { Footnotes } from "./footnotes.ts";
import type { Heading } from "./headings.ts";
import { Contents, readHeading } from "./headings.ts";
import type { MarkdownHost } from "./host.ts";
import { scanInline } from "./inline/scanner.ts";
import type { Span } from "./inline/span.ts";
import { mediaOf } from "./inline/wikilinks.ts";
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
  readonly #admonitions: AdmonitionWriter;

  constructor(
    private readonly blocks: readonly Block[],
    private readonly definitions: Definitions,
    private readonly host: MarkdownHost,
  ) {
    this.#contents = new Contents(blocks, host.settings.extensions);
    this.#footnotes = new Footnotes(host);
    this.#summary = new Summary(host, this.#out);
    this.#inline = new InlineWriter(host, this.#footnotes, this.#summary);
    const content: Content = {
      out: () => this.#out,
      text: (markdown) => this.#text(markdown),
      blocks: (inner) => this.#blocks(inner, false),
      untitledCode: (block) => this.#out.write(codeHtml(block, host, false)),
    };
    this.#admonitions = new AdmonitionWriter(content, host.permalink ?? "");
  }

  prose(finalNewline: boolean): Prose {
    this.#blocks(this.blocks, false);
    const html = this.#contents.withoutClashes(this.#out.html);
    const body = !finalNewline && this.blocks.at(-1)?.type === "html" ? html.replace(/\n$/, "") : html;
    return { html: body + this.#footnotes.section(), toc: this.#contents.toc, summary: this.#summary.html };
  }

  /** In a tight list, paragraphs have no tags. */
  #blocks(blocks: readonly Block[], tight: boolean): void {
    for (let index = 0; index < blocks.length; index++) {
      const afterTabs = tabsEnd(blocks, index);
      const afterTerms = this.host.settings.definitionLists ? definitionListEnd(blocks, index) : index;
      if (afterTabs > index) this.#admonitions.tabs(blocks.slice(index, afterTabs));
      else if (afterTerms > index) this.#definitionList(blocks.slice(index, afterTerms));
      else this.#block(blocks[index] as Block, tight);
      index = Math.max(index, afterTabs - 1, afterTerms - 1);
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
        this.#out.write(codeHtml(block, this.host, true));
        break;
      case "math":
        this.#out.writeLine(`${this.host.math({ tex: block.tex, display: true })}\n`);
        break;
      case "admonition":
        this.#admonitions.admonition(block, block.tokens as Block[]);
        break;
      case "html":
        this.#html(this.host.rawHtml(block.text));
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
    const spans = this.#scan(text);
    const tag = spans.some(embedsNote) ? "div" : "p";
    if (!bare) this.#out.startBlock(`<${tag}>`, `</${tag}>\n`);
    this.#out.write(prefix);
    this.#inline.write(spans, this.#out);
    if (!bare) this.#out.end();
  }

  #heading({ depth, text: source }: Tokens.Heading): void {
    const { text, id: given, classes } = readHeading(source);
    const spans = this.#scan(text);
    const title = withoutPlaceholders(this.#inline.title(spans));
    const id = given ?? this.#contents.freeId(this.host.slug(this.#plainTitle(text) ?? title));
    const anchors = given === undefined ? this.#contents.secondAnchors(title) : "";
    this.#contents.add(depth, id, title);

    const [before, after] = this.#anchorLink(id, depth);
    const className = classes.length > 0 ? ` class="${escapeHtml(classes.join(" "))}"` : "";
    const showsId = given !== undefined || before + after !== "" || this.host.traits.impliedHeadingIds;
    const opening = showsId ? `<h${depth} id="${escapeHtml(id)}"${className}>${anchors}` : `<h${depth}${className}>`;
    this.#out.start(opening + before, `${after}</h${depth}>\n`);
    this.#inline.write(spans, this.#out);
    this.#out.end();
  }

  /** A heading's id is made of its text as CommonMark reads it, so that no extension moves an anchor. */
  #plainTitle(text: string): string | undefined {
    const { extensions, smartPunctuation } = this.host.settings;
    if (!extensions || !/[[\\$^]/.test(text)) return undefined;
    return withoutPlaceholders(this.#inline.title(scanInline(text, this.definitions, { smartPunctuation })));
  }

  #anchorLink(id: string, level: number): [before: string, after: string] {
    const { anchorLinks } = this.host;
    if (anchorLinks === "none") return ["", ""];
    const link = this.host.anchorLink(id, level);
    if (anchorLinks !== "heading") return anchorLinks === "left" ? [link, ""] : ["", link];
    const startTag = /(<\s*a[^>]*>).*?<\s*\/\s*a>/.exec(link)?.[1];
    return startTag ? [startTag, "</a>"] : ["", ""];
  }

  #html(html: string): void {
    for (const line of html.replace(/\n[ \t]*$/, "").split("\n")) {
      if (!this.#summary.endAt(line, this.#out)) this.#out.write(`${fillPlaceholders(line, this.host.inserts)}\n`);
    }
  }

  #quotation({ tokens, alert, callout }: Quotation): void {
    if (callout) {
      this.#admonitions.admonition(callout, tokens as Block[]);
      return;
    }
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
    const loose = isLoose(blocks);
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
    return scanInline(text, this.definitions, this.host.settings);
  }
}

/** A note has blocks of its own, which a paragraph cannot hold. */
function embedsNote(span: Span): boolean {
  return span.kind === "wikilink" && span.link.embed && mediaOf(span.link.name) === undefined;
}
