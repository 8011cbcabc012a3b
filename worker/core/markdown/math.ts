import { lineEnd } from "./lines.ts";

export interface Formula {
  tex: string;
  display: boolean;
}

/** A formula on lines of its own, which may look like a list or a heading's underline. */
export interface MathBlock {
  type: "math";
  raw: string;
  tex: string;
}

const DOLLAR_BLOCK = / {0,3}\$\$((?:[^$`]|\$(?!\$)){1,20000}?)\$\$[ \t]*(?=\n|$)/y;
const BRACKET_BLOCK = / {0,3}(\\\\?)\[((?:(?!\n\n|[^\\]\\\[)[^`]){1,20000}?)\1\][ \t]*(?=\n|$)/y;
const ENVIRONMENT_BLOCK =
  / {0,3}\\begin\{((?:equation|align|alignat|gather|multline)\*?)\}(?:(?!\n\n|\\begin\{\1\})[^`]){1,20000}?\\end\{\1\}[ \t]*(?=\n|$)/y;

const TWO_DOLLARS = /\$\$((?:\\.|[^\\$`])+)\$\$/sy;
/** GitHub's spelling for a formula that could be taken for something else. */
const DOLLAR_AND_BACKTICK = /\$`([^`]+)`\$/y;
const ONE_DOLLAR = /\$((?:\\.|[^\\$`])+)\$/sy;
const PARENTHESES = /(\\\\?)\(((?:(?!\\\()[^`])+?)\1\)/y;
const DOUBLED_BRACKETS = /(\\\\)\[((?:(?!\\\[)[^`])+?)\1\]/y;

const MATH_SIGN = /\\[a-zA-Z]|[\^_=+]/;
const WORD = /\p{L}{3}/u;

/** The formula that fills the lines from `start` on, if one does. */
export function mathBlockAt(text: string, start: number): MathBlock | undefined {
  const [dollars, between = ""] = matchAt(DOLLAR_BLOCK, text, start);
  if (dollars) {
    // Only a `$$` that is alone on its line reaches over a blank one.
    const isFenced = text.slice(start, lineEnd(text, start)).trim() === "$$";
    return isFenced || !between.includes("\n\n") ? { type: "math", raw: dollars, tex: between } : undefined;
  }
  const [brackets, slashes = "", inside = ""] = matchAt(BRACKET_BLOCK, text, start);
  if (brackets && (inside.startsWith("\n") || MATH_SIGN.test(inside))) {
    return { type: "math", raw: brackets, tex: texOf(slashes, inside) };
  }
  const [environment] = matchAt(ENVIRONMENT_BLOCK, text, start);
  return environment ? { type: "math", raw: environment, tex: environment } : undefined;
}

/** The formula that starts with the `$` or the backslash at `start`, and where it ends. */
export function inlineMathAt(text: string, start: number): (Formula & { end: number }) | undefined {
  return text[start] === "$" ? dollarsAt(text, start) : bracketsAt(text, start);
}

function dollarsAt(text: string, start: number): ReturnType<typeof inlineMathAt> {
  for (const pattern of [TWO_DOLLARS, DOLLAR_AND_BACKTICK, ONE_DOLLAR]) {
    const [all, tex = ""] = matchAt(pattern, text, start);
    if (!all || !tex.trim()) continue;
    const end = start + all.length;
    if (pattern !== ONE_DOLLAR || isFormula(text[start - 1] ?? "", tex, text[end] ?? ""))
      return { tex, display: false, end };
  }
  return undefined;
}

/** Tells `$x$` from prices and variables: "$5 and $6", "$5-$6", "$HOME/$USER", "[$5](/a) or [6$](/b)". */
function isFormula(before: string, tex: string, after: string): boolean {
  if (/[a-zA-Z\d$]/.test(before) || /[\dA-Z${]/.test(after) || /\]\((?:\/|https?:)/.test(tex)) return false;
  if (/[a-z_(]/.test(after) && !/[a-zA-Z\d})\]]$/.test(tex)) return false;
  const isPadded = /^\s/.test(tex) && /\s$/.test(tex);
  return isPadded ? /\\[a-zA-Z]|[\^_]/.test(tex) : tex === tex.trim() && !/[^\\][([]$/.test(tex);
}

/** `\(` is also how Markdown escapes a parenthesis, as in "file\(s\)" and "\(optional\)". */
function bracketsAt(text: string, start: number): ReturnType<typeof inlineMathAt> {
  const [parenthesised] = matchAt(PARENTHESES, text, start);
  const [all, slashes = "", inside = ""] = matchAt(parenthesised ? PARENTHESES : DOUBLED_BRACKETS, text, start);
  if (!all) return undefined;
  const hasSign = MATH_SIGN.test(inside.replaceAll("\\_", ""));
  const isEscape = slashes === "\\" && !hasSign && (WORD.test(inside) || /\w/.test(text[start - 1] ?? ""));
  return isEscape ? undefined : { tex: texOf(slashes, inside), display: !parenthesised, end: start + all.length };
}

/** Who writes `\\(` has also escaped what Markdown would have taken from the formula. */
function texOf(slashes: string, inside: string): string {
  return slashes === "\\" ? inside : inside.replace(/\\(\\(?=\S)|[_*])/g, "$1");
}

function matchAt(pattern: RegExp, text: string, start: number): (string | undefined)[] {
  pattern.lastIndex = start;
  return pattern.exec(text) ?? [];
}
