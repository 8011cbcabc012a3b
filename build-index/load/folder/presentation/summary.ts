import { resolvePath } from "../../../../worker/core/text/path.ts";
import { decodePath } from "../../../../worker/core/text/url.ts";
import type { Chapter } from "../../../model/site.ts";
import { plainText } from "./heading.ts";

export const SUMMARY = "SUMMARY.md";

const LINK = /^(?<indent>\s*)(?:(?<mark>[-*+]|\d+\.)\s+)?\[(?<title>.*)\]\(<?(?<href>.*?)>?(?: "[^"]*")?\)\s*$/;
const ITEM = /^(?<indent>\s*)(?<mark>[-*+]|\d+\.)\s+(?<title>\w.*)/;

/** The table of contents of an mdBook or a GitBook. Undefined if the text is mostly something else. */
export function readSummary(text: string): Chapter[] | undefined {
  const lines = text
    .replace(/<!--.*?-->/gs, "")
    .split("\n")
    .filter((line) => line.trim() !== "");
  if (lines.filter((line) => LINK.test(line)).length * 2 < lines.length) return undefined;

  const chapters: Chapter[] = [];
  let part = chapters;
  let open: { indent: number; children: Chapter[] }[] = [];
  for (const [index, line] of lines.entries()) {
    const heading = /^#+\s+(.*)/.exec(line)?.[1];
    if (heading !== undefined && index > 0) {
      [part, open] = [[], []];
      chapters.push({ title: plainText(heading), children: part });
    }
    const item = (LINK.exec(line) ?? ITEM.exec(line))?.groups;
    if (!item) continue;
    const indent = (item.indent ?? "").replaceAll("\t", "    ").length;
    open = open.filter((above) => above.indent < indent);
    const children: Chapter[] = [];
    // A link outside the list comes before or after all parts.
    const siblings = item.mark ? (open.at(-1)?.children ?? part) : chapters;
    siblings.push({ ...chapterAt(decodePath(item.href ?? "")), title: plainText(item.title ?? ""), children });
    open.push({ indent, children });
  }
  return chapters;
}

/** The chapter that a link from the content folder names. */
export function chapterAt(href: string): Chapter {
  if (/^(?:https?:\/\/|mailto:)/i.test(href)) return { url: href };
  if (href === "") return {};
  const id = (resolvePath("", href.replace(/#.*/, "")) ?? href).normalize("NFC");
  return { target: href.endsWith("/") ? `/${id.replace(/\/?$/, "/")}` : id };
}
