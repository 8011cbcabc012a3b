import { LIMITS } from "../limits.ts";
import { float, type Value } from "../templates/value.ts";
import { decimal } from "./numbers.ts";
import { errorAtOffset, type Origin, TOO_DEEP } from "./origin.ts";

interface Element {
  name: string;
  attributes: Map<string, Value>;
  children: Map<string, Value[]>;
  /** The text before its first child or comment, which is all that Zola keeps. */
  text: string;
  textEnded: boolean;
}

const NAME = /[^\s<>/="'!?&]+/y;
const ATTRIBUTE = /\s+([^\s<>/="']+)\s*=\s*(?:"([^"<]*)"|'([^'<]*)')/y;
const TAG_END = /\s*(\/?)>/y;
const CHARACTERS = /[^<]+/y;
const DOCTYPE = /<!DOCTYPE[^>[]*>/y;
const ENTITIES = new Map(Object.entries({ lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" }));

/**
 * XML in Zola's shape. An element is its text, or a map of `@attributes`, `#text` and children; a repeated child is
 * a list. Numbers and booleans are converted and namespaces dropped. No entity can be defined, so none can expand.
 */
export function parseXml(text: string, origin: Origin): Value {
  const document = element("");
  const open = [document];
  let at = 0;

  function fail(reason: string): never {
    throw errorAtOffset(origin, text, at, { cause: `This is not valid XML: ${reason}` });
  }

  function match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = at;
    const found = pattern.exec(text);
    if (found) at = pattern.lastIndex;
    return found;
  }

  function between(start: string, end: string): string | undefined {
    if (!text.startsWith(start, at)) return undefined;
    const from = at + start.length;
    const to = text.indexOf(end, from);
    if (to === -1) fail(`\`${start}\` is never closed`);
    at = to + end.length;
    return text.slice(from, to);
  }

  function expand(raw: string): string {
    return raw.replace(/&(?:#x([\da-fA-F]+);|#(\d+);|(\w+);)?/g, (whole, hex?: string, digits?: string, name = "") => {
      const code = hex ? Number.parseInt(hex, 16) : Number(digits);
      if (code <= 0x10ffff) return String.fromCodePoint(code);
      return ENTITIES.get(name) ?? fail(`\`${whole}\` is no known entity, and an ampersand is written &amp;`);
    });
  }

  function openTag(): void {
    at++;
    const opened = element(match(NAME)?.[0] ?? fail("expected the name of an element"));
    if (open.push(opened) > LIMITS.nesting + 1) throw errorAtOffset(origin, text, at, TOO_DEEP);
    for (let found = match(ATTRIBUTE); found; found = match(ATTRIBUTE)) {
      const [, name = "", double, single = ""] = found;
      if (/^xmlns(?::|$)/.test(name)) continue;
      opened.attributes.set(`@${localName(name)}`, scalar(expand((double ?? single).replace(/[\t\n]/g, " "))));
    }
    const end = match(TAG_END) ?? fail('expected name="value" or `>`');
    if (end[1]) closeTag(opened.name);
  }

  function closeTag(name: string): void {
    const closed = open.pop() as Element;
    const siblings = open.at(-1)?.children;
    if (!siblings || closed.name !== name) fail(`</${name}> closes ${siblings ? `<${closed.name}>` : "nothing"}`);
    const key = localName(name);
    if (!siblings.get(key)?.push(valueOfElement(closed))) siblings.set(key, [valueOfElement(closed)]);
  }

  while (at < text.length) {
    const current = open.at(-1) as Element;
    const characters =
      between("<![CDATA[", "]]>") ?? (text[at] === "<" ? undefined : expand(match(CHARACTERS)?.[0] ?? ""));
    if (characters !== undefined) {
      if (current === document && characters.trim()) fail("there is text outside the root element");
      if (!current.textEnded) current.text += characters;
      continue;
    }
    current.textEnded = true;
    if ((between("<!--", "-->") ?? between("<?", "?>") ?? match(DOCTYPE)) !== null) continue;
    const closing = between("</", ">");
    if (closing === undefined) openTag();
    else closeTag(closing.trim());
  }
  if (open.length > 1) fail(`<${open.at(-1)?.name}> is never closed`);
  return document.children.size === 1 ? valueOfElement(document) : fail("it needs one root element");
}

function element(name: string): Element {
  return { name, attributes: new Map(), children: new Map(), text: "", textEnded: false };
}

function valueOfElement({ attributes, children, text }: Element): Value {
  if (text.trim()) return attributes.size > 0 ? attributes.set("#text", scalar(text)) : scalar(text);
  for (const [name, values] of children) attributes.set(name, values.length === 1 ? (values[0] as Value) : values);
  return attributes;
}

function scalar(raw: string): Value {
  const text = raw.trim();
  if (/^\+?\d+$/.test(text)) return decimal(text);
  const isFloat = /^(?!0[^.])[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i.test(text) && Number.isFinite(Number(text));
  if (isFloat) return float(Number(text));
  return text === "true" || text === "false" ? text === "true" : text;
}

function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}
