import { escapeHtml } from "../text/escape.ts";
import type { Label } from "./admonitions.ts";
import type { Block } from "./blocks.ts";
import { readFenceOptions } from "./fence.ts";
import type { Output } from "./output.ts";

/** The writer of the text around an admonition. */
export interface Content {
  out(): Output;
  text(markdown: string): void;
  blocks(blocks: readonly Block[]): void;
  untitledCode(block: Block & { type: "code" }): void;
}

/** Where the tabs that start at `start` end; `start` itself if there are none. */
export function tabsEnd(blocks: readonly Block[], start: number): number {
  let end = start;
  while (isTab(blocks[end]) || (end > start && blocks[end]?.type === "space")) end++;
  return end;
}

/** Writes admonitions and tabs with elements that work with no script, and with no stylesheet too. */
export class AdmonitionWriter {
  #groups = 0;

  /** `page` tells this text's groups of tabs from those of any other that is shown beside it. */
  constructor(
    private readonly content: Content,
    private readonly page: string,
  ) {}

  admonition({ kind, title, fold }: Label, blocks: readonly Block[]): void {
    if (kind === "tabs") {
      this.tabs(blocks);
      return;
    }
    const out = this.content.out();
    const [tag, titleTag] = fold ? ["details", "summary"] : ["div", "p"];
    const className = kind === "plain" ? "" : ` class="admonition ${kind}"`;
    out.startBlock(`<${tag}${className}${fold === "open" ? " open" : ""}>\n`, `</${tag}>\n`);
    if (title)
      this.#title(`<${titleTag} class="admonition-title">`, `</${titleTag}>\n`, () => this.content.text(title));
    this.content.blocks(blocks);
    out.end();
  }

  /** Each tab and each code block is a `details` element. They share a name, so opening one closes the rest. */
  tabs(blocks: readonly Block[]): void {
    const { content } = this;
    const out = content.out();
    const name = escapeHtml(`${this.page}#tabs-${++this.#groups}`);
    const tabs = blocks.filter((block) => isTab(block) || block.type === "code");
    content.blocks(blocks.filter((block) => !isTab(block) && block.type !== "code"));
    out.startBlock('<div class="tabs">\n', "</div>\n");
    for (const tab of tabs) {
      out.startBlock(`<details name="${name}"${tab === tabs[0] ? " open" : ""}>\n`, "</details>\n");
      if (tab.type === "code") {
        const { title, language } = readFenceOptions(tab.lang ?? "");
        this.#title("<summary>", "</summary>\n", () => out.write(escapeHtml(title ?? (language || "Text"))));
        content.untitledCode(tab);
      } else if (tab.type === "admonition") {
        this.#title("<summary>", "</summary>\n", () => content.text(tab.title));
        content.blocks(tab.tokens as Block[]);
      }
      out.end();
    }
    out.end();
  }

  #title(startTag: string, endTag: string, write: () => void): void {
    const out = this.content.out();
    out.start(startTag, endTag);
    write();
    out.end();
  }
}

function isTab(block: Block | undefined): boolean {
  return block?.type === "admonition" && block.kind === "tab";
}
