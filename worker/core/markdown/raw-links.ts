import { decodeHTMLAttribute } from "entities/decode";
import { escapeHtml } from "../text/escape.ts";

/** What holds no links, or a tag that may. */
const ELEMENT =
  /<!--.*?(?:-->|$)|<(script|style|textarea)\b.*?(?:<\/\1|$)|<(a|area|img|source|video|audio|track|iframe|embed|object)\s(?:[^"'<>]|"[^"]*"|'[^']*')*>/gis;
const ATTRIBUTE = /(\s([\w:-]+)\s*=\s*)(?:"([^"]*)"|'([^']*)'|([^\s"'>]+))/g;
const URL_ATTRIBUTE = /^(?:href|src|poster|data|srcset)$/i;

/** Hand-written HTML with each of its URLs replaced by what `resolve` gives. Undefined leaves one as it is. */
export function resolveRawLinks(html: string, resolve: (url: string, attribute: string) => string | undefined): string {
  const attribute = (all: string, start: string, name: string, double?: string, single?: string, bare?: string) => {
    if (!URL_ATTRIBUTE.test(name)) return all;
    const written = decodeHTMLAttribute(double ?? single ?? bare ?? "").trim();
    const urls = name.toLowerCase() === "srcset" ? /(?<=^|,\s*)[^\s,]+/g : /.+/g;
    const resolved = written.replace(urls, (url) => resolve(url, name.toLowerCase()) ?? url);
    return resolved === written ? all : `${start}"${escapeHtml(resolved)}"`;
  };
  return html.replace(ELEMENT, (all, _, tag?: string) => (tag ? all.replace(ATTRIBUTE, attribute) : all));
}
