/** A comment, or a tag with its slash, name and attributes. One that is never closed runs to the end. */
const MARKUP = /<!--(?:-?>|[\s\S]*?(?:-->|$))|<(\/?)([a-z!][^\s/>]*)((?:=\s*"[^"]*"|=\s*'[^']*'|[^>])*)>?/gi;
const SPACES = /[ \t\r\n\f]{2,}|[\t\r\n\f]/g;
const VALUE_OR_SPACES = /("[^"]*"|'[^']*')|[ \t\r\n\f]+/g;
const BLANK = /^[ \t\r\n\f]*$/;
/** Conditional comments, licences and server-side includes. */
const MEANINGFUL_COMMENT = /^<!--(\[if|<!\[endif|!|#)/;

/** Elements whose content is not HTML, and ends only at their closing tag. */
const RAW_TEXT = new Set(["script", "style", "textarea", "noscript", "iframe", "xmp"]);
const PREFORMATTED = new Set(["pre", "code"]);
/**
 * Tags beside which white space never shows. Not `div`, `li` and their kin: style sheets often make those inline,
 * and the gap between two of them then does.
 */
const STRUCTURAL = new Set(
  "!doctype html head body meta base table thead tbody tfoot tr th td main article section p ul ol hr br".split(" "),
);
const INVISIBLE = new Set(["link", "script", "style", "title"]);

/** Drops comments and the white space that cannot show. Attributes, scripts and preformatted text stay as they are. */
export function minifyHtml(html: string): string {
  const markup = new RegExp(MARKUP);
  let output = "";
  let text = "";
  let previous = "html";
  let position = 0;
  for (let match = markup.exec(html); match; match = markup.exec(html)) {
    const [whole, slash, tagName, attributes = ""] = match;
    text += html.slice(position, match.index);
    position = markup.lastIndex;
    if (tagName === undefined && !MEANINGFUL_COMMENT.test(whole)) continue;

    const name = tagName?.toLowerCase() ?? "";
    output += squeeze(text, previous, name) + (name === "" ? whole : tightened(whole));
    text = "";
    previous = name;
    if (slash === "" && isVerbatim(name, attributes)) {
      markup.lastIndex = closingTagOf(html, name, position);
      output += html.slice(position, markup.lastIndex);
      position = markup.lastIndex;
    }
  }
  return output + squeeze(text + html.slice(position), previous, "html");
}

function squeeze(text: string, before: string, after: string): string {
  const unseen = STRUCTURAL.has(before) || STRUCTURAL.has(after) || (INVISIBLE.has(before) && INVISIBLE.has(after));
  return unseen && BLANK.test(text) ? "" : text.replace(SPACES, " ");
}

function tightened(tag: string): string {
  if (tag.search(SPACES) === -1) return tag;
  return tag.replace(VALUE_OR_SPACES, (_, value?: string) => value ?? " ").replace(/ >$/, ">");
}

function isVerbatim(name: string, attributes: string): boolean {
  if (RAW_TEXT.has(name) || PREFORMATTED.has(name)) return true;
  return /white-space\s*:\s*(pre|break)|xml:space/.test(attributes) && /^[a-z\d]+$/.test(name);
}

/** Where the element that opened just before `start` closes. */
function closingTagOf(html: string, name: string, start: number): number {
  const tags = new RegExp(`<(/?)${name}[\\s/>]`, "gi");
  tags.lastIndex = start;
  let depth = 1;
  for (let tag = tags.exec(html); tag; tag = tags.exec(html)) {
    if (tag[1] === "/") depth--;
    else if (!RAW_TEXT.has(name)) depth++;
    if (depth === 0) return tag.index;
  }
  return html.length;
}
