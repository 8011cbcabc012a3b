/** Front matter as people type it, which is not always as YAML reads it. */

import type { Fields } from "../fields/fields.ts";
import { closest } from "../fields/suggestion.ts";
import type { Warn } from "../files/text.ts";
import { type FrontMatter, readFrontMatter } from "./parse.ts";

const YAML_BLOCK = /^\s*---[ \t]*\n.*?\n---/s;
/** A sentence that YAML would take for something else: one with a colon in it, or one that opens with markup. */
const UNQUOTED_TEXT =
  /^([\w-]+: +)((?:[^\s"'`[{|>#].*:(?: .*)?|[*%].*|\{\{.*|(?:\[[^\]\n]*\]|"[^"\n]*"|'[^'\n]*') +[^\s#].*))$/gm;
const TIGHT_COLON = /^([a-z][\w-]*)(?::(?![\s/])|：)/gim;
/** Only before one of these is a Chinese colon sure to be a slip, and no prose. */
const WIDE_COLON = /^(?:title|date|tags|draft)：/im;
const UNFENCED = /^(?:title|date): .*\n(?:[\w-]+: .*\n)+(?:\n|$)/i;

/** Where the front matter is not valid as it stands but its meaning is plain, reads that and warns. */
export function readTypedFrontMatter(text: string, file: string, warn: Warn): FrontMatter | undefined {
  try {
    const matter = readFrontMatter(text, file, warn);
    if (matter || !WIDE_COLON.test(YAML_BLOCK.exec(text)?.[0] ?? "")) return matter;
    return readMended(text, file, warn);
  } catch (error) {
    const mended = readMended(text, file, warn);
    if (!mended) throw error;
    return mended;
  }
}

function readMended(text: string, file: string, warn: Warn): FrontMatter | undefined {
  const block = YAML_BLOCK.exec(text)?.[0] ?? "";
  const mended = block
    .replace(/^\t+/gm, (tabs) => "  ".repeat(tabs.length))
    .replace(TIGHT_COLON, "$1: ")
    .replace(UNQUOTED_TEXT, (_, key: string, value: string) => key + JSON.stringify(value.trim()));
  if (mended === block) return undefined;
  let matter: FrontMatter | undefined;
  try {
    matter = readFrontMatter(mended + text.slice(block.length), file, warn);
  } catch {
    return undefined;
  }
  if (!matter) return undefined;
  const lines = mended.split("\n");
  const index = block.split("\n").findIndex((line, at) => line !== lines[at]);
  const cause = `This line is not valid YAML, and was read as \`${lines[index]}\``;
  warn({ file, line: index + 1, cause, remedy: "Write it that way" });
  return { ...matter, offset: matter.offset + block.length - mended.length };
}

/** Warns where valid YAML loses what its author meant. */
export function warnOfLostValues(fields: Fields): void {
  const cut = /^(title|description): +[^\s"'|>].* #[^\s#]/im.exec(fields.source.text)?.[1];
  if (cut) fields.warn(cut, `YAML takes \` #\` for a comment, so \`${cut}\` ends there`, "Put the text in quotes");
  if (/^tags: +#[^\s#]/im.test(fields.source.text) && !fields.has("tags")) {
    fields.warn("tags", "YAML takes `#` for a comment, so the page has no tags", "Write them as [one, two]");
  }
  if (fields.has("title")) return;
  const slip = fields.keys().find((key) => key.startsWith("t") && closest(key, ["title"]) && key.length >= 5);
  if (slip) fields.warn(slip, `\`${slip}\` does not set the title`, "Did you mean `title`?");
}

/** For a text in which no front matter was found. Pelican and MultiMarkdown write it with no fences. */
export function warnOfUnfencedKeys(text: string, file: string, warn: Warn): void {
  if (!UNFENCED.test(text.slice(0, 2000))) return;
  const remedy = "Put `---` on a line of its own above and below them";
  warn({
    file,
    line: 1,
    cause: "These lines look like front matter, but have no effect and are shown as text",
    remedy,
  });
}
