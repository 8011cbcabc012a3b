import { withoutFootnoteReferences } from "./footnotes.ts";
import type { MarkdownHost } from "./host.ts";
import type { Output } from "./output.ts";

const DIVIDER = /<!--\s*more\s*-->/i;

/** The HTML before a text's first `<!-- more -->`. */
export class Summary {
  html: string | undefined;
  /** Whether the outermost block being written has had a link with attributes for other sites. */
  #afterExternalLink = false;

  constructor(
    private readonly host: MarkdownHost,
    private readonly main: Output,
  ) {}

  /** If `html` has the first divider, ends the summary, and marks the place instead of writing `html`. */
  endAt(html: string, out: Output): boolean {
    if (this.html !== undefined || out !== this.main || !DIVIDER.test(html)) return false;
    const text = withoutFootnoteReferences(out.html).trimEnd();
    // Zola marks no cut after such a link, and leaves the paragraph for the page around it to end.
    const unmarked = this.#afterExternalLink && this.host.traits.openSummaryAfterLink;
    const endTags = out.open.filter((tag) => !(unmarked && tag === "</p>\n")).reverse();
    this.html = text + (endTags.length > 0 && !unmarked ? this.host.cutoff(text) : "") + endTags.join("");
    out.write('<span id="continue-reading"></span>');
    return true;
  }

  noteExternalLink(out: Output): void {
    if (out === this.main) this.#afterExternalLink = true;
  }

  noteBlockStart(): void {
    this.#afterExternalLink = false;
  }
}
