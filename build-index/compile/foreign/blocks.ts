/** The Markdown and HTML that tags are translated into. */

import { dedent, indentation } from "../../../worker/core/markdown/lines.ts";
import { attributesHtml } from "../../../worker/core/markdown/output.ts";
import { escapeHtml } from "../../../worker/core/text/escape.ts";
import { guard } from "./guard.ts";
import { argumentsOf, type Call } from "./tags.ts";

const CONTAINER_MARKS = /^(?:[ \t>]|[-+*] |\d+[.)] )*/;
const ADMONITION = /^(?:hint|notice|note|tip|info|warning|danger|caution|alert|callout|admonition|aside)$/;

/** The admonition or tab that a tag stands for, by the names that most themes use. */
export function container(call: Call): string | undefined {
  if (call.inner === undefined) return undefined;
  const name = call.name.toLowerCase();
  const args = argumentsOf(call);
  const title = args.title ?? args.label ?? args.summary ?? args.name ?? args.header;
  const fenced = (opening: string): string => onOwnLines(call, [`::: ${opening}`, ...innerLines(call), ":::"]);
  if (name === "tabs" || name === "tabpane") return fenced("tabs");
  if (name === "tab" || name === "tabitem") return fenced(`tab ${title ?? args[0] ?? args.value ?? ""}`);
  if (name === "details" || name === "expand") {
    const isOpen = args.open === "true" || args[1] === "open";
    return fenced(`details ${title ?? args[0] ?? ""} {${isOpen ? "open" : ""}}`);
  }
  if (!ADMONITION.test(name)) return undefined;
  const kind = args.type ?? args.style ?? args.color ?? args[0] ?? name;
  return fenced(`${/^(?!hint$|aside$|callout$)[a-z]+$/i.test(kind) ? kind : "note"} ${title ?? args[1] ?? ""}`);
}

export function codeFence(call: Call, info: string): string {
  const longest = Math.max(2, ...(call.inner?.match(/`{3,}/g) ?? []).map((run) => run.length));
  const fence = "`".repeat(longest + 1);
  return guard(onOwnLines(call, [fence + info, ...innerLines(call), fence]));
}

export function figure({
  src = "",
  alt,
  title,
  caption = title,
  link,
  width,
}: Record<string, string | undefined>): string {
  const size = width ? attributesHtml([["width", width]]) : "";
  const image = `<img src="${escapeHtml(src)}" alt="${escapeHtml(alt ?? "")}"${size}>`;
  const linked = link ? `<a href="${escapeHtml(link)}">${image}</a>` : image;
  return `<figure>${linked}${caption ? `<figcaption>${escapeHtml(caption)}</figcaption>` : ""}</figure>`;
}

/** What is left of a tag that has no translation: its inner text, as a link if the tag led somewhere. */
export function remains(call: Call, inner = call.inner ?? ""): string {
  const args = argumentsOf(call);
  const url = args.href ?? args.to ?? (/^https?:\/\//.test(args[0] ?? "") ? args[0] : undefined);
  if (!url || inner.trim().includes("\n")) return inner;
  return `[${inner.trim() || (args.title ?? url)}](<${url}>)`;
}

/** Lines that stand apart from the text around the tag, but within its list item or quotation. */
export function onOwnLines({ before }: Call, lines: readonly string[]): string {
  const lineBreak = `\n${marginOf(before)}`;
  const startsLine = CONTAINER_MARKS.exec(before)?.[0] === before;
  return (startsLine ? "" : lineBreak) + lines.join(lineBreak) + lineBreak;
}

/** The inner text without its margin, which would make it a code block. */
export function innerLines({ inner = "", before }: Call): string[] {
  const quoteMarks = marginOf(before).trimEnd();
  const [first = "", ...others] = inner.split("\n");
  const rest = others.map((line) => (line.startsWith(quoteMarks) ? line.slice(quoteMarks.length) : line));
  const margin = rest.reduce((least, line) => (line.trim() ? Math.min(least, indentation(line)) : least), Infinity);
  const lines = [first.trim(), ...rest.map((line) => dedent(line, margin) ?? "")];
  return lines.slice(lines.findIndex(hasText), lines.findLastIndex(hasText) + 1);
}

function hasText(line: string): boolean {
  return line.trim() !== "";
}

function marginOf(before: string): string {
  return (CONTAINER_MARKS.exec(before)?.[0] ?? "").replace(/[^>\t]/g, " ");
}
