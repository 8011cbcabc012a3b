import type { MarkdownTraits } from "../dialects/dialect.ts";
import { escapeHtml } from "../text/escape.ts";

export interface CodeBlock {
  /** What follows the opening fence: "rust,linenos,hl_lines=2-3". */
  info: string;
  code: string;
}

export const PLAIN = "plain";

export type LineRange = [first: number, last: number];

export interface Annotations {
  language: string;
  lineNumbers: boolean;
  firstNumber: number;
  highlighted: LineRange[];
  hidden: LineRange[];
  /** Any other `key=value`, such as `name`. */
  data: Map<string, string>;
}

/** As in Zola, the last bare word is the language: "rust,ignore" is in the language "ignore". */
export function readAnnotations(info: string): Annotations {
  const annotations: Annotations = {
    language: info.trim() ? "" : PLAIN,
    lineNumbers: false,
    firstNumber: 1,
    highlighted: [],
    hidden: [],
    data: new Map(),
  };
  for (const part of info.split(",")) {
    const [name = "", value] = part.trim().split("=");
    const key = name.trim();
    if (key === "linenos") annotations.lineNumbers = true;
    else if (key === "linenostart") annotations.firstNumber = /^[-+]?\d{1,15}$/.test(value ?? "") ? Number(value) : 1;
    else if (key === "hl_lines") annotations.highlighted = annotations.highlighted.concat(lineRanges(value));
    else if (key === "hide_lines") annotations.hidden = annotations.hidden.concat(lineRanges(value));
    else if (value !== undefined) annotations.data.set(key, value.trim());
    else if (key) annotations.language = key;
  }
  return annotations;
}

export function plainCodeHtml({ info, code }: CodeBlock, where: MarkdownTraits["codeLanguage"] = "data-lang"): string {
  const { language } = readAnnotations(info);
  const value = where === "class" ? `${language} language-${language}` : language;
  const attribute = language === PLAIN ? "" : ` ${where}="${escapeHtml(value)}"`;
  return `<pre><code${attribute}>${escapeHtml(code)}</code></pre>\n`;
}

function lineRanges(list = ""): LineRange[] {
  return list.split(" ").flatMap((range): LineRange[] => {
    const [, from, to = from] = /^(\d+)(?:-(\d+))?$/.exec(range) ?? [];
    return from ? [[Math.min(Number(from), Number(to)), Math.max(Number(from), Number(to))]] : [];
  });
}
