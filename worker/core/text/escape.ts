type Escape = (text: string) => string;

/** Each character to replace must be ASCII. Most text has none, and comes back after one search. */
function escaper(entities: Record<string, string>): Escape {
  const special = new RegExp(`[${Object.keys(entities).join("")}]`);
  const table = Array.from({ length: 128 }, (_, code) => entities[String.fromCharCode(code)] ?? "");
  return (text) => {
    let at = text.search(special);
    if (at === -1) return text;
    let escaped = "";
    let from = 0;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      const entity = code < 128 ? table[code] : "";
      if (!entity) continue;
      escaped += text.slice(from, at) + entity;
      from = at + 1;
    }
    return escaped + text.slice(from);
  };
}

const MARKUP = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** Makes text safe in an element or a quoted attribute. */
export const escapeHtml: Escape = escaper({ ...MARKUP, "'": "&#39;" });

export const escapeXml: Escape = escaper({ ...MARKUP, "'": "&apos;" });

/** All but the characters that XML 1.0 allows. Not even a reference may stand for one of these. */
const NOT_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

export function withoutNonXml(text: string): string {
  return text.replace(NOT_XML, "");
}

/** Tera's escaping, which takes in the slash. */
export const escapeTera: Escape = escaper({ ...MARKUP, "'": "&#x27;", "/": "&#x2F;" });
