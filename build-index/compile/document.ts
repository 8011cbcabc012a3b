import { MarkdownSource } from "../../worker/core/markdown/source.ts";
import { globalData } from "../../worker/core/site/layout.ts";
import type { ShortcodeScope } from "../../worker/core/site/markdown/shortcodes.ts";
import { Pass } from "../../worker/core/site/pass.ts";
import { helpersFor } from "../../worker/core/site/registry.ts";
import { settingsOf } from "../../worker/core/site/stored-settings.ts";
import { configView } from "../../worker/core/site/views/config.ts";
import { documentView } from "../../worker/core/site/views/document.ts";
import { dict } from "../../worker/core/templates/value.ts";
import { weightedWords } from "../../worker/core/text/cjk.ts";
import { countRead, minutesFor, readingSpeed } from "../../worker/core/text/reading-speed.ts";
import { countWords } from "../../worker/core/text/words.ts";
import { readText } from "../load/files/text.ts";
import { ownRecord } from "../model/records.ts";
import type { Document } from "../model/site.ts";
import { anchorsIn } from "./anchors.ts";
import type { CompileContext, Compiled } from "./compiled.ts";
import { ProseWriter } from "./prose-writer.ts";

/** Turns a document's text into what the release stores. Throws one `SiteError` with all that is wrong in it. */
export async function compileDocument(document: Document, context: CompileContext): Promise<Compiled> {
  const { body, file } = document;
  const bare: Compiled = {
    body: { html: "", toc: [] },
    words: 0,
    links: [],
    anchors: [],
    features: [],
    foreign: [],
    declared: [],
    warnings: [],
  };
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
  const { id, path, lang } = document;
  const { dialect, markdown } = settingsOf(context.reader);
  const speed = readingSpeed(dialect.markdown.readingSpeeds, lang);
  const words = countRead(text, speed);
  const weighted = markdown.extensions?.cjk ? weightedWords(text, words) : words;
  const writer = await context.reader.rounds.run(() => {
    const pass = new Pass(context, { id, path, lang }, helpersFor(context.code));
    const source = new MarkdownSource(text.replaceAll("\0", "\ufffd"), origin);
    return new ProseWriter(pass, source, document, () => shortcodeScope(pass, document, words));
  });
  return {
    ...(await writer.finish(context)),
    words,
    minutes: weighted === words ? undefined : minutesFor(weighted, speed),
  };
}

function shortcodeScope(pass: Pass, document: Document, words: number): ShortcodeScope {
  const { id, kind, lang } = document;
  const view = documentView(pass, id, { ...ownRecord(document), words });
  return { own: dict({ [kind]: view, lang, config: configView(pass, lang) }), data: globalData(pass) };
}
