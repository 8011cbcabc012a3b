import { decodeHTMLAttribute } from "entities";

export interface Markup {
  /** The URLs that it links to or loads, as written. */
  links: string[];
  /** What a URL's fragment may name. */
  anchors: string[];
  /** The `href` of its base element. */
  base?: string;
}

const OPENING = /<!--|<([a-z][^\s/>]*)/gi;
const ATTRIBUTE = /[\s/]*([^\s/>][^\s/>=]*)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]*)))?/y;
const RAW_TEXT = new Set(["script", "style", "textarea", "title"]);
const URL_ATTRIBUTES = new Set(["href", "src", "poster"]);

/** Finds the links and anchors of a page in one pass. Comments and scripts hold neither. */
export function readMarkup(html: string): Markup {
  const markup: Markup = { links: [], anchors: [] };
  const after = (end: RegExp, from: number): number => {
    end.lastIndex = from;
    return end.test(html) ? end.lastIndex : html.length;
  };

  OPENING.lastIndex = 0;
  for (let opening = OPENING.exec(html); opening; opening = OPENING.exec(html)) {
    const tag = opening[1]?.toLowerCase();
    let at = OPENING.lastIndex;
    if (tag !== undefined) {
      ATTRIBUTE.lastIndex = at;
      for (let found = ATTRIBUTE.exec(html); found; found = ATTRIBUTE.exec(html)) {
        note(markup, tag, found[1]?.toLowerCase() ?? "", found[2] ?? found[3] ?? found[4] ?? "");
        at = ATTRIBUTE.lastIndex;
      }
    }
    if (tag === undefined) at = after(/-->/g, at);
    else if (RAW_TEXT.has(tag)) at = after(new RegExp(`</${tag}`, "gi"), at);
    OPENING.lastIndex = at;
  }
  return markup;
}

function note(markup: Markup, tag: string, name: string, written: string): void {
  const value = (): string => decodeHTMLAttribute(written).trim();
  if (name === "id" || (name === "name" && tag === "a")) markup.anchors.push(value());
  else if (name === "href" && tag === "base") markup.base ??= value();
  else if (URL_ATTRIBUTES.has(name)) markup.links.push(value());
  else if (name === "srcset") {
    // A URL may hold commas, as a data URL does, but may not end with one.
    for (const [, url = ""] of value().matchAll(/([^\s,]\S*?)(?:,+(?=\s|$)|\s[^,]*|$)/g)) markup.links.push(url);
  }
}
