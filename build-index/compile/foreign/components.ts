import { container, innerLines, onOwnLines, remains } from "./blocks.ts";
import type { ForeignPage } from "./page.ts";
import { argumentsOf, type Call, replaceTags } from "./tags.ts";

const BRACES = String.raw`\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}`;
const TAG = new RegExp(
  String.raw`<(?<close>/)?(?<name>[A-Z](?=[\w.]*[a-z])[\w.]*)(?<args>[\s/](?:[^<>"'{}]|"[^"]*"|'[^']*'|${BRACES})*)?>`,
  "g",
);
/** A statement starts a paragraph, and goes on over blank lines while what follows them is indented. */
const STATEMENTS =
  /(?<=^\n*|\n\n)(?:import\s+(?:[\w\s{},*$]+?\sfrom\s*)?["']|export\s+(?:const|let|var|function|default|async|\{)).*?(?=\n\n+(?![\s})\]])|$)/gs;
const COMMENT = /\{\/\*.*?(?:\*\/\}|$)/gs;
const VUE_SCRIPT = /^<script\b[^>]*\bsetup\b.*?<\/script>/gms;
const EXPRESSION = /\{\{?\s*(\$?[a-zA-Z]\w*)\.([\w.]+)\s*\}\}?|\{\{\s*([a-zA-Z]\w*)\s*\}\}/g;

/** The components of MDX and Vue. Their code is not run. */
export function translateComponents(text: string, page: ForeignPage): string {
  const prose = text
    .replace(STATEMENTS, "")
    .replace(COMMENT, "")
    .replace(VUE_SCRIPT, (raw) => {
      page.untranslated("<script setup>", raw);
      return "";
    });
  const tagless = replaceTags(prose, TAG, (call) => {
    const translation = translate(call, page);
    if (translation === undefined) page.untranslated(`<${call.name}>`, call.raw);
    return translation ?? (call.inner?.includes("\n") ? onOwnLines(call, ["", ...innerLines(call)]) : remains(call));
  });
  return tagless.replace(EXPRESSION, (raw, object = "", key = "") => {
    const value = /^\$?frontmatter$/i.test(object) ? page.field(key) : undefined;
    if (value === undefined) page.untranslated(raw, raw, "shown");
    return value ?? raw;
  });
}

function translate(call: Call, page: ForeignPage): string | undefined {
  if (call.name === "Badge") return `<small>${call.inner ?? argumentsOf(call).text ?? ""}</small>`;
  return page.extensions.admonitions ? container(call) : undefined;
}
