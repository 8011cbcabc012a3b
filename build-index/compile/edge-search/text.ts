import { decodeHTML } from "entities";
import { filterTerm, type Passage, type SearchText } from "../../../worker/core/search/records.ts";
import type { Document } from "../../model/site.ts";

const ATTRIBUTES = `(?:="[^"]*"|[^>])*`;
/** What a reader does not see as text: comments, scripts, drawings, the source of formulas, line numbers and anchors. */
const UNREAD = new RegExp(
  [
    "<!--[^]*?(?:-->|$)",
    String.raw`<(script|style|template|svg|annotation)[\s>][^]*?(?:</\1\s*>|$)`,
    `<(span|a|pre|div) [^<>]*class="(?:giallo-ln|zola-anchor|mermaid)"[^<>]*>[^<]*</\\2>`,
  ].join("|"),
  "gi",
);
const HEADING = new RegExp(String.raw`<h[1-6](?=[\s>])(${ATTRIBUTES})>([^]*?)(?:</h[1-6]\s*>|$)`, "i");
/** Tags that can stand within a word. */
const INLINE_TAG = new RegExp(
  `</?(?:span|a|code|em|strong|b|i|u|s|mark|kbd|del|ins|wbr)(?=[\\s>])${ATTRIBUTES}>?`,
  "g",
);
const TAG = new RegExp(`<[a-z/!?]${ATTRIBUTES}>?`, "gi");

/** What search knows of a document whose body has this HTML. */
export function searchTextOf(document: Document, html: string): SearchText {
  const { path, lang, description = "" } = document;
  const taxonomies = document.kind === "page" ? document.taxonomies : [];
  const terms = taxonomies.flatMap(([, values]) => values);
  const passages = passagesOf(html);
  const title = tidy(document.title ?? "") || passages[0]?.heading || (path.split("/").findLast(Boolean) ?? path);
  if (passages[0]?.heading === title) passages[0] = { text: passages[0].text };
  return {
    path,
    lang,
    title,
    keywords: tidy([description, ...terms].filter(Boolean).join(", ")),
    filters: [
      filterTerm("lang", lang),
      ...foldersOf(document.id).map((folder) => filterTerm("section", folder)),
      ...terms.map((term) => filterTerm("tag", term)),
    ],
    passages,
  };
}

function passagesOf(html: string): Passage[] {
  const [opening = "", ...rest] = html.replace(UNREAD, " ").split(HEADING);
  const passages: Passage[] = [{ text: plainText(opening) }];
  for (let index = 0; index < rest.length; index += 3) {
    const [attributes = "", heading = "", text = ""] = rest.slice(index, index + 3);
    const id = /\sid=(?:"([^"]*)"|'([^']*)'|([^\s"']+))/.exec(attributes)?.slice(1).join("");
    passages.push({ heading: plainText(heading), anchor: id && decodeHTML(id), text: plainText(text) });
  }
  return passages.filter(({ heading, text }) => heading || text);
}

function plainText(html: string): string {
  return tidy(decodeHTML(html.replace(INLINE_TAG, "").replace(TAG, " ")));
}

/** Soft hyphens would split a word. */
function tidy(text: string): string {
  const spaced = text.replaceAll("\u00ad", "").replace(/\s{2,}|[^\S ]/g, " ");
  return spaced.trim().normalize("NFC");
}

/** "a" and "a/b" for "a/b/c.md". */
function foldersOf(id: string): string[] {
  return Array.from(id.matchAll(/\//g), ({ index }) => id.slice(0, index));
}
