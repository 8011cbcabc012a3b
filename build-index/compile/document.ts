import { decodeHTMLAttribute } from "entities/decode";
import { MarkdownSource } from "../../worker/core/markdown/source.ts";
import { globalData } from "../../worker/core/site/layout.ts";
import { renderProse } from "../../worker/core/site/markdown/prose.ts";
import type { ShortcodeScope } from "../../worker/core/site/markdown/shortcodes.ts";
import { Pass } from "../../worker/core/site/pass.ts";
import { helpersFor } from "../../worker/core/site/registry.ts";
import { settingsOf } from "../../worker/core/site/stored-settings.ts";
import { configView } from "../../worker/core/site/views/config.ts";
import { documentView } from "../../worker/core/site/views/document.ts";
import { dict } from "../../worker/core/templates/value.ts";
import { countRead, readingSpeed } from "../../worker/core/text/reading-speed.ts";
import { countWords } from "../../worker/core/text/words.ts";
import { readText } from "../load/files/text.ts";
import { ownRecord } from "../model/records.ts";
import type { Document } from "../model/site.ts";
import { CodeSlots } from "./code-slots.ts";
import type { CompileContext, Compiled } from "./compiled.ts";

/** It starts from the `=`, which is far quicker to search for than white space. */
const ID_ATTRIBUTE = /=(?<=\s(?:id|name) *=) *(?:"([^"]*)"|'([^']*)'|([^\s"'>]+))/gi;

/** Turns a document's text into what the release stores. Throws one `SiteError` with all that is wrong in it. */
export async function compileDocument(document: Document, context: CompileContext): Promise<Compiled> {
  const { body, file } = document;
  const bare: Compiled = { body: { html: "", toc: [] }, words: 0, links: [], anchors: [], declared: [], warnings: [] };
  if (body.kind === "template") return { ...bare, body: { template: body.template, markdown: body.markdown } };
  if (body.kind === "empty" || file === null) return bare;

  const text = readText(context.tree, file).slice(body.offset);
  if (body.kind === "markdown") return compileMarkdown(document, text, { file, line: body.line }, context);
  const html = await context.preprocess(body.preprocessor, text, file);
  return { ...bare, body: { html, toc: [] }, words: countWords(text), anchors: anchorsIn(html) };
}

async function compileMarkdown(
  document: Document,
  text: string,
  origin: { file: string; line: number },
  context: CompileContext,
): Promise<Compiled> {
  const { id, path, lang, anchorLinks } = document;
  const words = countRead(text, readingSpeed(settingsOf(context.reader).dialect.markdown.readingSpeeds, lang));
  const { prose, pass, source, slots } = await context.reader.rounds.run(() => {
    const pass = new Pass(context, { id, path, lang }, helpersFor(context.code));
    const source = new MarkdownSource(text.replaceAll("\0", "\ufffd"), origin);
    const slots = new CodeSlots(pass, source);
    const prose = renderProse(pass, source, {
      owner: document,
      anchorLinks,
      isTemplate: document.body.kind === "markdown" && document.body.isTemplate,
      scope: () => shortcodeScope(pass, document, words),
      highlight: (block) => slots.reserve(block),
    });
    return { prose, pass, source, slots };
  });
  const fill = await slots.highlight(context);
  return {
    body: { html: fill(prose.html), toc: prose.toc },
    summary: prose.summary && fill(prose.summary),
    words,
    links: prose.links,
    anchors: anchorsIn(prose.html),
    declared: pass.declared,
    warnings: source.warnings,
  };
}

function shortcodeScope(pass: Pass, document: Document, words: number): ShortcodeScope {
  const { id, kind, lang } = document;
  const view = documentView(pass, id, { ...ownRecord(document), words });
  return { own: dict({ [kind]: view, lang, config: configView(pass, lang) }), data: globalData(pass) };
}

function anchorsIn(html: string): string[] {
  const ids = Array.from(html.matchAll(ID_ATTRIBUTE), ([, double, single, bare]) => double ?? single ?? bare ?? "");
  return [...new Set(ids.map((id) => decodeHTMLAttribute(id).normalize("NFC")))];
}
