import type { MarkdownTraits } from "../dialects/dialect.ts";
import type { Problem } from "../problem.ts";
import type { CodeBlock } from "./code-block.ts";
import type { Wikilink } from "./inline/wikilinks.ts";
import type { Formula } from "./math.ts";
import type { Attribute } from "./output.ts";
import type { AnchorLinks, MarkdownSettings } from "./settings.ts";

/** Everything outside a text that turning it into HTML depends on. */
export interface MarkdownHost {
  readonly settings: MarkdownSettings;
  readonly anchorLinks: AnchorLinks;
  readonly traits: MarkdownTraits;
  /** That of the page or section whose body the text is. */
  readonly permalink?: string;
  /** The HTML of the shortcodes that the text has placeholders for. */
  readonly inserts: readonly string[];
  /** The id for a heading with this text. */
  slug(title: string): string;
  /** Where a link with this destination leads. */
  link(href: string): string;
  /** `src`, and whatever else says which file to show. Only `src` is percent-encoded afterwards. */
  image(src: string): Attribute[];
  /** Hand-written HTML, with its links made to work. */
  rawHtml(html: string): string;
  wikilink(link: Wikilink): string;
  math(formula: Formula): string;
  /** Undefined leaves it a code block. */
  diagram(text: string): string | undefined;
  /** Undefined leaves the block plain. */
  highlight(block: CodeBlock): string | undefined;
  /** The link that a heading gets to itself. */
  anchorLink(id: string, level: number): string;
  /** What ends a summary that stops in the middle of a block. */
  cutoff(summary: string): string;
  /** Where an error at this offset into the text is to point. */
  place(offset: number): Omit<Problem, "cause">;
}
