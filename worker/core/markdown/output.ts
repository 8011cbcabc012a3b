import { LIMITS } from "../limits.ts";
import { SiteError } from "../problem.ts";
import { escapeHtml } from "../text/escape.ts";
import { percentEncode } from "../text/url.ts";

/** HTML being written, with line breaks where Zola puts them, and the elements that are open so far. */
export class Output {
  html = "";
  /** Their end tags, outermost first. */
  readonly open: string[] = [];
  #last = "\n";

  write(html: string): void {
    if (html === "") return;
    this.html += html;
    this.#last = html;
    // One long definition, referred to many times, makes much of little.
    if (this.html.length > LIMITS.outputLength) {
      throw new SiteError({ cause: `The Markdown gives more than ${LIMITS.outputLength / 2 ** 20} MiB of HTML` });
    }
  }

  /** Writes at the start of a line. */
  writeLine(html: string): void {
    this.write(this.#last.endsWith("\n") ? html : `\n${html}`);
  }

  start(startTag: string, endTag: string): void {
    this.write(startTag);
    this.open.push(endTag);
  }

  startBlock(startTag: string, endTag: string): void {
    this.writeLine(startTag);
    this.open.push(endTag);
  }

  end(): void {
    this.write(this.open.pop() ?? "");
  }
}

export type Attribute = [name: string, value: string];

export function attributesHtml(attributes: readonly Attribute[]): string {
  let html = "";
  for (const [name, value] of attributes) html += ` ${name}="${escapeHtml(value)}"`;
  return html;
}

/** Quotes stay as they are, since templates cut and count this text. */
export function escapeText(text: string): string {
  return /[<>&]/.test(text) ? text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;") : text;
}

/** Percent-encodes what a URL cannot hold, and leaves what is encoded already. */
export function encodeUrl(url: string): string {
  return percentEncode(url, /[^!#-;=?-Z^_a-z~]+/g);
}
