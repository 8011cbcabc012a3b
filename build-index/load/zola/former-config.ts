/** Fields of `config` that older Zolas gave templates. They come back only where a template would fail without them. */

import { positionAt } from "../../../worker/core/problem.ts";
import type { Language } from "../../../worker/core/site/settings.ts";
import type { TemplateSource } from "../../../worker/core/templates/engine.ts";
import { pack, unpack } from "../../../worker/core/templates/packed.ts";
import { type Dict, entriesOf, type Value } from "../../../worker/core/templates/value.ts";
import type { Warn } from "../files/text.ts";

/** `highlightTheme` is the config's `highlight_theme`, as it is written. */
export function withFormerConfig(
  languages: readonly Language[],
  sources: readonly TemplateSource[],
  highlightTheme: string,
  warn: Warn,
): Language[] {
  const needsFeed = isNeeded(sources, "feed_filename", "feed_filenames[0]", warn);
  const needsTheme = isNeeded(sources, "markdown.highlight_theme", "markdown.highlighting.theme", warn);
  if (!needsFeed && !needsTheme) return [...languages];
  return languages.map((language) => {
    const config = copyOf(unpack(language.config));
    if (needsFeed) config.set("feed_filename", language.feedFiles[0]?.name ?? "atom.xml");
    if (needsTheme) config.set("markdown", copyOf(config.get("markdown")).set("highlight_theme", highlightTheme));
    return { ...language, config: pack(config) };
  });
}

/** A template that first asks if the field is there is written for both versions, and must go on finding that it is not. */
function isNeeded(sources: readonly TemplateSource[], older: string, newer: string, warn: Warn): boolean {
  const field = String.raw`\bconfig\.${older.replaceAll(".", "\\.")}\b`;
  const use = new RegExp(field);
  const guard = new RegExp(
    String.raw`${field}\s*(?:\|\s*default|is (?:not )?(?:un)?defined)|value=\(?${field}|\b(?:if|elif|and|or|not) ${field}\s*(?:-?%\}|and\b|or\b)`,
  );
  const asksFirst = (text: string): boolean => guard.test(text) && text.search(guard) <= text.search(use);
  const user = sources.find(({ text }) => use.test(text) && !asksFirst(text));
  if (!user) return false;
  warn({
    file: user.file,
    ...positionAt(user.text, user.text.search(use)),
    cause: `\`config.${older}\` is the older name of \`config.${newer}\``,
    remedy: "Write that",
  });
  return true;
}

function copyOf(table: Value | undefined): Map<string, Value> {
  return new Map(entriesOf(table as Dict));
}
