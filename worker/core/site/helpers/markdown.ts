import type { CodeBlock } from "../../markdown/code-block.ts";
import type { Prose } from "../../markdown/html.ts";
import { plainMathHtml } from "../../markdown/plain-math.ts";
import { MarkdownSource } from "../../markdown/source.ts";
import { highlightResource } from "../../resources/highlight.ts";
import { mathResource } from "../../resources/math.ts";
import { unlessPending } from "../../rounds.ts";
import { optional, required } from "../../templates/arguments.ts";
import type { Call, Helpers } from "../../templates/engine.ts";
import { type ProseOptions, renderProse } from "../markdown/prose.ts";
import type { Pass, Subject } from "../pass.ts";

export const MARKDOWN_HELPERS: Helpers<Pass> = {
  markdown: { run: convert },
  markdownify: { run: convert },
};

/** Reads what a templated body or layout rendered as the Markdown of a document, by default the one being shown. */
export function renderMarkdown(
  pass: Pass,
  text: string,
  { id, path }: Pick<Subject, "id" | "path"> = pass.subject,
): Prose {
  const owner = id === undefined ? undefined : { id, path };
  return render(pass, text, { owner, anchorLinks: pass.settings.markdown.anchorLinks });
}

function convert(call: Call, pass: Pass): string {
  const { html } = render(pass, required(call, "string", "value", 0), { anchorLinks: "none" });
  return optional(call, "boolean", "inline", 1) ? html.replace(/^(?:<p>)+/, "").replace(/<\/p>\n$/, "") : html;
}

function render(pass: Pass, text: string, options: Pick<ProseOptions, "owner" | "anchorLinks">): Prose {
  return renderProse(pass, new MarkdownSource(text.replace(/\r\n?/g, "\n")), {
    ...options,
    scope: () => ({}),
    highlight: (block) => highlighted(pass, block),
    math: (formula) => unlessPending(() => pass.resolve(mathResource, formula), undefined) ?? plainMathHtml(formula),
  });
}

/** Code that the prebuild never met, such as that in live data, stays plain. */
function highlighted(pass: Pass, block: CodeBlock): string | undefined {
  if (!pass.settings.markdown.highlighting) return undefined;
  return unlessPending(() => pass.resolve(highlightResource, block), undefined);
}
