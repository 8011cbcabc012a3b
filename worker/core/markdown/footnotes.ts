import { escapeHtml } from "../text/escape.ts";
import type { MarkdownHost } from "./host.ts";
import { labelKey } from "./inline/link-syntax.ts";

const REFERENCE = /<sup class="footnote-reference"[^>]*><a href=[^>]*>[^<]*<\/a><\/sup>/g;

/** Numbers a text's footnotes as they are met, and collects them if they belong at the bottom. */
export class Footnotes {
  readonly #names = new Map<string, string>();
  readonly #notes = new Map<string, { number: number; references: number }>();
  readonly #collected: { label: string; html: string; endsInParagraph: boolean }[] = [];
  readonly #atBottom: boolean;
  readonly #bracketed: boolean;
  /** What comes before the `#` of a link. */
  readonly #page: string;

  constructor({ settings, traits, permalink = "" }: MarkdownHost) {
    this.#atBottom = settings.bottomFootnotes;
    this.#bracketed = traits.footnoteLinks === "bracketed";
    this.#page = this.#bracketed ? escapeHtml(permalink) : "";
  }

  /** What ids call a footnote, escaped. Labels match in any case, so the first spelling stands for all. */
  nameOf(label: string): string {
    const name = this.#names.get(labelKey(label)) ?? escapeHtml(label);
    this.#names.set(labelKey(label), name);
    return name;
  }

  reference(label: string): string {
    const note = this.#note(label);
    const name = this.nameOf(label);
    note.references++;
    const mark = this.#bracketed ? `[${note.number}]` : note.number;
    return this.#atBottom
      ? `<sup class="footnote-reference" id="fr-${name}-${note.references}"><a href="${this.#page}#fn-${name}">${mark}</a></sup>`
      : `<sup class="footnote-reference"><a href="#${name}">${note.number}</a></sup>`;
  }

  /** How a footnote starts where it stays in place. */
  opening(label: string): string {
    const number = `<sup class="footnote-definition-label">${this.#note(label).number}</sup>`;
    return `<div class="footnote-definition" id="${this.nameOf(label)}">${number}`;
  }

  /** `html` is the footnote's `li` element, still open. */
  collect(label: string, html: string, endsInParagraph: boolean): void {
    this.#collected.push({ label, html, endsInParagraph });
  }

  /** The collected footnotes that something refers to, each with links back. */
  section(): string {
    if (this.#collected.length === 0) return "";
    const items = this.#collected
      .filter(({ label }) => this.#notes.has(labelKey(label)))
      .sort((a, b) => this.#note(a.label).number - this.#note(b.label).number)
      .map(({ label, html, endsInParagraph }) => {
        const back = this.#linksBack(label);
        return endsInParagraph ? `${html.slice(0, -"</p>\n".length)}${back}</p>\n</li>\n` : `${html}${back}</li>\n`;
      });
    return `<section class="footnotes">\n<ol class="footnotes-list">\n${items.join("")}</ol>\n</section>\n`;
  }

  #linksBack(label: string): string {
    let html = "";
    for (let nth = 1; nth <= this.#note(label).references; nth++) {
      html += ` <a href="${this.#page}#fr-${this.nameOf(label)}-${nth}">↩${nth > 1 ? nth : ""}</a>`;
    }
    return html;
  }

  #note(label: string): { number: number; references: number } {
    const note = this.#notes.get(labelKey(label)) ?? { number: this.#notes.size + 1, references: 0 };
    this.#notes.set(labelKey(label), note);
    return note;
  }
}

export function withoutFootnoteReferences(html: string): string {
  return html.replace(REFERENCE, "");
}
