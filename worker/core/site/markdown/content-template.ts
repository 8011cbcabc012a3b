import type { MarkdownSource } from "../../markdown/source.ts";
import { SiteError } from "../../problem.ts";
import { parseTemplate, renderTemplate } from "../../templates/engines.ts";
import { errorAt } from "../../templates/position.ts";
import type { Tree } from "../../templates/tera2/syntax.ts";
import { layered } from "../cascade.ts";
import type { Pass } from "../pass.ts";
import type { ShortcodeScope } from "./shortcodes.ts";

const DELIMITERS = [
  ["{{", "}}"],
  ["{%", "%}"],
  ["{#", "#}"],
] as const;
/** The start of `{#id}` on a heading's line, which would open a comment. */
const HEADING_ID = /\{#(?<=^[ >]*#{1,6}[ \t].*)(?=[^{}\n]*[^#{}\n]\})/gm;
/** Stands in for that. Markdown that is compiled holds no NUL. */
const SPARED = "{\0";
const LITERAL_BRACES =
  "To show braces as text, put them inside {% raw %}…{% endraw %}, or name the file in `skip_content_templating`";

/** A document's Markdown once Tera 2 has rendered it, which escapes nothing here. */
export function renderContentTemplate(pass: Pass, source: MarkdownSource, scope: () => ShortcodeScope): string {
  if (!/\{[{%#]/.test(source.text)) return source.text;
  const text = source.text.replace(HEADING_ID, SPARED);
  if (!hasTags(text)) return source.text;
  const { file = "", line: firstLine = 1 } = source.place(0);
  try {
    const template = parseTemplate({ name: file, file, engine: "tera2", autoescape: false, text, firstLine });
    const { parent, uses } = template.tree as Tree;
    const inheritance = parent ?? uses.find(({ role }) => role === "block");
    if (inheritance) throw errorAt(template, inheritance.at, { cause: "Content cannot use `extends` or blocks" });
    const { own, data } = scope();
    return renderTemplate(template, layered(own, data), pass).replaceAll(SPARED, "{#");
  } catch (error) {
    if (!(error instanceof SiteError)) throw error;
    throw new SiteError(
      error.problems.map((problem) => {
        if (problem.file !== file) return problem;
        return { ...problem, remedy: problem.remedy ? `${problem.remedy}. ${LITERAL_BRACES}` : LITERAL_BRACES };
      }),
    );
  }
}

function hasTags(text: string): boolean {
  return DELIMITERS.some(([open, close]) => text.includes(open) && text.includes(close, text.indexOf(open) + 2));
}
