import { Lexer, type Links, type MarkedToken, type Token } from "marked";
import type { MarkdownTraits } from "../dialects/dialect.ts";
import { LIMITS } from "../limits.ts";
import { problemsOf, SiteError } from "../problem.ts";
import { type ExtraBlock, extraBlock, FOOTNOTE_LINE } from "./extra-blocks.ts";
import type { MarkdownHost } from "./host.ts";
import type { MarkdownSettings } from "./settings.ts";
import { BlockTokenizer } from "./tokenizer.ts";

export type Block = MarkedToken | ExtraBlock;

/** What brackets in the text may refer to, by `labelKey`. */
export interface Definitions {
  links: Links;
  footnotes: Set<string>;
}

/** Reads the block structure with marked. The text of each block is left for `scanInline`. */
export function readBlocks(text: string, host: MarkdownHost): { blocks: Block[]; definitions: Definitions } {
  const lexer = new BlockLexer(text, host.settings, host.traits);
  try {
    const blocks = lexer.blockTokens(text, []) as Block[];
    return { blocks, definitions: { links: lexer.tokens.links, footnotes: lexer.footnotes } };
  } catch (error) {
    const place = host.place(lexer.offset);
    // Millions of blank lines, say, are more than one of marked's patterns can keep track of.
    if (error instanceof RangeError) throw new SiteError({ ...place, cause: "This block is too long to be read" });
    throw error instanceof SiteError ? new SiteError(problemsOf(error, place)) : error;
  }
}

/** Only spaces may follow a closing fence: with a tab, it is a line of code. */
const STRICT_FENCE_RULES = {
  ...Lexer.rules.block.gfm,
  fences: new RegExp(Lexer.rules.block.gfm.fences.source.replace(String.raw`[ \t]*(?=`, " *(?=")),
};

class BlockLexer extends Lexer {
  readonly footnotes = new Set<string>();
  /** Where the outermost block being read starts. */
  offset = 0;
  #depth = 0;
  #nextFootnote = -1;

  constructor(
    private readonly text: string,
    private readonly settings: MarkdownSettings,
    traits: MarkdownTraits,
  ) {
    super({
      gfm: true,
      tokenizer: new BlockTokenizer(settings, (src) => this.#untilFootnote(src)),
      extensions: { renderers: {}, childTokens: {}, block: [(src, tokens) => this.#startBlock(src, tokens)] },
    });
    const rules = this.options.tokenizer?.rules;
    if (rules && !traits.tabAfterClosingFence) rules.block = STRICT_FENCE_RULES;
  }

  override blockTokens<T extends Token[]>(src: string, tokens?: T): T {
    if (this.#depth++ > LIMITS.nesting) {
      throw new SiteError({
        cause: `Lists and quotations are nested more than ${LIMITS.nesting} deep`,
        remedy: "Flatten them, or put the text in a code block",
      });
    }
    const result = super.blockTokens(src, tokens) as T;
    this.#depth--;
    return result;
  }

  #startBlock(src: string, siblings: Token[]): ExtraBlock | undefined {
    if (this.#depth === 1) this.offset = this.text.length - src.length;
    return extraBlock(src, siblings as Block[], this, this.settings, this.footnotes);
  }

  /** marked knows no footnotes, so it would take one for more text of the list above it. */
  #untilFootnote(src: string): string {
    if (this.#depth > 1) return src;
    if (this.#nextFootnote <= this.offset) {
      const found = src.search(FOOTNOTE_LINE);
      this.#nextFootnote = found === -1 ? this.text.length : this.offset + found + 1;
    }
    return src.slice(0, this.#nextFootnote - this.offset);
  }
}
