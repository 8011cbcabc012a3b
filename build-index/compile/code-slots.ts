import { type CodeBlock, readAnnotations } from "../../worker/core/markdown/code-block.ts";
import type { MarkdownSource } from "../../worker/core/markdown/source.ts";
import { extrasResource } from "../../worker/core/resources/highlight.ts";
import type { Pass } from "../../worker/core/site/pass.ts";
import type { CompileContext } from "./compiled.ts";
import { highlighterFor, unknownLanguage } from "./highlight/highlighter.ts";

/**
 * The code blocks of one document. Grammars load asynchronously and Markdown is written synchronously,
 * so each block gets a slot, marked by a character that the text cannot have, which is filled afterwards.
 */
export class CodeSlots {
  readonly #blocks: CodeBlock[] = [];

  constructor(
    private readonly pass: Pass,
    private readonly source: MarkdownSource,
  ) {}

  reserve(block: CodeBlock): string | undefined {
    return this.pass.settings.markdown.highlighting ? `\0${this.#blocks.push(block) - 1}\0` : undefined;
  }

  /** Highlights the blocks, and gives the function that fills their slots. */
  async highlight({ tree, cache }: CompileContext): Promise<(html: string) => string> {
    const { pass, source } = this;
    const { highlighting } = pass.settings.markdown;
    if (!highlighting || this.#blocks.length === 0) return (html) => html;
    if (highlighting.extraGrammars.length + highlighting.extraThemes.length > 0) pass.declare(extrasResource, null);

    const highlighter = await highlighterFor(highlighting, tree);
    const level = highlighting.errorOnMissingLanguage ? "error" : "warn";
    for (const info of new Set(this.#blocks.map((block) => block.info))) {
      const { language } = readAnnotations(info);
      if (!highlighter.knows(language)) source.report(level, { ...this.#place(info), ...unknownLanguage(language) });
    }
    source.throwErrors();
    const results = await Promise.all(this.#blocks.map((block) => highlighter.html(block, cache)));
    return (html) => html.replace(/\0(\d+)\0/g, (slot, index: string) => results[Number(index)] ?? slot);
  }

  #place(info: string): ReturnType<MarkdownSource["place"]> {
    const offsets = ["```", "~~~", "``` "].map((fence) => this.source.text.indexOf(`${fence}${info}\n`));
    return this.source.place(offsets.find((offset) => offset !== -1) ?? 0);
  }
}
