import { scopeFootnotes } from "../../worker/core/markdown/footnote-scope.ts";
import { escapeText } from "../../worker/core/markdown/output.ts";
import { MarkdownSource } from "../../worker/core/markdown/source.ts";
import { noteResource } from "../../worker/core/resources/links.ts";
import { type ProseOptions, renderProse } from "../../worker/core/site/markdown/prose.ts";
import type { Pass } from "../../worker/core/site/pass.ts";
import { basePathOf } from "../../worker/core/text/url.ts";
import type { Document } from "../model/site.ts";
import { anchorsIn } from "./anchors.ts";
import { CodeSlots } from "./code-slots.ts";
import type { CompileContext, Compiled } from "./compiled.ts";
import { foreignPage, type Written } from "./foreign/document-page.ts";
import { translateForeign } from "./foreign/translate.ts";
import type { ForeignUse } from "./foreign/uses.ts";
import { MathSlots } from "./math-slots.ts";
import { noteExcerpt } from "./note-excerpt.ts";
import { assetTags, type Feature } from "./page-assets.ts";

/** Notes that embed each other could multiply without end. Further ones are links. */
const MOST_EMBEDS = 200;
const DEEPEST_EMBED = 5;

const HEADING_IDS = /(?<=<h[1-6]) id="[^"]*"|<span id="[^"]*"><\/span>/g;
const UNDRAWN = /^\s*(mindmap|architecture-beta)\b/m;

/** One attempt at a document's Markdown, with all that only the prebuild can do: code, math, tags and embedded notes. */
export class ProseWriter {
  readonly #code: CodeSlots;
  readonly #math: MathSlots;
  readonly #features = new Set<Feature>();
  readonly #uses = new Map<string, ForeignUse>();
  readonly #prose: ReturnType<typeof renderProse>;
  #embeds = 0;

  constructor(
    private readonly pass: Pass,
    private readonly source: MarkdownSource,
    document: Document,
    private readonly scope: ProseOptions["scope"],
  ) {
    this.#code = new CodeSlots(pass, source);
    this.#math = new MathSlots(source);
    this.#prose = renderProse(pass, source, {
      ...this.#options(source, document, this.#uses, [`${document.id}#`]),
      owner: document,
      anchorLinks: document.anchorLinks,
      isTemplate: document.body.kind === "markdown" && document.body.isTemplate,
    });
  }

  /** Does what could not be done while the text was written. */
  async finish(context: CompileContext): Promise<Omit<Compiled, "words">> {
    const [fillCode, fillMath] = [await this.#code.highlight(context), await this.#math.typeset()];
    const { html, toc, summary, links } = this.#prose;
    const features = [...this.#features];
    const tags = features.map((feature) => assetTags(feature, basePathOf(this.pass.baseUrl)));
    return {
      body: { html: fillMath(fillCode(html)) + tags.join(""), toc },
      summary: summary && fillMath(fillCode(summary)),
      links,
      anchors: anchorsIn(html),
      features,
      foreign: [...this.#uses.values()],
      declared: this.pass.declared,
      warnings: this.source.warnings,
    };
  }

  /** `within` names the text and those that embed it. */
  #options(
    source: MarkdownSource,
    written: Written,
    uses: Map<string, ForeignUse>,
    within: readonly string[],
  ): Omit<ProseOptions, "anchorLinks"> {
    const { pass } = this;
    const { extensions } = pass.settings.markdown;
    return {
      scope: this.scope,
      highlight: (block) => this.#code.reserve(block),
      math: (formula) => {
        this.#features.add("math");
        return this.#math.reserve(formula);
      },
      diagram: (text) => this.#diagram(text, source),
      translate:
        extensions &&
        ((text, links) => translateForeign(text, foreignPage({ pass, source, links }, written, extensions, uses))),
      embed: (id, path, fragment) => this.#embed({ id, path }, fragment, within),
    };
  }

  #diagram(text: string, source: MarkdownSource): string | undefined {
    const kind = UNDRAWN.exec(text)?.[1];
    if (kind) {
      source.report("warn", {
        ...source.placeOf(kind),
        cause: `A ${kind} diagram cannot be drawn, so its text is shown`,
      });
      return undefined;
    }
    this.#features.add("diagrams");
    return `<pre class="mermaid">${escapeText(text)}</pre>\n`;
  }

  /** The note's own page gives its warnings, and has the anchors of its headings. */
  #embed(owner: { id: string; path: string }, fragment = "", within: readonly string[]): string | undefined {
    const key = `${owner.id}#${fragment}`;
    if (within.includes(key) || within.length > DEEPEST_EMBED || this.#embeds === MOST_EMBEDS) return undefined;
    const note = this.pass.resolve(noteResource, owner.id);
    const text = note && fragment ? noteExcerpt(note.text, fragment) : note?.text;
    if (!note || text === undefined) return undefined;
    const scope = `embed-${++this.#embeds}`;
    const source = new MarkdownSource(text, note);
    const options = this.#options(source, note, new Map(), [...within, key]);
    const { html } = renderProse(this.pass, source, { ...options, owner, anchorLinks: "none" });
    return scopeFootnotes(html.replace(HEADING_IDS, ""), scope);
  }
}
