import { decodeHTMLStrict } from "entities/decode";
import type { Tokens } from "marked";
import { escapeHtml } from "../text/escape.ts";
import { type CodeBlock, plainCodeHtml } from "./code-block.ts";
import { codeBlockOf, readFenceOptions } from "./fence.ts";
import type { MarkdownHost } from "./host.ts";
import { fillPlaceholders } from "./shortcodes/placeholder.ts";

const MATH_LANGUAGE = /^(?:math|katex)$/;

/** A code block, or the formula or diagram that its fence makes it. `titled` is false where a tab shows the title. */
export function codeHtml({ lang = "", text }: Tokens.Code, host: MarkdownHost, titled: boolean): string {
  const lines = text === "" || text.endsWith("\n") ? text : `${text}\n`;
  const [info, code] = [decodeHTMLStrict(lang), fillPlaceholders(lines, host.inserts)];
  const highlighted = (block: CodeBlock): string =>
    host.highlight(block) ?? plainCodeHtml(block, host.traits.codeLanguage);
  const { extensions } = host.settings;
  if (!extensions) return highlighted({ info, code });

  const options = readFenceOptions(info);
  const { language, title } = options;
  if (extensions.math && MATH_LANGUAGE.test(language)) return `${host.math({ tex: code, display: true })}\n`;
  const diagram = extensions.diagrams && language === "mermaid" ? host.diagram(code) : undefined;
  if (diagram) return diagram;
  if (!extensions.fenceOptions) return highlighted({ info, code });
  const html = highlighted(codeBlockOf(options, code, extensions));
  return title && titled
    ? `<figure class="titled-code"><figcaption>${escapeHtml(title)}</figcaption>${html}</figure>\n`
    : html;
}
