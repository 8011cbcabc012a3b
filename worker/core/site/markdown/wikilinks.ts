import { mediaOf, readSize, type Wikilink, wikilinkText } from "../../markdown/inline/wikilinks.ts";
import { attributesHtml, encodeUrl, escapeText } from "../../markdown/output.ts";
import type { MarkdownSource } from "../../markdown/source.ts";
import type { LinkTarget } from "../../resources/links.ts";
import type { Links } from "./links.ts";

export interface WikilinkContext {
  links: Links;
  source: MarkdownSource;
  /** Outside a vault, double brackets that name nothing are most likely text. */
  isVault: boolean;
  /** The HTML of a document or a part of it. Undefined leaves a link. */
  embed?(id: string, path: string, fragment?: string): string | undefined;
}

export function wikilinkHtml(link: Wikilink, { links, source, isVault, embed }: WikilinkContext): string {
  const { name, fragment, raw } = link;
  const text = escapeText(wikilinkText(link));
  const target = links.find(name, true);
  if (!target) {
    source.report("warn", { ...source.placeOf(raw), cause: `${raw} leads nowhere, as no page or file has that name` });
    return isVault ? `<span class="missing-link">${text}</span>` : escapeText(raw);
  }
  const suffix = fragment ? `#${fragment.replaceAll("%", "%25")}` : "";
  const url = encodeUrl(links.urlOf(target, suffix, raw));
  const anchor = `<a${attributesHtml([["href", url]])}>${text}</a>`;
  if (!link.embed) return anchor;
  if (target.id === undefined) return mediaHtml(link, target, url, links) ?? anchor;
  const note = embed?.(target.id, target.path, fragment);
  return note === undefined ? anchor : `<div class="embed">\n${note}</div>`;
}

function mediaHtml(
  { name, label = "" }: Wikilink,
  { path }: LinkTarget,
  url: string,
  links: Links,
): string | undefined {
  const { text, size } = readSize(label);
  const media = mediaOf(path);
  if (media === "image") {
    const attributes = new Map(links.variants(path) ?? [["src", url]]);
    if (size.length > 0) attributes.delete("height");
    const alt = text || name.replace(/^.*\/|\.\w+$/g, "");
    return `<img${attributesHtml([...new Map([...attributes, ["alt", alt], ...size])])} />`;
  }
  const attributes = attributesHtml([["src", url], ["title", text || name], ...size]);
  if (media === "pdf") return `<iframe${attributes} width="100%" height="500" loading="lazy"></iframe>`;
  return media && `<${media}${attributes} controls preload="metadata"></${media}>`;
}
