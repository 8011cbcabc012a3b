import { positionAt } from "../../worker/core/problem.ts";
import type { Site } from "../model/site.ts";
import type { Warn } from "./files/text.ts";
import type { SourceTree } from "./files/tree.ts";

const TEMPLATE_LANGUAGE =
  /\.(?:[hl]?eex|slime?|erb|haml|pug|jade|njk|liquid|hbs|handlebars|ejs|twig|jinja2?|j2|vto|webc)$/i;

const EEX_TAG = /<%[=#\s].*?%>/s;
const CODE = /^ *(```+|~~~+)[\s\S]*?^ *\1|^(?: {4}|\t).*|(`+)[^`]+\2|<(script|pre|code)\b[\s\S]*?<\/\3>/gm;

/** Warns of templates that visitors would get as they are written: once for each language, and each file with EEx in it. */
export function warnOfRawTemplates({ files, templates }: Site, tree: SourceTree, warn: Warn): void {
  const byLanguage = new Map<string, string[]>();
  for (const file of new Set(files.map((plain) => plain.file))) {
    const language = TEMPLATE_LANGUAGE.exec(file)?.[0].toLowerCase();
    if (language) byLanguage.set(language, [...(byLanguage.get(language) ?? []), file]);
    if (!/\.(html?|xml|css|md)$/i.test(file)) continue;
    const line = tree.memo("raw eex", file, () => lineOfEex(tree.read(file).toString()) ?? null);
    if (line !== null) warnOfEex(file, line, warn);
  }
  for (const [language, [file, ...others]] of byLanguage) {
    warn({
      file,
      cause: `This ${language} template is served as it is written${others.length > 0 ? `, as are ${others.length} others` : ""}`,
      remedy: "Rewrite it as a page in a language that Lazuli runs, or move it out of the site",
    });
  }
  for (const { file, engine, text, firstLine } of templates) {
    const line = engine === "eex" || engine === "slime" ? undefined : lineOfEex(text);
    if (line !== undefined) warnOfEex(file, firstLine + line - 1, warn);
  }
}

/** The line of the first tag that is not in a sample of code or in a script. */
export function lineOfEex(text: string): number | undefined {
  if (!text.includes("<%")) return undefined;
  const tag = EEX_TAG.exec(text.replace(CODE, (code) => code.replace(/[^\n]/g, " ")));
  return tag ? positionAt(text, tag.index).line : undefined;
}

export function warnOfEex(file: string, line: number, warn: Warn): void {
  const remedy = "If it is EEx, add .eex to the file's name, or `engine: eex` to its front matter";
  warn({ file, line, cause: "This `<% %>` tag is served as it is written", remedy });
}
