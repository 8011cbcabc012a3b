import { frontOf, layered } from "../../../worker/core/site/cascade.ts";
import type { Settings } from "../../../worker/core/site/settings.ts";
import { withSnakeKeys } from "../../../worker/core/site/snake-case.ts";
import { parseTemplate, renderTemplate } from "../../../worker/core/templates/engines.ts";
import { unpack } from "../../../worker/core/templates/packed.ts";
import { dict, type Value } from "../../../worker/core/templates/value.ts";
import type { Document } from "../../model/site.ts";
import { bareHost } from "../bare-host.ts";
import type { SpecialFile } from "./special-file.ts";

/**
 * Evaluates each `redirect_to` that is a template, as Dragon does. A redirect is a route and is not rendered, so it
 * sees only its front matter, `config` and global data.
 */
export function expandRedirects(
  documents: readonly Document[],
  specialFiles: readonly SpecialFile[],
  settings: Settings,
  data: (documents: readonly Document[]) => Map<string, Value>,
): void {
  const templated = specialFiles.filter(({ redirectTo }) => /\{[{%]|<%/.test(redirectTo?.text ?? ""));
  if (templated.length === 0) return;
  const byFile = new Map(documents.map((document) => [document.file, document]));
  const globals = withSnakeKeys(data(documents));
  const config = unpack(settings.languages[0]?.config ?? null);
  for (const { file, redirectTo, template } of templated) {
    const document = byFile.get(file);
    if (!document || !redirectTo) continue;
    const { text, line: firstLine } = redirectTo;
    const parsed = parseTemplate({
      name: file,
      file,
      engine: template?.engine ?? settings.engine,
      autoescape: false,
      text,
      firstLine,
    });
    const page = frontOf(document) ?? null;
    document.redirectTo = renderTemplate(
      parsed,
      layered(dict({ page, config }), page ?? undefined, globals),
      bareHost(),
    ).trim();
  }
}
