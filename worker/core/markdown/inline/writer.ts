/// <reference path="./emoji.d.ts" />
import { decodeHTMLAttribute } from "entities/decode";
import EMOJI from "markdown-it-emoji/lib/data/full.mjs";
import { escapeHtml } from "../../text/escape.ts";
import type { Footnotes } from "../footnotes.ts";
import type { MarkdownHost } from "../host.ts";
import { type Attribute, attributesHtml, encodeUrl, escapeText, Output } from "../output.ts";
import type { MarkdownSettings } from "../settings.ts";
import { fillPlaceholders } from "../shortcodes/placeholder.ts";
import type { Summary } from "../summary.ts";
import type { Destination } from "./link-syntax.ts";
import type { Span } from "./span.ts";
import { readSize, wikilinkText } from "./wikilinks.ts";

/** Writes the spans of one text's blocks. */
export class InlineWriter {
  /** What links to other sites get. */
  readonly #external: string;
  /** Zola writes a lazy image as raw HTML, and all text from there on too. */
  readonly #rawImages: boolean;
  #pastImage = false;

  constructor(
    private readonly host: MarkdownHost,
    private readonly footnotes: Footnotes,
    private readonly summary: Summary,
  ) {
    this.#external = attributesHtml(externalAttributes(host.settings.externalLinks));
    this.#rawImages = host.settings.lazyImages && host.traits.rawLazyImages;
  }

  write(spans: readonly Span[], out: Output): void {
    for (let index = 0; index < spans.length; index++) {
      const span = spans[index] as Span;
      if (span.kind !== "image") {
        this.#span(span, out);
        continue;
      }
      const end = imageEnd(spans, index);
      this.#pastImage = true;
      out.write(this.#image(span, spans.slice(index + 1, end)));
      index = end;
    }
  }

  /** What the spans say, as for a table of contents. Of what Zola takes for raw HTML, only code counts. */
  title(spans: readonly Span[]): string {
    let title = "";
    for (const span of spans) {
      this.#pastImage ||= span.kind === "image";
      if (span.kind === "code" || !(this.#rawImages && this.#pastImage)) title += this.#words(span);
    }
    return title;
  }

  #span(span: Span, out: Output): void {
    switch (span.kind) {
      case "text":
        out.write(this.#filled(escapeText(this.#words(span))));
        break;
      case "code":
        out.write(`<code>${escapeText(this.#filled(span.text))}</code>`);
        break;
      case "html":
        if (!this.summary.endAt(span.text, out)) out.write(this.#filled(this.host.rawHtml(span.text)));
        break;
      case "math":
        out.write(this.host.math({ tex: span.tex, display: span.display }));
        break;
      case "wikilink":
        out.write(this.host.wikilink(span.link));
        break;
      case "soft-break":
        out.write("\n");
        break;
      case "hard-break":
        out.write("<br />\n");
        break;
      case "footnote":
        out.write(this.footnotes.reference(span.label));
        break;
      case "link":
        this.#link(span, out);
        break;
      case "link-end":
        out.end();
        break;
      case "delimiter":
        for (const _ of span.closes) out.end();
        out.write(span.text);
        for (const tag of span.opens.toReversed()) out.start(`<${tag}>`, `</${tag}>`);
    }
  }

  #link(link: Destination, out: Output): void {
    const href = this.#filled(link.href);
    const external = /^https?:/.test(href) ? this.#external : "";
    const target = ` href="${escapeHtml(encodeUrl(this.host.link(href)))}"`;
    const title = link.title && attributesHtml([["title", this.#filled(link.title)]]);
    if (external) this.summary.noteExternalLink(out);
    out.start(external ? `<a${external}${title}${target}>` : `<a${target}${title}>`, "</a>");
  }

  #image(image: Destination, description: readonly Span[]): string {
    const attributes = new Map(this.host.image(this.#filled(image.href)));
    const title = image.title && this.#filled(image.title);
    attributes.set("src", encodeUrl(attributes.get("src") ?? ""));
    attributes.set("alt", this.#rawImages ? this.#markup(description) : this.#plainText(description));
    if (this.host.settings.extensions?.vault) setSize(attributes);
    if (title) attributes.set("title", this.#rawImages ? encodeUrl(title) : title);
    if (this.host.settings.lazyImages) attributes.set("loading", "lazy").set("decoding", "async");
    return `<img${attributesHtml([...attributes])} />`;
  }

  #plainText(spans: readonly Span[]): string {
    const words = spans.map((span) => {
      if (span.kind === "html") return span.text;
      return span.kind === "soft-break" || span.kind === "hard-break" ? " " : this.#words(span);
    });
    return this.#filled(words.join(""));
  }

  /** The spans' HTML, as a browser reads it inside an attribute. */
  #markup(spans: readonly Span[]): string {
    const out = new Output();
    for (const span of spans) this.#span(span, out);
    return decodeHTMLAttribute(out.html);
  }

  #words(span: Span): string {
    if (span.kind === "math") return span.tex;
    if (span.kind === "wikilink") return wikilinkText(span.link);
    if (span.kind === "text" && this.host.settings.emoji) return withEmoji(span.text);
    return span.kind === "text" || span.kind === "code" || span.kind === "delimiter" ? span.text : "";
  }

  #filled(text: string): string {
    return fillPlaceholders(text, this.host.inserts);
  }
}

/** Moves a size at the end of the description to where it belongs. */
function setSize(attributes: Map<string, string>): void {
  const { text, size } = readSize(attributes.get("alt") ?? "");
  if (size.length > 0) attributes.delete("height");
  for (const [name, value] of size) attributes.set(name, value);
  attributes.set("alt", text);
}

function imageEnd(spans: readonly Span[], start: number): number {
  let depth = 0;
  for (let index = start; ; index++) {
    const { kind } = spans[index] as Span;
    if (kind === "image") depth++;
    else if (kind === "image-end" && --depth === 0) return index;
  }
}

function withEmoji(text: string): string {
  return text.replace(/:([a-z\d_+-]+):/g, (all, name: string) => (Object.hasOwn(EMOJI, name) && EMOJI[name]) || all);
}

function externalAttributes(links: MarkdownSettings["externalLinks"]): Attribute[] {
  const relations = [
    links.targetBlank && "noopener",
    links.noFollow && "nofollow",
    links.noReferrer && "noreferrer",
    links.external && "external",
  ].filter(Boolean);
  const attributes: Attribute[] = [];
  if (links.class !== null) attributes.push(["class", links.class]);
  if (relations.length > 0) attributes.push(["rel", relations.join(" ")]);
  if (links.targetBlank) attributes.push(["target", "_blank"]);
  return attributes;
}
