import type { CodeBlock } from "./code-block.ts";
import type { Extensions } from "./settings.ts";

/** What follows an opening fence, in any tool's spelling. */
export interface FenceOptions {
  language: string;
  title?: string;
  /** The rest, as Zola spells it: "linenos", "hl_lines=1 3-4". */
  annotations: string[];
}

const FENCE = /^\s*(`{3,}(?=[^`]*$)|~{3,})(.*)/;
/** A value with no quotes reaches to the next comma or key, as `hl_lines=1 3` does. */
const OPTION =
  /([\w-]+)=(?:"([^"]*)"|'([^']*)'|(\[[^\]]*\]|\{[^}]*\}|(?:(?!\s+(?:[\w-]+=|[{[]))[^,}])*))|\{([\d\s,-]+)\}|\[([^\]]*)\]|([^\s,{}[]+)/g;
const LINE_NUMBERS = /^(?:linenos|showLineNumbers|line-numbers|\.?numberLines)$/;
/** Rust's tests take these, with or without the language. */
const RUSTDOC = /^(?:ignore|no_run|should_panic|compile_fail|edition\d+)$/;

/** Names that Pygments, Chroma, Prism and GitHub have for languages that we know by another. */
const LANGUAGES: Record<string, string> = {
  pycon: "python",
  python3: "python",
  golang: "go",
  "shell-session": "shellsession",
  "sh-session": "shellsession",
  "go-html-template": "html",
  mustache: "handlebars",
  patch: "diff",
  dlang: "d",
  plaintext: "text",
  none: "text",
  output: "text",
};

/** The fence that is open after this line, given the one that was open before it. Empty for none. */
export function fenceAfter(line: string, open: string): string {
  const [, fence, info] = FENCE.exec(line) ?? [];
  if (!fence) return open;
  if (!open) return fence;
  return fence.startsWith(open) && !info?.trim() ? "" : open;
}

export function readFenceOptions(info: string): FenceOptions {
  const options: FenceOptions = { language: "", annotations: [] };
  const words: string[] = [];
  // "js:line-numbers" and "rust=" name a language first.
  const spaced = info.replace(/^([\w+#-]+)(?::(?:no-line-numbers|(?=line-numbers))|=$)/, "$1 ");
  for (const [, key, double, single, bare, lines, label, word] of spaced.matchAll(OPTION)) {
    if (key) setOption(options, key, double ?? single ?? bare?.trim() ?? "");
    else if (lines) setOption(options, "hl_lines", lines);
    else if (label) options.title = label;
    else if (word && LINE_NUMBERS.test(word)) options.annotations.push("linenos");
    else if (word) words.push(word.replace(/^\./, ""));
  }
  const first = words.find((word) => !RUSTDOC.test(word)) ?? (words.length > 0 ? "rust" : "");
  // Prism's "diff-js" is a diff, and "js:app.js" names a file.
  const [name = "", file] = first.replace(/^diff-.*/, "diff").split(":");
  if (file) options.title ??= file;
  return { ...options, language: Object.hasOwn(LANGUAGES, name) ? (LANGUAGES[name] as string) : name };
}

/** The block as the highlighter takes it. */
export function codeBlockOf({ language, annotations }: FenceOptions, code: string, extensions: Extensions): CodeBlock {
  const hidesLines = extensions.hiddenRustLines && language === "rust";
  return {
    info: [language, ...annotations].filter(Boolean).join(","),
    code: hidesLines ? code.replace(/^[ \t]*#(?: .*)?\n/gm, "").replace(/^([ \t]*)##/gm, "$1#") : code,
  };
}

function setOption(options: FenceOptions, key: string, value: string): void {
  const { annotations } = options;
  if (key === "title" || key === "filename") options.title = value;
  else if (key === "hl_lines") annotations.push(`hl_lines=${value.match(/\d+(?:-\d+)?/g)?.join(" ") ?? ""}`);
  else if (key === "linenums" || LINE_NUMBERS.test(key)) {
    if (value !== "false") annotations.push("linenos");
    if (/^\d+$/.test(value)) annotations.push(`linenostart=${value}`);
  } else annotations.push(`${key}=${value.replaceAll(",", " ")}`);
}
